//! The checked solutions that follow the solver's first, and why they end.

use isotrope_arith::Control;
use malachite::Integer;

use super::curve::{self, Descended};
use super::{List, Supply};
use crate::strategy::Scope;
use crate::system::linear;
use crate::verify::announced_point;
use crate::wish::Wish;
use crate::{Answer, Cause, Obstruction, Options, Problem, Undecided};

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
    /// That solution and any others, on the lattice that the linear equations leave.
    known: Vec<Vec<Integer>>,
    /// The first solution that was given, in the problem's homogeneous coordinates.
    given: Option<Vec<Integer>>,
    has_descended: bool,
    /// All the solutions, if a descent has found them.
    list: Option<List>,
    /// The proof that no solution is wanted, once there is one.
    refusal: Option<Answer>,
    supply: Option<Supply>,
    /// Set when only the points that were held back are left.
    ending: Option<Ending>,
}

impl FurtherPoints {
    /// Nothing is computed before a point is asked for.
    pub(crate) fn new(start: Vec<Integer>, given: Option<Vec<Integer>>) -> Self {
        Self {
            known: vec![start],
            given,
            has_descended: false,
            list: None,
            refusal: None,
            supply: None,
            ending: None,
        }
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

    /// The answer to a problem that has solutions, if this is how the search for a wanted one ended.
    pub(crate) fn refusal(&self, ending: &Ending, options: &Options) -> Answer {
        self.refusal.clone().unwrap_or_else(|| ending.without_a_wanted_point(options))
    }

    fn next_fresh(&mut self, problem: &Problem, options: &Options) -> Result<Answer, Box<Ending>> {
        if self.supply.is_none()
            && let Some(x) = self.start_supply(problem, options)
        {
            self.given = Some(x.clone());
            return Ok(announced_point(problem, x));
        }
        let supply = self.supply.as_mut().expect("it has been started");
        if let Some(x) = supply.next_fresh() {
            self.given.get_or_insert_with(|| x.clone());
            return Ok(announced_point(problem, x));
        }
        if self.list.is_none()
            && (supply.has_exhausted_a_curve || supply.is_finite && self.given.is_none())
        {
            self.list = List::new(problem, options).ok();
        }
        match self.list.take() {
            Some(list) if self.given.is_none() => {
                self.refusal = list.into_refusal(problem, options)
            }
            Some(list) => drop(list.into_answers(problem, options)),
            None if supply.is_finite => {}
            None => {
                let stopped = Undecided::new("the known solutions lead to no other");
                let why = supply.searched.take().unwrap_or(stopped.with_cause(Cause::Search));
                return Err(Ending::Undecided(why).into());
            }
        }
        Err(Ending::Exhausted.into())
    }

    /// Starts the supply, unless a descent gives the first wanted point at far less cost.
    fn start_supply(&mut self, problem: &Problem, options: &Options) -> Option<Vec<Integer>> {
        let quadrics = linear::eliminate(problem).expect("there is a solution");
        let wish = Wish::new(problem, options);
        if !std::mem::replace(&mut self.has_descended, true) {
            match curve::descend(problem, &quadrics, &self.known, &wish, options) {
                Some(Descended::All(list)) => self.list = Some(list),
                Some(Descended::Wanted(x)) => {
                    let wanted = wish.normalized(&quadrics.lift(&x));
                    self.known.push(x);
                    if self.given.is_none() {
                        return Some(wanted);
                    }
                }
                None => {}
            }
        }
        let mut supply = match &self.list {
            Some(list) => Supply::of_points(list.points(), wish, options),
            None => Supply::new(&quadrics, &self.known, wish, Scope::Far, options),
        };
        if let Some(given) = &self.given {
            supply.ledger.record(given);
        }
        self.supply = Some(supply);
        None
    }
}

impl Ending {
    /// Says that there are solutions, and why no wanted one was found or proved not to exist.
    pub(crate) fn without_a_wanted_point(&self, options: &Options) -> Answer {
        let wanted = options.wish_in_words();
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
        Answer::Undecided(searched.clone().reworded(reason).with_cause(cause).locally_soluble())
    }
}
