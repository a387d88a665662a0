//! Every solution, where they are finitely many.

use crate::methods::from_a_point::{MOST_TORSION, is_smooth_at};
use crate::strategy::census::NoCensus;
use crate::supply::List;
use crate::system::{Span, linear};
use crate::{Answer, Cause, Effort, Ending, Options, Problem, Undecided, integers, solutions};

/// Why [`all_points`] gives no list.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NoList {
    /// There are provably infinitely many solutions, if those of every kind are counted.
    #[error("there are infinitely many solutions")]
    Infinite,
    /// It is not known whether the solutions are finitely many, or not which they are.
    #[error("{0}")]
    Undecided(Undecided),
}

/// All the solutions whose coordinates are as the options ask, the shortest first, if it can be proved
/// that there are no others. Those of forms are given up to scaling.
///
/// # Errors
/// If there are infinitely many, or no such proof was found.
///
/// # Examples
/// ```
/// use isotrope::{Form, NoList, Options, Problem, all_points};
///
/// let circle = Form::diagonal([1, 1, -25])?;
/// let meeting = Problem::affine(vec![circle.clone(), Form::diagonal([1, -1, 7])?])?;
/// assert_eq!(all_points(&meeting, &Options::new())?.len(), 4);
/// assert_eq!(all_points(&Problem::affine(vec![circle])?, &Options::new()), Err(NoList::Infinite));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn all_points(problem: &Problem, options: &Options) -> Result<Vec<Answer>, NoList> {
    // A hard factoring must not hide that points in plain sight are infinitely many.
    let quick = options.clone().effort(Effort::Quick);
    let census = || {
        if problem.is_in_integers() {
            return integers::list(problem, options);
        }
        match List::new(problem, &quick) {
            Err(NoCensus::Undecided(_)) => List::new(problem, options),
            outcome => outcome,
        }
    };
    let list = || match census() {
        Ok(list) => Ok(list.into_answers(problem, options)),
        Err(NoCensus::Infinite) => Err(NoList::Infinite),
        Err(NoCensus::Undecided(why)) => Err(NoList::Undecided(why)),
        Err(NoCensus::Irreducible) => judge_by_points(problem, options),
    };
    options.controlled(list).unwrap_or_else(|cancelled| Err(NoList::Undecided(cancelled.into())))
}

/// A pair that has no census may have no solution, or show by a few that it has infinitely many.
///
/// From four variables on, a smooth point lies on one component. That is unirational or a cone
/// (Colliot-Thélène, Sansuc and Swinnerton-Dyer), unless it is a smooth curve of genus one.
fn judge_by_points(problem: &Problem, options: &Options) -> Result<Vec<Answer>, NoList> {
    let quadrics = linear::eliminate(problem).expect("the linear equations have solutions");
    let Span::Two(pair) = quadrics.system.span() else { unreachable!("one form has a census") };
    let is_elliptic = pair.size() == 4 && pair.pencil().is_smooth();
    let map = quadrics.coordinate_map();
    let is_smooth = |answer: &Answer| {
        let x = problem.homogenized(&answer.coordinates().unwrap_or_default());
        is_smooth_at(&pair, &map.as_ref().map_or_else(|| x.clone(), |map| map.apply(&x)))
    };
    let mut points = solutions(problem, &options.without_wish());
    let mut count = 0;
    for point in points.by_ref().take(MOST_TORSION + 1) {
        count += 1;
        if !is_elliptic && is_smooth(&point) || is_elliptic && count > MOST_TORSION {
            return Err(NoList::Infinite);
        }
    }
    let why = match points.ending() {
        Some(Ending::Insoluble(_)) => return Ok(Vec::new()),
        Some(Ending::Exhausted) => match List::new(problem, options) {
            Ok(list) => return Ok(list.into_answers(problem, options)),
            Err(_) => Undecided::new("the list could not be proved").with_cause(Cause::Unsupported),
        },
        Some(Ending::Undecided(why)) => why.clone(),
        _ => Undecided::new("only singular points were found").with_cause(Cause::Search),
    };
    Err(NoList::Undecided(why))
}
