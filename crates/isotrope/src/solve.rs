//! The entry point: to integer matrices, through a solver, and back to the caller's forms.

use malachite::Integer;

use crate::system::Posed;
use crate::{Answer, Options, Problem, strategy};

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
    let mut best = None;
    // Cancellation only ends the hunt for a shorter point: the best so far stands.
    let outcome = options.controlled(|| {
        let posed = match Posed::new(problem) {
            Ok(posed) => posed,
            Err(obstruction) => {
                return best = Some(problem.checked(Answer::Insoluble(*obstruction)));
            }
        };
        let answer = strategy::solve(posed.system(), options);
        let height =
            |x: &[Integer]| posed.lift(x).iter().map(Integer::unsigned_abs_ref).max().cloned();
        let mut least = if let Answer::Point(x) = &answer { height(x) } else { None };
        best = Some(posed.answer(answer));
        if options.small && least.is_some() {
            strategy::offer_other_points(posed.system(), options, &mut |x| {
                let x = isotrope_matrix::vector::primitive(x);
                if height(&x) < least {
                    (least, best) = (height(&x), Some(posed.answer(Answer::Point(x))));
                }
            });
        }
    });
    best.unwrap_or_else(|| Answer::Undecided(outcome.expect_err("the work gives an answer").into()))
}
