//! Factoring with a bounded effort.

use std::collections::BTreeMap;

use malachite::Natural;
use malachite::base::num::arithmetic::traits::{Gcd, Pow};
use malachite::base::num::basic::traits::One;
use malachite::base::num::factorization::traits::{ExpressAsPower, Factor};
use malachite::base::num::logic::traits::SignificantBits;
use rusqsieve::{FactorConfig, Parallelism, ProgressAction};

use crate::{Control, Prime, is_probable_prime};

/// How hard to try. Each level is bounded by steps and sizes, never by the clock.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Effort {
    /// About a millisecond beyond primality tests. Always complete below 2⁶⁴.
    Quick,
    /// Up to some ten seconds.
    #[default]
    Standard,
    /// For as long as any method is left.
    Unlimited,
}

/// The primes found in a number, and the part that resisted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization {
    primes: Vec<(Prime, u64)>,
    cofactor: Natural,
}

impl Factorization {
    /// The primes in ascending order, each with its exponent.
    pub fn primes(&self) -> &[(Prime, u64)] {
        &self.primes
    }

    /// What is left unfactored: 1 if nothing is, and 0 for the number 0.
    pub fn cofactor(&self) -> &Natural {
        &self.cofactor
    }

    /// Whether the cofactor is 1.
    pub fn is_complete(&self) -> bool {
        self.cofactor == 1u32
    }
}

/// Options for factoring.
#[derive(Clone, Debug, Default)]
pub struct Factorizer {
    hints: Vec<Natural>,
    effort: Effort,
}

impl Factorizer {
    /// No hints, and [`Effort::Standard`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds numbers that may share factors with those to be factored. None is trusted.
    #[must_use]
    pub fn hints(mut self, hints: impl IntoIterator<Item = Natural>) -> Self {
        self.hints.extend(hints);
        self
    }

    /// Sets how hard to try.
    #[must_use]
    pub fn effort(mut self, effort: Effort) -> Self {
        self.effort = effort;
        self
    }

    /// Factors `n` as far as the effort allows, or until the [`Control`] in charge is cancelled.
    pub fn factor(&self, n: &Natural) -> Factorization {
        if *n == 0u32 {
            return Factorization { primes: Vec::new(), cofactor: n.clone() };
        }
        let (mut primes, mut cofactor) = (BTreeMap::new(), Natural::ONE);
        let mut pending = vec![(n.clone(), 1)];
        while let Some((m, e)) = pending.pop() {
            if let Ok(word) = u64::try_from(&m) {
                for (p, k) in word.factor() {
                    *primes.entry(Prime::already_tested(p)).or_default() += e * u64::from(k);
                }
            } else if Control::current().run(|| is_probable_prime(&m)) == Ok(true) {
                *primes.entry(Prime::already_tested(m)).or_default() += e;
            } else if let Some((root, k)) = m.express_as_power() {
                pending.push((root, e * k));
            } else if let Some(d) = self.divisor(&m) {
                pending.extend([(m / &d, e), (d, e)]);
            } else {
                cofactor *= m.pow(e);
            }
        }
        Factorization { primes: primes.into_iter().collect(), cofactor }
    }

    fn divisor(&self, n: &Natural) -> Option<Natural> {
        let small = (2..1000u32).map(Natural::from);
        let hinted = self.hints.iter().cloned().chain(small).map(|h| h.gcd(n));
        hinted.into_iter().find(|d| *d != 1u32 && d != n).or_else(|| {
            let limit = match self.effort {
                Effort::Quick => 80,
                Effort::Standard => 225,
                Effort::Unlimited => 512,
            };
            if n.significant_bits() > limit {
                return None;
            }
            let wide = rusqsieve::Natural::<8>::from_decimal(&n.to_string()).ok()?;
            let config = FactorConfig::default().with_parallelism(Parallelism::threads(1)?);
            let control = Control::current();
            let found = rusqsieve::factor_with_progress(wide, config, |_| {
                if control.is_cancelled() {
                    ProgressAction::Cancel
                } else {
                    ProgressAction::Continue
                }
            });
            let d = found.ok()?.expanded().next()?.to_string().parse::<Natural>().ok()?.gcd(n);
            (d != 1u32 && d != *n).then_some(d)
        })
    }
}
