//! Zeros of forms, small models and sieves, with the bad primes already known.

use isotrope_arith::{Effort, Factorizer};
use isotrope_matrix::Symmetric;
use isotrope_pair::curve::BinaryQuartic;
use isotrope_quadric::{Outcome, Solver, Unfactored};
use isotrope_search::quartic::QuarticSearch;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

/// Trial division finds shorter primes sooner than a hint does.
const LEAST_HINT_BITS: u64 = 10;

/// A cover could not be built. That loses its points and its pairing, and nothing else.
#[derive(Clone, Debug, Default)]
pub(crate) struct Setback {
    /// The number that was not factored, if that was the cause.
    pub(crate) cofactor: Option<Natural>,
}

impl From<Unfactored> for Setback {
    fn from(unfactored: Unfactored) -> Self {
        Self { cofactor: Some(unfactored.cofactor().clone()).filter(|n| *n != 1u32) }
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

    /// A zero of a form that has one at every place.
    pub(crate) fn zero(&self, form: &Symmetric) -> Result<Vec<Integer>, Setback> {
        match self.0.zero_of(&form.clone().into_primitive().0) {
            Outcome::Found(zero) => Ok(zero),
            Outcome::Undecided(unfactored) => Err(unfactored.into()),
            _ => Err(Setback::default()),
        }
    }
}

/// An `(l : m)` up to this height at which `g` is a square.
pub(crate) fn sieve(g: &BinaryQuartic, height: u64) -> Option<[Integer; 2]> {
    QuarticSearch::new(g.coefficients()).first(1..=height, |l, m, _| Some([l.into(), m.into()]))
}
