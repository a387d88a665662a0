//! The search for values that are tolerated primes times one probable prime.

mod plan;
mod round;
mod sieve;
mod survivors;
#[cfg(test)]
mod tests;

use malachite::base::num::arithmetic::traits::{DivExactAssign, DivisibleBy, Parity};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use crate::control::checkpoint;
use crate::{Kernel, Prime};
use plan::Plan;
use round::Round;
use sieve::Coefficients;
use survivors::Survivors;

/// After this many draws a round is tested even if it is not full, so that a hit is not held back
/// by draws that yield nothing more.
const DRAWS_PER_ROUND: usize = 1 << 16;

/// A candidate that [`prime_values`] accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hit<const K: usize> {
    multipliers: [i64; K],
    value: Integer,
    cofactor: Natural,
}

impl<const K: usize> Hit<K> {
    /// The draw that gave it.
    pub fn multipliers(&self) -> &[i64; K] {
        &self.multipliers
    }

    /// The sum of the coefficients times the multipliers.
    pub fn value(&self) -> &Integer {
        &self.value
    }

    /// The absolute value without the tolerated primes: below 2³², or a base-2 probable prime.
    pub fn cofactor(&self) -> &Natural {
        &self.cofactor
    }
}

/// Yields, lazily and in order, the draws whose value is easy to factor.
///
/// The value of a draw m is Σ `coefficients[k]`·`m[k]`; for a polynomial, draw its monomials. Its
/// cofactor is its absolute value with the `tolerated` primes removed. A draw is a hit if its
/// value is zero, or if `admit` accepts the value and the cofactor is below 2³² or a base-2
/// probable prime. `admit` is asked after sieving and before any exponentiation.
///
/// If a coefficient has more than 32 bits, a sieve drops nonzero values with a small prime factor
/// that is not tolerated, even those with a short cofactor. It goes deeper for longer coefficients.
///
/// From 800 bits, the work is spread over the current rayon pool. The search reads some way ahead
/// in `draws`, but neither that nor the hits depend on the threads or the [`Kernel`]. It reports
/// [`Event::Candidates`](crate::Event::Candidates), counting Fermat tests.
///
/// ```
/// use isotrope_arith::{Integer, Natural, prime_values};
///
/// // The first prime after 2¹⁰⁰.
/// let coefficients = [Integer::from(1u128 << 100), Integer::from(1)];
/// let hit = prime_values(&coefficients, &[], (0..).map(|t| [1, t]), |_| true).next().unwrap();
/// assert_eq!(hit.multipliers(), &[1, 277]);
/// assert_eq!(*hit.cofactor(), Natural::from((1u128 << 100) + 277));
/// ```
pub fn prime_values<const K: usize>(
    coefficients: &[Integer; K],
    tolerated: &[Prime],
    draws: impl Iterator<Item = [i64; K]>,
    admit: impl FnMut(&Integer) -> bool,
) -> impl Iterator<Item = Hit<K>> {
    search(Kernel::current(), coefficients, tolerated, draws, admit)
}

fn search<const K: usize>(
    kernel: Kernel,
    coefficients: &[Integer; K],
    tolerated: &[Prime],
    draws: impl Iterator<Item = [i64; K]>,
    mut admit: impl FnMut(&Integer) -> bool,
) -> impl Iterator<Item = Hit<K>> {
    let plan = Plan::new(coefficients.iter().map(|c| c.significant_bits()).max().unwrap_or(0));
    let mut survivors = Survivors::new(Coefficients::new(coefficients), tolerated, plan, draws);
    let mut round = Round::new(kernel, plan);
    std::iter::from_fn(move || {
        loop {
            if let Some(hit) = round.next_hit() {
                return Some(hit);
            }
            let mut allowance = DRAWS_PER_ROUND;
            while let Some(multipliers) = survivors.next_within(&mut allowance) {
                checkpoint();
                let value = survivors.coefficients.value(&multipliers);
                if value != 0 && !admit(&value) {
                    continue;
                }
                let cofactor = cofactor(&value, tolerated);
                let hopeless = cofactor.even() && cofactor > u32::MAX;
                if !hopeless && !round.push(Hit { multipliers, value, cofactor }) {
                    break;
                }
            }
            if round.is_empty() && allowance > 0 {
                return None;
            }
        }
    })
}

fn cofactor(value: &Integer, tolerated: &[Prime]) -> Natural {
    let mut rest = value.unsigned_abs_ref().clone();
    let Some(twos) = rest.trailing_zeros() else { return rest };
    for prime in tolerated.iter().map(Prime::get) {
        if *prime == 2u32 && rest.even() {
            rest >>= twos;
        }
        while (&rest).divisible_by(prime) {
            rest.div_exact_assign(prime);
        }
    }
    rest
}
