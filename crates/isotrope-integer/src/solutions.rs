//! One solution, and further ones.

use std::fmt;

use malachite::Integer;

use crate::certificate::Certificate;
use crate::coset::Coset;
use crate::outcome::{Ending, Outcome, Undecided};
use crate::search::SEARCH_STEPS;
use crate::signs::Signs;
use crate::solver::Solver;
use crate::sources::{self, End, Request, Source};
use crate::system::System;
use crate::{census, congruence};

impl Solver {
    /// Finds one integer solution, or proves that there is none.
    ///
    /// ```
    /// use isotrope_integer::{Certificate, Equation, Outcome, Solver};
    ///
    /// let three_squares = |n: u64| Solver::new().solve(&Equation::diagonal([1, 1, 1], n).into());
    /// assert!(three_squares(1_000_000_000_003).found().is_some());
    /// let modulo_32 = Certificate::Congruence { prime: 2u32.into(), exponent: 5 };
    /// assert_eq!(three_squares(28), Outcome::Impossible(modulo_32));
    /// ```
    pub fn solve(&self, system: &System) -> Outcome {
        let mut solutions = self.solutions(system, Signs::Any);
        solutions.request.is_for_one = true;
        match solutions.advance() {
            Ok(solution) => Outcome::Found(solution),
            Err(Ending::Complete(certificate)) => Outcome::Impossible(certificate),
            Err(Ending::Undecided(why)) => Outcome::Undecided(why),
        }
    }

    /// Distinct integer solutions with these signs, lazily.
    ///
    /// In two unknowns they come roughly by height, and none is left out. In more they are drawn,
    /// after a glance at tiny ones, and the search's budget is renewed with each.
    ///
    /// ```
    /// use isotrope_integer::{Equation, Signs, Solver};
    ///
    /// let pell = Equation::diagonal([1, -61], 1).into();
    /// let least = Solver::new().solutions(&pell, Signs::Positive).next().unwrap();
    /// assert_eq!(least, [1_766_319_049, 226_153_980]);
    /// ```
    pub fn solutions(&self, system: &System, signs: Signs) -> Solutions {
        let request =
            Request { solver: self.clone(), signs, budget: SEARCH_STEPS, is_for_one: false };
        Solutions { system: system.clone(), request, state: State::Fresh, has_given: false }
    }
}

/// The iterator of [`Solver::solutions`]. Each solution has been substituted into the equations.
pub struct Solutions {
    system: System,
    request: Request,
    state: State,
    has_given: bool,
}

enum State {
    Fresh,
    /// With the solutions of the linear equations.
    Running(Box<dyn Source>, Coset),
    Ended(Ending),
}

impl Solutions {
    /// Once the iterator has returned `None`: whether it gave them all.
    pub fn ending(&self) -> Option<&Ending> {
        match &self.state {
            State::Ended(ending) => Some(ending),
            _ => None,
        }
    }

    pub(crate) fn advance(&mut self) -> Result<Vec<Integer>, Ending> {
        // If a cancellation unwinds from here, the source may have lost a plane, and is dropped.
        let cancelled = Ending::Undecided(Undecided::Unsupported("the work was cancelled"));
        let (mut source, coset) = match std::mem::replace(&mut self.state, State::Ended(cancelled))
        {
            State::Running(source, coset) => (source, coset),
            State::Ended(ending) => return self.end(ending),
            State::Fresh => {
                let Some(coset) = self.system.coset() else {
                    return self.end(Ending::Complete(Certificate::Linear));
                };
                (sources::of_system(&self.system, coset.clone(), self.request.clone()), coset)
            }
        };
        match source.next_point() {
            Ok(solution) => {
                let is_right =
                    self.system.is_solved_by(&solution) && self.request.signs.admits(&solution);
                assert!(is_right, "a solution failed its check");
                self.has_given = true;
                self.state = State::Running(source, coset);
                Ok(solution)
            }
            Err(end) => self.end(self.explain(end, &coset)),
        }
    }

    fn end(&mut self, ending: Ending) -> Result<Vec<Integer>, Ending> {
        self.state = State::Ended(ending.clone());
        Err(ending)
    }

    /// Prefers a congruence, which a person can check, to an enumeration or to giving up.
    fn explain(&self, end: End, coset: &Coset) -> Ending {
        let solver = &self.request.solver;
        let mut factorizer = solver.quick_factorizer();
        let ending = match end {
            End::Insoluble(prime) => {
                return Ending::Complete(census::insoluble_at(&self.system, coset, &prime));
            }
            End::Complete(certificate) => Ending::Complete(certificate),
            End::Undecided(why) => {
                if matches!(why, Undecided::Budget { .. }) {
                    factorizer = solver.factorizer().clone();
                }
                Ending::Undecided(why)
            }
        };
        // For two equations the congruences came first.
        if self.has_given || self.system.quadratic().len() == 2 {
            return ending;
        }
        congruence::obstruction(&self.system, coset, &factorizer).map_or(ending, Ending::Complete)
    }
}

impl Iterator for Solutions {
    type Item = Vec<Integer>;

    fn next(&mut self) -> Option<Vec<Integer>> {
        self.advance().ok()
    }
}

impl std::iter::FusedIterator for Solutions {}

impl fmt::Debug for Solutions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solutions")
            .field("system", &self.system)
            .field("ending", &self.ending())
            .finish_non_exhaustive()
    }
}
