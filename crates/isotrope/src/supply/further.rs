//! The checked solutions that follow the solver's first, and why they end.

use isotrope_arith::Control;
use malachite::Integer;

use super::{List, Supply};
use crate::strategy::Scope;
use crate::system::linear;
use crate::verify::announced_point;
use crate::wish::Wish;
use crate::{Answer, Cause, Coordinates, Obstruction, Options, Problem, Undecided};

/// Why there are no further [`solutions`](crate::solutions()).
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

/// The wanted solutions of a problem that is known to have a solution.
pub(crate) struct FurtherPoints {
    /// That solution, on the lattice that the linear equations leave.
    start: Vec<Integer>,
    /// A solution that has been given already, in the problem's homogeneous coordinates.
    given: Option<Vec<Integer>>,
    supply: Option<Supply>,
    /// Set when only the points that were held back are left.
    ending: Option<Ending>,
}

impl FurtherPoints {
    /// Nothing is computed before a point is asked for.
    pub(crate) fn new(start: Vec<Integer>, given: Option<Vec<Integer>>) -> Self {
        Self { start, given, supply: None, ending: None }
    }

    pub(crate) fn next(
        &mut self,
        problem: &Problem,
        options: &Options,
    ) -> Result<Answer, Box<Ending>> {
        let ending = match self.ending.take() {
            Some(ending) => ending,
            None => match options.controlled(|| self.next_fresh(problem, options)) {
                Ok(Ok(point)) => return Ok(point),
                Ok(Err(ending)) => *ending,
                Err(cancelled) => {
                    let mut why = Undecided::from(cancelled);
                    if let Some(supply) = &mut self.supply {
                        supply.ledger.note_that_time_is_up();
                        why = supply.searched.take().unwrap_or(why);
                    }
                    Ending::Undecided(why.with_cause(Cause::Timeout))
                }
            },
        };
        let ending = self.ending.insert(ending);
        // A point that is in hand is checked and given even if the time is up.
        match self.supply.as_mut().and_then(|supply| supply.ledger.next_held_back()) {
            Some(x) => Ok(Control::new().adopt(|| announced_point(problem, x))),
            None => Err(ending.clone().into()),
        }
    }

    fn next_fresh(&mut self, problem: &Problem, options: &Options) -> Result<Answer, Box<Ending>> {
        let supply = self.supply.get_or_insert_with(|| {
            let quadrics = linear::eliminate(problem).expect("there is a solution");
            let (known, wish) = ([self.start.clone()], Wish::new(problem, options));
            let mut supply = Supply::new(&quadrics, &known, wish, Scope::Far, options);
            if let Some(given) = &self.given {
                supply.ledger.record(given);
            }
            supply
        });
        if let Some(x) = supply.next_fresh() {
            return Ok(announced_point(problem, x));
        }
        if supply.is_finite {
            return Err(Ending::Exhausted.into());
        }
        let stopped = Undecided::new("the known solutions lead to no other");
        let why = supply.searched.take().unwrap_or(stopped.with_cause(Cause::Search));
        Err(Ending::Undecided(why).into())
    }
}

impl Ending {
    /// The answer to a problem that has solutions, if this is how the search for a wanted one ended.
    pub(crate) fn without_a_wanted_point(&self, problem: &Problem, options: &Options) -> Answer {
        if *self == Self::Exhausted {
            let prove = || List::new(problem, options).ok()?.into_refusal(problem, options);
            match options.controlled(prove) {
                Ok(Some(refusal)) => return refusal,
                Ok(None) => {}
                Err(cancelled) => return Answer::Undecided(cancelled.into()),
            }
        }
        let wanted = match (options.coordinates, options.distinct) {
            (Coordinates::Positive, false) => "positive",
            (Coordinates::Positive, true) => "positive and different",
            (Coordinates::Nonzero, true) => "nonzero and different in absolute value",
            (_, true) => "different in absolute value",
            (_, false) => "nonzero",
        };
        let Self::Undecided(searched) = self else {
            let reason =
                format!("there are solutions, but in none of them is every coordinate {wanted}");
            let undecided = Undecided::new(reason).with_cause(Cause::Wish);
            return Answer::Undecided(undecided.locally_soluble());
        };
        let mut reason = format!(
            "there are solutions, but none was found in which every coordinate is {wanted}"
        );
        if let Some(height) = searched.height() {
            reason +=
                &format!("; the search was complete up to height {height} in the reduced model");
        }
        let is_late = searched.cause() == Some(Cause::Timeout);
        let cause = if is_late { Cause::Timeout } else { Cause::Wish };
        let undecided = Undecided::new(reason).with_cause(cause).locally_soluble();
        Answer::Undecided(match searched.height() {
            Some(height) => undecided.with_height(height),
            None => undecided,
        })
    }
}
