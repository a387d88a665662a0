//! Every point and every obstruction passes through here before it is returned.

use isotrope_arith::control::{checkpoint, stage};
use isotrope_matrix::vector;
use malachite::Integer;

use super::denial::Denial;
use super::{Rejection, check_proof, require, verify};
use crate::system::linear;
use crate::wish::Wish;
use crate::{Answer, Obstruction, Problem};

/// The answer that a solution in homogeneous coordinates stands for.
pub(crate) fn checked_point(problem: &Problem, x: Vec<Integer>) -> Answer {
    let x = vector::primitive(x);
    if !problem.is_affine() {
        return checked(problem, Answer::Point(x));
    }
    checked(problem, Answer::AffinePoint(problem.dehomogenized(&x)))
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

/// The wanted points as answers, provided that the proof excludes every other wanted solution.
pub(crate) fn checked_list(
    problem: &Problem,
    wish: Wish,
    mut points: Vec<Vec<Integer>>,
    proof: &Obstruction,
) -> Vec<Answer> {
    stage("verification", problem.variables(), 0);
    points.retain(|x| wish.accepts(x));
    insist(check_proof(problem, Denial::new(problem).wishing(wish).besides(points.clone()), proof));
    points.into_iter().map(|x| checked_point(problem, x)).collect()
}

/// Holds a solution to the caller's own equations modulo the prime 2⁶¹ − 1. That is enough only
/// after a lower crate has substituted it exactly into its copy of them.
pub(crate) fn check_residues(problem: &Problem, x: &[Integer]) {
    let prime = Integer::from((1u64 << 61) - 1);
    let residues: Vec<_> = x.iter().map(|c| c % &prime).collect();
    let mut values = linear::equations(problem).apply(&residues);
    values.extend(problem.forms().iter().map(|form| form.gram().value(&residues)));
    let holds = values.iter().all(|value| value % &prime == 0);
    insist(require(holds, "the point does not satisfy the equations"));
}

pub(crate) fn checked(problem: &Problem, answer: Answer) -> Answer {
    insist(verify(problem, &answer));
    answer
}

fn insist(outcome: Result<(), Rejection>) {
    if let Err(rejection) = outcome {
        checkpoint();
        panic!("an answer failed its own verification: {rejection}");
    }
}
