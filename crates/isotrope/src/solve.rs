//! The entry point: to integer matrices, through a solver, and back to the caller's forms.

use isotrope_arith::Control;
use isotrope_arith::control::{checkpoint, stage};
use isotrope_matrix::vector;
use malachite::Integer;
use malachite_q::Rational;

use crate::system::System;
use crate::{Answer, Options, Problem, Undecided, strategy, verify};

/// Solves a problem, or proves it insoluble, or says why it did neither.
///
/// Long searches use the current rayon thread pool.
///
/// ```
/// use isotrope::{Answer, Form, Obstruction, Options, Problem, solve};
///
/// let problem = Problem::new(vec![Form::diagonal([2, -1, 1])?, Form::diagonal([-1, 2, 1])?])?;
/// let member = vec![1.into(), 1.into()];
/// assert_eq!(solve(&problem, &Options::new()), Answer::Insoluble(Obstruction::Definite { member }));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(problem: &Problem, options: &Options) -> Answer {
    let control = options.control.clone().unwrap_or_else(Control::current);
    let system = System::new(problem);
    let work = || in_callers_terms(problem, strategy::solve(&system, options));
    let Ok(mut answer) = control.run(work) else {
        return Answer::Undecided(Undecided::new("cancelled, or out of time"));
    };
    if options.small && matches!(answer, Answer::Point(_) | Answer::AffinePoint(_)) {
        // Cancellation only ends the hunt for a shorter point: the best so far stands.
        _ = control.run(|| {
            let mut keep_shorter = |point| {
                let other = in_callers_terms(problem, Answer::Point(point));
                if height(&other) < height(&answer) {
                    answer = other;
                }
            };
            strategy::offer_other_points(&system, options, &mut keep_shorter);
        });
    }
    answer
}

/// The largest coordinate of the primitive projective point.
fn height(answer: &Answer) -> Option<malachite::Natural> {
    let point = match answer {
        Answer::Point(point) => point.clone(),
        Answer::AffinePoint(point) => verify::homogenized(point),
        _ => return None,
    };
    point.iter().map(Integer::unsigned_abs_ref).max().cloned()
}

/// Restates an answer for the forms as the caller scaled them, and checks it against those.
fn in_callers_terms(problem: &Problem, answer: Answer) -> Answer {
    let answer = match answer.map_point(vector::primitive) {
        Answer::Point(mut point) if problem.is_affine() => {
            let last = point.pop().unwrap_or_default();
            Answer::AffinePoint(
                point.iter().map(|x| Rational::from_integers_ref(x, &last)).collect(),
            )
        }
        Answer::Insoluble(obstruction) => {
            let scales: Vec<Rational> =
                problem.forms().iter().map(|form| form.scale().clone()).collect();
            let answer = Answer::Insoluble(obstruction.rescaled(&scales));
            if scales.len() == 1 {
                // For one form the check would only repeat the decision, step for step.
                return answer;
            }
            answer
        }
        undecided @ Answer::Undecided(_) => return undecided,
        point => point,
    };
    stage("verification", problem.variables(), 0);
    if let Err(rejection) = verify(problem, &answer) {
        checkpoint();
        panic!("an answer failed its own verification: {rejection}");
    }
    answer
}
