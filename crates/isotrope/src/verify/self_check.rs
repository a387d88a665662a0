//! Every point and every obstruction passes through here before it is returned.

use isotrope_arith::control::{checkpoint, stage};
use isotrope_matrix::vector;
use malachite::Integer;
use malachite_q::Rational;

use super::verify;
use crate::{Answer, Obstruction, Problem};

/// The answer that a solution in homogeneous coordinates stands for.
pub(crate) fn checked_point(problem: &Problem, x: Vec<Integer>) -> Answer {
    let x = vector::primitive(x);
    if !problem.is_affine() {
        return checked(problem, Answer::Point(x));
    }
    let unknowns = x[..problem.unknowns()].iter();
    let point = unknowns.map(|c| Rational::from_integers_ref(c, &x[x.len() - 1])).collect();
    checked(problem, Answer::AffinePoint(point))
}

/// The same, as a stage that an observer is told of.
pub(crate) fn announced_point(problem: &Problem, x: Vec<Integer>) -> Answer {
    stage("verification", problem.variables(), 0);
    checked_point(problem, x)
}

pub(crate) fn checked_proof(problem: &Problem, obstruction: Obstruction) -> Answer {
    stage("verification", problem.variables(), 0);
    checked(problem, Answer::Insoluble(obstruction))
}

fn checked(problem: &Problem, answer: Answer) -> Answer {
    if let Err(rejection) = verify(problem, &answer) {
        checkpoint();
        panic!("an answer failed its own verification: {rejection}");
    }
    answer
}
