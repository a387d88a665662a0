//! What an enumeration may spend, and the primes that its checker will need.

use std::collections::BTreeSet;

use isotrope_arith::control::{checkpoint, stage};
use isotrope_arith::{Control, Effort, Factorization, Factorizer, Prime, is_probable_prime};
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{DivisibleBy, Gcd};
use malachite::base::num::logic::traits::SignificantBits;

use crate::outcome::Undecided;

/// The steps of a complete enumeration: some seconds. Stored certificates rely on it, so it may
/// only grow.
pub(crate) const ENUMERATION_STEPS: u64 = 1 << 19;

/// [`Effort::Quick`] factors every number of this length, so a checker needs no help with those.
pub(crate) const SHORT_BITS: u64 = 64;

/// Trial division finds the primes below this.
const SMALL_PRIMES: u32 = 1 << 10;

/// The steps that a long number counts as, since it may be hard to factor.
pub(crate) const LONG_NUMBER_STEPS: u64 = 128;

/// The listed primes are grouped by this many, so that one gcd rules out a whole group.
const GROUP: usize = 128;

/// No more primes are listed: 64 for each long number that the steps allow.
const MOST_PRIMES: u64 = 64 * ENUMERATION_STEPS / LONG_NUMBER_STEPS;

/// Shorter numbers are factored too soon to be worth announcing.
const ANNOUNCED_BITS: u64 = 160;

#[derive(Clone, Debug)]
pub(crate) struct Ledger {
    factorizer: Factorizer,
    /// A certificate's primes in groups, each with its product.
    listed: Vec<(Natural, Vec<Natural>)>,
    /// The primes that a certificate must list.
    primes: BTreeSet<Natural>,
    longest_bits: u64,
    steps_left: u64,
}

impl Ledger {
    pub(crate) fn new(factorizer: Factorizer) -> Self {
        Self {
            factorizer,
            listed: Vec::new(),
            primes: BTreeSet::new(),
            longest_bits: 0,
            steps_left: ENUMERATION_STEPS,
        }
    }

    /// For repeating an enumeration, with the primes that it recorded. `None` if they are out of
    /// order, or too many.
    pub(crate) fn knowing(primes: &[Natural]) -> Option<Self> {
        if primes.len() as u64 > MOST_PRIMES || !primes.is_sorted_by(|p, q| p < q) {
            return None;
        }
        let listed = primes.chunks(GROUP).map(|group| (group.iter().product(), group.to_vec()));
        Some(Self {
            listed: listed.collect(),
            ..Self::new(Factorizer::new().effort(Effort::Quick))
        })
    }

    /// The factorizer, with the listed primes that may divide `n`.
    fn factorizer_for(&self, n: &Natural) -> Factorizer {
        let mut factorizer = self.factorizer.clone();
        if n.significant_bits() <= SHORT_BITS {
            return factorizer;
        }
        for (product, group) in &self.listed {
            checkpoint();
            if product.gcd(n) != 1u32 {
                factorizer = factorizer.hints(group.iter().filter(|p| n.divisible_by(*p)).cloned());
            }
        }
        factorizer
    }

    /// Lowers the steps that are left to at most `steps`.
    pub(crate) fn limited_to(mut self, steps: u64) -> Self {
        self.steps_left = self.steps_left.min(steps);
        self
    }

    pub(crate) fn steps_left(&self) -> u64 {
        self.steps_left
    }

    pub(crate) fn charge(&mut self, steps: u64) -> Result<(), Undecided> {
        self.steps_left = self.steps_left.checked_sub(steps).ok_or(Undecided::Limit {
            what: "steps in the enumeration",
            most: ENUMERATION_STEPS,
        })?;
        Ok(())
    }

    /// All the primes of `n`, or else the cofactor that resisted.
    pub(crate) fn primes_of(&mut self, n: &Natural) -> Result<Vec<Natural>, Natural> {
        if n.significant_bits() > ANNOUNCED_BITS {
            // A cancellation is left for the factoring to notice, since that reports its cofactor.
            _ = Control::current().run(|| stage("factoring", 2, n.significant_bits()));
        }
        let factors = self.factorizer_for(n).factor(n);
        if n.significant_bits() > SHORT_BITS {
            self.steps_left = self.steps_left.saturating_sub(LONG_NUMBER_STEPS);
        }
        self.record(n, &factors);
        all_primes(&factors)
    }

    /// Factors `n` as far as little effort allows.
    pub(crate) fn factor_quickly(&mut self, n: &Natural) -> Factorization {
        let factors = self.factorizer_for(n).effort(Effort::Quick).factor(n);
        self.record(n, &factors);
        factors
    }

    fn record(&mut self, n: &Natural, factors: &Factorization) {
        self.longest_bits = self.longest_bits.max(n.significant_bits());
        if n.significant_bits() > SHORT_BITS {
            let primes = factors.primes().iter().map(|(prime, _)| prime.get());
            self.primes.extend(primes.filter(|prime| **prime > SMALL_PRIMES).cloned());
        }
    }

    /// The primes for a certificate.
    pub(crate) fn primes(&self) -> Vec<Natural> {
        self.primes.iter().cloned().collect()
    }

    /// Whether all of `claimed` are primes, and none is too long to have been of use.
    pub(crate) fn accepts(&self, claimed: &[Natural]) -> bool {
        claimed.iter().all(|prime| {
            self.primes.contains(prime)
                || (prime.significant_bits() <= self.longest_bits && is_probable_prime(prime))
        })
    }
}

pub(crate) fn found_primes(factors: &Factorization) -> Vec<Prime> {
    factors.primes().iter().map(|(prime, _)| prime.clone()).collect()
}

/// The primes of a complete factorisation, or else its cofactor.
pub(crate) fn all_primes(factors: &Factorization) -> Result<Vec<Natural>, Natural> {
    if !factors.is_complete() {
        return Err(factors.cofactor().clone());
    }
    Ok(factors.primes().iter().map(|(prime, _)| prime.get().clone()).collect())
}
