//! The entry point.

mod at_infinity;

use isotrope_arith::Effort;
use isotrope_matrix::vector;
use malachite::Integer;

use crate::integers::Stream;
use crate::strategy::{self, budgets};
use crate::supply::FurtherPoints;
use crate::system::{Span, Subsystem, linear};
use crate::verify::{announced_point, checked_proof};
use crate::wish::Wish;
use crate::{Answer, Method, Options, Problem};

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
    if problem.is_in_integers() {
        let mut stream = Stream::default();
        return stream.next(problem, options).unwrap_or_else(|ending| stream.refusal(&ending));
    }
    match first_point(problem, options) {
        Err(answer) => *answer,
        Ok(FirstPoint { wanted: Some((_, answer)), .. }) => answer,
        Ok(FirstPoint { found, .. }) => {
            let mut further = FurtherPoints::new(found, None);
            further
                .next(problem, options)
                .unwrap_or_else(|ending| further.refusal(&ending, options))
        }
    }
}

/// What the solver has found for a soluble problem.
pub(crate) struct FirstPoint {
    /// Its own point, on the lattice that the linear equations leave.
    pub(crate) found: Vec<Integer>,
    /// The shortest solution seen that is as wished: in homogeneous coordinates, and as an answer.
    pub(crate) wanted: Option<(Vec<Integer>, Answer)>,
}

/// # Errors
/// The answer, if no solution was found.
pub(crate) fn first_point(problem: &Problem, options: &Options) -> Result<FirstPoint, Box<Answer>> {
    let mut first = None;
    let outcome = options.controlled(|| {
        let quadrics =
            linear::eliminate(problem).map_err(|proof| checked_proof(problem, *proof))?;
        match solve_quadrics(problem, &quadrics, options) {
            Answer::Point(x) => {
                let first = first.insert(FirstPoint { found: vector::primitive(x), wanted: None });
                first.choose_shortest(problem, &quadrics, options);
                Ok(())
            }
            Answer::Insoluble(proof) => {
                let proof = linear::restate(Some(proof.into()), problem, quadrics.basis.as_ref());
                Err(checked_proof(problem, proof).into())
            }
            undecided => Err(Box::new(undecided)),
        }
    });
    match (outcome, first) {
        (Ok(Err(answer)), _) => Err(answer),
        // Cancellation only ends the hunt for a shorter point: the best so far stands.
        (Err(cancelled), None | Some(FirstPoint { wanted: None, .. })) => {
            Err(Answer::Undecided(cancelled.into()).into())
        }
        (_, first) => Ok(first.expect("the work ended with a point")),
    }
}

impl FirstPoint {
    /// Keeps `wanted` up to date at every moment, so that it outlives a cancellation.
    fn choose_shortest(&mut self, problem: &Problem, quadrics: &Subsystem, options: &Options) {
        let wish = options.has_wish().then(|| Wish::new(problem, options));
        let height = |x: &[Integer]| x.iter().map(Integer::unsigned_abs_ref).max().cloned();
        let mut offer = |x: Vec<Integer>| {
            let mut x = vector::primitive(quadrics.lift(&x));
            if let Some(wish) = &wish {
                x = wish.normalized(&x);
                if !wish.accepts(&x) {
                    return;
                }
            }
            if self.wanted.as_ref().is_none_or(|(best, _)| height(&x) < height(best)) {
                self.wanted = Some((x.clone(), announced_point(problem, x)));
            }
        };
        offer(self.found.clone());
        if options.small {
            strategy::offer_other_points(&quadrics.system, options, &mut offer);
        }
    }
}

/// An answer on the lattice that the linear equations leave, with no regard to the wish. An affine
/// pair whose points may be far is searched nearby first, and then tried from its points at infinity.
///
/// The last run repeats the proofs, since the first gave their factoring only a quick effort. They
/// cost little beside its search.
fn solve_quadrics(problem: &Problem, quadrics: &Subsystem, options: &Options) -> Answer {
    let (system, n) = (&quadrics.system, quadrics.system.size());
    let may_be_far = (4..=8).contains(&n) && matches!(system.span(), Span::Two(_));
    if !problem.is_affine() || !may_be_far || options.method != Method::Auto {
        return strategy::solve(system, options);
    }
    let height = budgets::near_height(n).min(options.height.unwrap_or(u64::MAX));
    let nearby = strategy::solve(system, &options.clone().effort(Effort::Quick).height(height));
    if !matches!(nearby, Answer::Undecided(_)) {
        return nearby;
    }
    match at_infinity::affine_point(problem, quadrics, options) {
        Some(point) => Answer::Point(point),
        None => strategy::solve(system, options),
    }
}
