//! The integer solver's results in this crate's terms.

use isotrope_integer::Undecided as Open;
use isotrope_matrix::vector;
use malachite::Integer;

use crate::verify::{check_residues, checked};
use crate::{Answer, Cause, Problem, Undecided};

/// Up to this length a substitution takes microseconds.
const LONG_BITS: u64 = 1 << 13;

/// The checked answer for a solution in homogeneous coordinates, of which the last is ±1.
pub(super) fn answer(problem: &Problem, x: &[Integer]) -> Answer {
    checked(problem, Answer::AffinePoint(problem.dehomogenized(x)))
}

/// The same for a solution that the integer solver gave, and so has substituted exactly. If it is
/// long, doing that again would cost as much as finding it.
pub(super) fn answer_from_solver(problem: &Problem, x: &[Integer]) -> Answer {
    if vector::bits(x) <= LONG_BITS {
        return answer(problem, x);
    }
    check_residues(problem, x);
    Answer::AffinePoint(problem.dehomogenized(x))
}

/// Whether the solver has no method for the question.
pub(super) fn is_out_of_reach(why: &Open) -> bool {
    matches!(why, Open::Unsupported(_))
}

/// The solver sees a curve as two quadratic equations, which its caller never wrote.
pub(super) fn reason(problem: &Problem, why: &Open) -> String {
    if problem.abscissa().is_some() && is_out_of_reach(why) {
        return "the integer points of a cubic or quartic are all known only if a congruence \
                excludes them, or the rational points are finitely many"
            .to_owned();
    }
    why.to_string()
}

pub(super) fn undecided(problem: &Problem, why: &Open) -> Undecided {
    let undecided = Undecided::new(reason(problem, why));
    match why.cofactor() {
        Some(cofactor) => undecided.for_want_of_factors(cofactor.clone()),
        None if is_out_of_reach(why) => undecided.with_cause(Cause::Unsupported),
        None => undecided.with_cause(Cause::Search),
    }
}
