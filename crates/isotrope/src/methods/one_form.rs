//! Systems that amount to one form.

use isotrope_arith::Effort;
use isotrope_matrix::{Symmetric, vector};
use isotrope_quadric::{Outcome, Solver};

use crate::system::System;
use crate::{Answer, Obstruction};

/// Decides one form, or two proportional ones.
pub(crate) fn solve(system: &System, solver: &Solver) -> Answer {
    let forms = system.forms();
    let index = forms.iter().position(|form| !form.is_zero()).unwrap_or(0);
    let form = forms[index];
    let outcome = match system.chart() {
        Some(chart) => solver.zero_off_hyperplane(form, chart),
        None => solver.zero_of(form),
    };
    let obstruction = match outcome {
        Outcome::Found(zero) => return Answer::Point(zero),
        Outcome::Impossible(obstruction) => obstruction,
        Outcome::Undecided(unfactored) => return Answer::Undecided(unfactored.into()),
        _ => unreachable!("the crates are released together"),
    };
    // Only with a chart can a singular form fail to have a solution.
    let is_singular = system.chart().is_some() && form.signature().zero() > 0;
    let rest = is_singular.then(|| form.select(&form.matrix().independent_columns()));
    let rest = rest.as_ref().unwrap_or(form);
    let member = vector::unit(forms.len(), index);
    Answer::Insoluble(match Obstruction::of_form(obstruction, rest) {
        Obstruction::Definite { member: sign } if !is_singular => {
            Obstruction::Definite { member: member.iter().map(|w| w * &sign[0]).collect() }
        }
        proof if !is_singular && forms.len() == 1 => proof,
        proof => Obstruction::Kernel { member, off_kernel: Box::new(proof), on_kernel: None },
    })
}

/// Whether a form is proved to have no zero by its signs, or by a quick factoring.
pub(crate) fn is_plainly_anisotropic(form: &Symmetric, solver: &Solver) -> bool {
    if form.size() > 4 {
        return form.signature().is_definite();
    }
    matches!(solver.clone().effort(Effort::Quick).zero_of(form), Outcome::Impossible(_))
}
