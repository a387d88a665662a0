//! Which methods to try on a composite, and for how long.

use malachite::Natural;
use malachite::base::num::logic::traits::SignificantBits;

use super::ecm::Curves;
#[cfg(feature = "quadratic-sieve")]
use super::quadratic_sieve;
use super::rho::Rho;
use crate::control::checkpoint;
use crate::{Control, Kernel};

/// How hard to try. Each level is bounded by steps and sizes, never by the clock, so its result is
/// the same on every machine. The times are for [`Kernel::Ifma`]; with the other kernels,
/// elliptic curves take up to ten times as long.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Effort {
    /// At most about a millisecond beyond primality tests. Complete below 2⁶⁴.
    Quick,
    /// Complete up to 230 bits, which can take 15 seconds. In a longer composite it looks for
    /// factors for 3 to 10 seconds. Without the feature `quadratic-sieve` it is complete up to 140
    /// bits.
    #[default]
    Standard,
    /// Goes on until it is done or cancelled.
    Unlimited,
}

/// Up to this length, rho alone is fastest.
const RHO_BITS: u64 = 44;

/// Enough to remove the primes so small that every curve would find them all at once.
const RHO_STEPS: u64 = 512;

/// Up to this length, curves are faster than the quadratic sieve even on two equal primes.
const CURVE_BITS: u64 = 100;

/// What the sieve, or else curves alone, can split within seconds.
const STANDARD_BITS: u64 = if cfg!(feature = "quadratic-sieve") { 230 } else { 140 };

/// Stands in for the sieve, and takes no composite.
#[cfg(not(feature = "quadratic-sieve"))]
mod quadratic_sieve {
    pub(super) fn takes(_bits: u64) -> bool {
        false
    }

    pub(super) fn split(_: &super::Natural) -> Option<Vec<super::Natural>> {
        None
    }
}

/// The memory of the second stage grows with the bound.
const LARGEST_BOUND: u64 = 1_000_000;

/// A number to be split, and how many batches of curves have been through it already.
#[derive(Clone)]
pub(super) struct Composite {
    pub(super) value: Natural,
    pub(super) batches: u64,
}

/// What is left of an effort.
pub(super) struct Allowance {
    /// Composites up to this length are always split, at no charge.
    certain_bits: u64,
    /// For longer ones, in the units of [`product_cost`].
    work: u64,
}

impl Allowance {
    pub(super) fn new(effort: Effort) -> Self {
        let (certain_bits, work) = match effort {
            Effort::Quick => (64, 2_000_000),
            Effort::Standard => (STANDARD_BITS, 30_000_000_000),
            Effort::Unlimited => (u64::MAX, u64::MAX),
        };
        Self { certain_bits, work }
    }

    /// Pays for modular products, or returns false if too little is left.
    pub(super) fn spend(&mut self, bits: u64, products: u64) -> bool {
        if bits <= self.certain_bits {
            return true;
        }
        let left = self.work.checked_sub(products.saturating_mul(product_cost(bits)));
        left.inspect(|&left| self.work = left).is_some()
    }

    /// Returns proper divisors whose product is the composite, which is odd and no perfect power.
    pub(super) fn split(&mut self, composite: &mut Composite) -> Option<Vec<Natural>> {
        let (n, kernel) = (&composite.value, Kernel::current());
        let bits = n.significant_bits();
        let with_quotient = |divisor: Natural| vec![n / &divisor, divisor];
        let rho = |increment, steps| kernel.run(n, Rho { increment, steps }).map(with_quotient);
        if bits <= RHO_BITS {
            return (1..).find_map(|increment| rho(increment, u64::MAX));
        }
        let sieves =
            (CURVE_BITS..=self.certain_bits).contains(&bits) && quadratic_sieve::takes(bits);
        let mut before_sieve =
            if sieves { Some(products_before_sieve(bits, kernel)) } else { None };
        let control = Control::current();
        for attempt in 1.. {
            checkpoint();
            if control.is_cancelled() {
                break;
            }
            let curves = Curves { batch: composite.batches, bound: bound(composite.batches) };
            // Rho goes first, and on a word it keeps pace, in case all curves find both primes.
            if (composite.batches == 0 || (bits <= 64 && attempt > 4))
                && self.spend(bits, 8 * RHO_STEPS)
                && let Some(parts) = rho(attempt, RHO_STEPS * attempt)
            {
                return Some(parts);
            }
            if before_sieve.take_if(|&mut left| left < curves.products()).is_some()
                && let Some(parts) = quadratic_sieve::split(n)
            {
                return Some(parts);
            }
            before_sieve = before_sieve.map(|left| left - curves.products());
            if !self.spend(bits, curves.products()) {
                break;
            }
            composite.batches += 1;
            if let Some(divisor) = kernel.run_in_lanes(n, curves) {
                return Some(with_quotient(divisor));
            }
        }
        None
    }
}

/// The first-stage bound of a batch. It passes 2,000 after 60 curves and 50,000 after 600, near
/// the best bounds for the primes that so many curves find.
fn bound(batch: u64) -> u64 {
    (150 + 150 * batch + 10 * batch.min(1000).pow(2)).min(LARGEST_BOUND)
}

/// The relative cost of one modular product. Past 620 bits, curves no longer share a vector.
fn product_cost(bits: u64) -> u64 {
    (bits / 64 + 2).saturating_pow(2) + if bits > 620 { bits / 3 } else { 0 }
}

/// How much to spend on curves before sieving. The sieve's time doubles every ten bits, and the
/// curves get about a fifth of it; but in eight lanes they beat it outright up to 140 bits. The
/// sieve completes what they leave, so this may depend on the kernel while the result does not.
fn products_before_sieve(bits: u64, kernel: Kernel) -> u64 {
    match kernel {
        Kernel::Ifma => (150 << (bits / 10)).max(80_000_000),
        Kernel::Portable | Kernel::Avx2 => (20 << (bits / 10)).max(4_000_000),
    }
}
