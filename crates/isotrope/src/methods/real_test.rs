//! In three or more variables, a pair has a real zero exactly when no member is definite.

use std::ops::ControlFlow::{self, Break, Continue};

use isotrope_arith::control::stage;
use isotrope_matrix::{IntegerMatrix, vector};
use isotrope_real::{Pencil, Survey};

use crate::system::Pair;
use crate::{Answer, Obstruction};

/// Breaks with the answer if one of the forms is itself positive definite. Unlike the whole test this
/// copies nothing, and on most forms it reads only some of the diagonal.
pub(crate) fn test_each_form(pair: &Pair) -> ControlFlow<Answer> {
    for (index, form) in pair.both().into_iter().enumerate() {
        if (0..form.size()).all(|i| form[(i, i)] > 0) && form.nonpositive_vector().is_none() {
            return Break(Answer::Insoluble(Obstruction::Definite {
                member: vector::unit(2, index),
            }));
        }
    }
    Continue(())
}

/// Breaks with the answer if a member is definite. Otherwise gives, if it can, a few vectors on
/// whose span no member is even semidefinite.
pub(crate) fn real_test(pencil: &Pencil) -> ControlFlow<Answer, Option<IntegerMatrix>> {
    let [first, _] = pencil.forms();
    stage("real test", first.size(), first.bits());
    let definite = match pencil.survey() {
        Survey::Surrounded(witnesses) => return Continue(Some(witnesses)),
        Survey::Definite(member) => Some(member),
        _ => pencil.definite_member(),
    };
    definite.map_or(Continue(None), |member| {
        Break(Answer::Insoluble(Obstruction::Definite { member: member.into() }))
    })
}
