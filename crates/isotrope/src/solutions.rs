//! Many solutions, and solutions without zero or negative coordinates.

use std::fmt;

use crate::integers::Stream;
use crate::solve::{FirstPoint, first_point};
use crate::supply::FurtherPoints;
use crate::{Answer, Ending, Options, Problem};

/// Yields different solutions, each an [`Answer::Point`] or an [`Answer::AffinePoint`], for as long
/// as it finds any. The first is the one that [`solve`](crate::solve) gives.
///
/// Short points come first, though not strictly in order. Except in integers, a point that differs
/// from an earlier one only in signs is held back until no other can be had. Nothing is computed
/// before it is asked for.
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
    Solutions {
        problem: problem.clone(),
        options: options.clone(),
        further: None,
        integers: Stream::default(),
        has_given: false,
        ending: None,
    }
}

/// The iterator of [`solutions`].
pub struct Solutions {
    problem: Problem,
    options: Options,
    /// Set once the solver has found a point.
    further: Option<FurtherPoints>,
    /// Takes the place of that for a problem in integers.
    integers: Stream,
    has_given: bool,
    ending: Option<Ending>,
}

impl Solutions {
    /// Why the iterator ended, once it has.
    pub fn ending(&self) -> Option<&Ending> {
        self.ending.as_ref()
    }

    /// If the iterator ended before it gave any point, the answer that [`solve`](crate::solve())
    /// gives.
    pub fn refusal(&self) -> Option<Answer> {
        if self.has_given {
            return None;
        }
        if self.problem.is_in_integers() {
            return Some(self.integers.refusal(self.ending()?));
        }
        Some(match (self.ending()?, &self.further) {
            (Ending::Insoluble(obstruction), _) => Answer::Insoluble(obstruction.clone()),
            (Ending::Undecided(undecided), None) => Answer::Undecided(undecided.clone()),
            (ending, further) => further.as_ref()?.refusal(ending, &self.options),
        })
    }

    fn advance(&mut self) -> Result<Answer, Box<Ending>> {
        if self.problem.is_in_integers() {
            return self.integers.next(&self.problem, &self.options);
        }
        if let Some(further) = &mut self.further {
            return further.next(&self.problem, &self.options);
        }
        let FirstPoint { found, wanted } =
            first_point(&self.problem, &self.options).map_err(|answer| match *answer {
                Answer::Insoluble(obstruction) => Ending::Insoluble(obstruction),
                Answer::Undecided(undecided) => Ending::Undecided(undecided),
                _ => unreachable!("without a point there is a proof or a reason"),
            })?;
        let (given, answer) = wanted.unzip();
        self.further = Some(FurtherPoints::new(found, given));
        answer.map_or_else(|| self.advance(), Ok)
    }
}

impl Iterator for Solutions {
    type Item = Answer;

    fn next(&mut self) -> Option<Answer> {
        if self.ending.is_none() {
            match self.advance() {
                Ok(point) => {
                    self.has_given = true;
                    return Some(point);
                }
                Err(ending) => self.ending = Some(*ending),
            }
        }
        None
    }
}

impl fmt::Debug for Solutions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solutions").field("ending", &self.ending()).finish_non_exhaustive()
    }
}
