//! In three or more variables, a pair has a real zero exactly when no member is definite.

use std::ops::ControlFlow::{self, Break, Continue};

use isotrope_arith::control::stage;
use isotrope_matrix::IntegerMatrix;
use isotrope_real::{Pencil, Survey};

use crate::{Answer, Obstruction};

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
