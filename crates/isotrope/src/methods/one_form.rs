//! Systems that amount to one form.

use isotrope_matrix::vector;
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
