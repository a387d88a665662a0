//! Many solutions, and solutions without zero or negative coordinates.

pub(crate) mod components;
mod first_answer;
mod sources;
mod supply;
pub(crate) mod wish;

use std::fmt;

use isotrope_arith::control::stage;
use isotrope_matrix::vector;
use malachite::Integer;

use self::first_answer::first_answer;
use self::supply::{Scope, Supply};
use self::wish::Wish;
use crate::system::Posed;
use crate::{
    Answer, Cause, Control, Coordinates, Obstruction, Options, Problem, Undecided, strategy,
};

/// Yields different solutions, each an [`Answer::Point`] or an [`Answer::AffinePoint`], for as long
/// as it finds any. The first is the one that [`solve`](crate::solve) gives.
///
/// Short points come first, though not strictly in order. A point that differs from an earlier one
/// only in signs, or by a factor, is held back until no other can be had. Nothing is computed before it is asked for.
///
/// # Cost
/// From seven variables on (five for one form), each point costs one [`solve`](crate::solve), and is
/// no longer than the first. On a curve the length of the k-th point grows as k².
///
/// # Examples
/// ```
/// use isotrope::{Answer, Coordinates, Form, Options, Problem, solutions};
///
/// let triples = Problem::new(vec![Form::diagonal([1, 1, -1])?])?;
/// let options = Options::new().coordinates(Coordinates::Positive);
/// let first: Vec<Answer> = solutions(&triples, &options).take(4).collect();
/// assert!(first.contains(&Answer::Point(vec![5.into(), 12.into(), 13.into()])));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solutions(problem: &Problem, options: &Options) -> Solutions {
    Solutions { problem: problem.clone(), options: options.clone(), progress: Progress::default() }
}

/// The iterator of [`solutions`].
pub struct Solutions {
    problem: Problem,
    options: Options,
    progress: Progress,
}

/// Why there are no further [`solutions`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// There is no solution at all.
    Insoluble(Obstruction),
    /// There are provably no more of the kind that was asked for. If none was given, all the
    /// solutions are of another kind.
    Exhausted,
    /// There may be more, but none was found.
    Undecided(Undecided),
}

impl Solutions {
    /// Why the iterator ended, once it has.
    pub fn ending(&self) -> Option<&Ending> {
        self.progress.ending.as_ref().filter(|_| self.progress.is_over)
    }

    /// If the iterator ended before it gave any point, the answer that [`solve`](crate::solve)
    /// gives.
    pub fn refusal(&self) -> Option<Answer> {
        self.progress.refusal(&self.options)
    }
}

impl Iterator for Solutions {
    type Item = Answer;

    fn next(&mut self) -> Option<Answer> {
        self.progress.next(&self.problem, &self.options)
    }
}

impl fmt::Debug for Solutions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solutions").field("ending", &self.ending()).finish_non_exhaustive()
    }
}

/// How far the solutions of a problem have been followed.
#[derive(Default)]
pub(crate) struct Progress {
    /// The solver's own point, in the posed system.
    first: Option<Vec<Integer>>,
    /// The point that was given first, in the problem's homogeneous coordinates.
    first_given: Option<Vec<Integer>>,
    supply: Option<Supply>,
    /// Set when only the points that were held back are left.
    ending: Option<Ending>,
    is_over: bool,
}

/// A solution that has been checked.
struct Found {
    homogeneous: Vec<Integer>,
    answer: Answer,
}

impl Found {
    fn new(problem: &Problem, homogeneous: Vec<Integer>) -> Self {
        stage("verification", problem.variables(), 0);
        Self { answer: problem.checked_point(homogeneous.clone()), homogeneous }
    }
}

impl Progress {
    pub(crate) fn next(&mut self, problem: &Problem, options: &Options) -> Option<Answer> {
        let mut point = None;
        if self.ending.is_none() {
            // Cancellation only ends the hunt for a shorter point: the best so far stands.
            let outcome = options.controlled(|| self.advance(problem, options, &mut point));
            if let Err(cancelled) = outcome {
                let searched = self.supply.as_mut().and_then(|supply| supply.searched.take());
                self.ending.get_or_insert(Ending::Undecided(searched.unwrap_or(cancelled.into())));
            }
        }
        // A point that is in hand is checked and given even if the time is up.
        let found = point.or_else(|| {
            let x = self.supply.as_mut()?.next_held_back()?;
            Some(Control::new().adopt(|| Found::new(problem, x)))
        });
        self.is_over = found.is_none();
        let Found { homogeneous, answer } = found?;
        self.first_given.get_or_insert(homogeneous);
        Some(answer)
    }

    fn advance(&mut self, problem: &Problem, options: &Options, point: &mut Option<Found>) {
        if self.supply.is_none() {
            let posed = match Posed::new(problem) {
                Ok(posed) => posed,
                Err(obstruction) => {
                    return self.end(problem.checked(Answer::Insoluble(*obstruction)));
                }
            };
            if self.first.is_none() {
                self.start(problem, &posed, options, point);
            }
            let Some(first) = self.first.clone().filter(|_| point.is_none()) else { return };
            let wish = Wish::new(problem, options);
            let supply =
                self.supply.insert(Supply::new(&posed, &[first], wish, Scope::Far, options));
            self.first_given.iter().for_each(|x| supply.record(x));
        }
        let Some(supply) = &mut self.supply else { return };
        *point = supply.next_fresh().map(|x| Found::new(problem, x));
        if point.is_none() {
            let stopped =
                || Undecided::new("the known solutions lead to no other").with_cause(Cause::Search);
            self.ending = Some(match supply.is_finite {
                true => Ending::Exhausted,
                false => Ending::Undecided(supply.searched.take().unwrap_or_else(stopped)),
            });
        }
    }

    /// Runs the solver. With [`Options::small`], `point` holds the best so far at every moment.
    fn start(
        &mut self,
        problem: &Problem,
        posed: &Posed,
        options: &Options,
        point: &mut Option<Found>,
    ) {
        let first = match first_answer(problem, posed, options) {
            Answer::Point(first) => self.first.insert(vector::primitive(first)),
            other => return self.end(posed.answer(other)),
        };
        let wish = (options.coordinates != Coordinates::Any || options.distinct)
            .then(|| Wish::new(problem, options));
        let height = |x: &[Integer]| x.iter().map(Integer::unsigned_abs_ref).max().cloned();
        let mut offer = |x: Vec<Integer>| {
            let mut x = vector::primitive(posed.lift(&x));
            if let Some(wish) = &wish {
                x = wish.normalized(&x);
            }
            if wish.as_ref().is_none_or(|wish| wish.accepts(&x))
                && point.as_ref().is_none_or(|best| height(&x) < height(&best.homogeneous))
            {
                *point = Some(Found::new(problem, x));
            }
        };
        offer(first.clone());
        if options.small {
            strategy::offer_other_points(posed.system(), options, &mut offer);
        }
    }

    fn end(&mut self, answer: Answer) {
        self.ending = Some(match answer {
            Answer::Insoluble(obstruction) => Ending::Insoluble(obstruction),
            Answer::Undecided(undecided) => Ending::Undecided(undecided),
            Answer::Point(_) | Answer::AffinePoint(_) => unreachable!("a point ends nothing"),
        });
    }

    /// The answer to give if no point was.
    pub(crate) fn refusal(&self, options: &Options) -> Option<Answer> {
        let wanted = match (options.coordinates, options.distinct) {
            (Coordinates::Positive, false) => "positive",
            (Coordinates::Positive, true) => "positive and different",
            (Coordinates::Nonzero, true) => "nonzero and different in absolute value",
            (_, true) => "different in absolute value",
            (_, false) => "nonzero",
        };
        let ending = self.ending.as_ref().filter(|_| self.first_given.is_none())?;
        Some(match ending {
            Ending::Insoluble(obstruction) => Answer::Insoluble(obstruction.clone()),
            Ending::Undecided(undecided) if self.first.is_none() => {
                Answer::Undecided(undecided.clone())
            }
            Ending::Exhausted => Answer::Undecided(
                Undecided::new(format!(
                    "there are solutions, but in none of them is every coordinate {wanted}"
                ))
                .with_cause(Cause::Wish),
            ),
            Ending::Undecided(undecided) => {
                let mut reason = format!(
                    "there are solutions, but none was found in which every coordinate is {wanted}"
                );
                if let Some(height) = undecided.height() {
                    reason += &format!(
                        "; the search was complete up to height {height} in the reduced model"
                    );
                }
                let is_late = undecided.cause() == Some(Cause::Timeout);
                let cause = if is_late { Cause::Timeout } else { Cause::Wish };
                let reworded = Undecided::new(reason).with_cause(cause).locally_soluble();
                Answer::Undecided(
                    undecided.height().map_or(reworded.clone(), |h| reworded.with_height(h)),
                )
            }
        })
    }
}
