//! Zeros of forms, with the bad primes already known.

use isotrope_arith::{Effort, Factorizer};
use isotrope_matrix::Symmetric;

use isotrope_quadric::{Outcome, Solver, Unfactored};

use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use crate::elliptic::Point;

/// A number of this length is factored within some tens of milliseconds.
const EASY_BITS: u64 = 140;

/// Trial division finds shorter primes sooner than a hint does.
const LEAST_HINT_BITS: u64 = 10;

/// A cover could not be built. That loses its points and its pairing, and nothing else.
#[derive(Clone, Debug, Default)]
pub(super) struct Setback {
    /// The number that was not factored, if that was the cause.
    pub(super) cofactor: Option<Natural>,
}

impl From<Unfactored> for Setback {
    fn from(unfactored: Unfactored) -> Self {
        Self { cofactor: Some(unfactored.cofactor().clone()).filter(|n| *n != 1u32) }
    }
}

/// Why the work on a class ends early.
pub(super) enum Stop {
    /// A point of the class's side that has this class.
    Found(Point),
    Failed(Setback),
}

impl From<Setback> for Stop {
    fn from(setback: Setback) -> Self {
        Self::Failed(setback)
    }
}

/// A solver that knows some primes. It makes little effort, since there are many covers.
#[derive(Clone, Debug)]
pub(crate) struct Tools(Solver);

impl Tools {
    pub(crate) fn new(solver: &Solver) -> Self {
        Self(solver.clone().effort(Effort::Quick))
    }

    pub(crate) fn knowing<'a>(&self, numbers: impl IntoIterator<Item = &'a Natural>) -> Self {
        let hints = numbers.into_iter().filter(|n| n.significant_bits() >= LEAST_HINT_BITS);
        Self(self.0.clone().primes(hints.cloned()))
    }

    pub(crate) fn solver(&self) -> &Solver {
        &self.0
    }

    pub(crate) fn factorizer(&self) -> &Factorizer {
        self.0.factorizer()
    }

    /// Runs `work`, and once more if it fails on a number that a little more effort factors.
    pub(super) fn persist<T>(
        &self,
        work: impl Fn(&Solver) -> Result<T, Unfactored>,
    ) -> Result<T, Setback> {
        match work(&self.0) {
            Err(unfactored) if unfactored.cofactor().significant_bits() <= EASY_BITS => {
                let factors = Factorizer::new().factor(unfactored.cofactor());
                Ok(work(&self.knowing(factors.parts()).0)?)
            }
            outcome => Ok(outcome?),
        }
    }

    /// A zero of a form that has one at every place.
    pub(super) fn zero(&self, form: &Symmetric) -> Result<Vec<Integer>, Setback> {
        let (form, _) = form.clone().into_primitive();
        let zero = self.persist(|solver| match solver.zero_of(&form) {
            Outcome::Undecided(unfactored) => Err(unfactored),
            outcome => Ok(outcome.found()),
        })?;
        zero.ok_or_else(Setback::default)
    }
}
