//! The entry point.

use crate::solutions::Progress;
use crate::{Answer, Options, Problem};

/// Solves a problem, or proves it insoluble, or says why it did neither.
///
/// Long searches use the current rayon thread pool.
///
/// # Cost
/// For entries of b bits, about b³ from seven variables on (five for one form), and little more for
/// more variables. One form in three variables needs its determinant factored. A pair in four to six
/// variables may take the whole search, which [`Options::height`] bounds: a few seconds by default.
///
/// # Examples
/// ```
/// use isotrope::{Answer, Form, Obstruction, Options, Problem, solve};
///
/// let problem = Problem::new(vec![Form::diagonal([2, -1, 1])?, Form::diagonal([-1, 2, 1])?])?;
/// let member = vec![1.into(), 1.into()];
/// assert_eq!(solve(&problem, &Options::new()), Answer::Insoluble(Obstruction::Definite { member }));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(problem: &Problem, options: &Options) -> Answer {
    let mut progress = Progress::default();
    let point = progress.next(problem, options);
    point.or_else(|| progress.refusal(options)).expect("there is a point, or a reason for none")
}
