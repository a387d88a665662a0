//! The search for values that are tolerated primes times one probable prime.

mod plan;
mod race;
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
use race::Race;
use sieve::Coefficients;
use survivors::Survivors;

/// After this many draws a batch is tested even if it is not full, so that a hit is not held back
/// by draws that yield nothing more.
const DRAWS_PER_BATCH: usize = 1 << 16;

/// Draws between checkpoints: about a microsecond of sieving.
const DRAWS_PER_CHECK: usize = 64;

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

    /// Whether the cofactor needs no test.
    fn is_short(&self) -> bool {
        self.cofactor <= u32::MAX
    }
}

/// Yields, lazily and in order, the draws whose value is tolerated primes times one more factor.
///
/// The value of a draw m is Σ `coefficients[k]`·`m[k]`; for a polynomial, draw its monomials. Its
/// cofactor is its absolute value with the `tolerated` primes removed. A draw is a hit if its
/// value is zero, or if `admit` accepts the value and the cofactor is below 2³² or a base-2
/// probable prime. `admit` is asked after a first sieve and before any exponentiation.
///
/// If a coefficient has more than 32 bits, a sieve drops nonzero values with a small prime factor
/// that is not tolerated, even those with a short cofactor. It goes deeper for longer coefficients.
///
/// From 800 bits, the work is spread over the current rayon pool. The search reads some way ahead
/// in `draws`, but the hits do not depend on the threads or the [`Kernel`]. It reports
/// [`Event::Candidates`](crate::Event::Candidates), counting Fermat tests.
///
/// # Cost
/// For values of b bits, about b/20 Fermat tests to a hit, each of b modular squarings.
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
    draws: impl Iterator<Item = [i64; K]> + Send,
    mut admit: impl FnMut(&Integer) -> bool + Send,
) -> impl Iterator<Item = Hit<K>> {
    prime_values_where(coefficients, tolerated, draws, move |_, value| admit(value))
}

/// As [`prime_values`], with an `admit` that sees the draw as well as its value.
///
/// ```
/// use isotrope_arith::{Integer, prime_values_where};
///
/// let coefficients = [Integer::from(1u128 << 100), Integer::from(1)];
/// let draws = (0..).map(|t| [1, t]);
/// let hit = prime_values_where(&coefficients, &[], draws, |[_, t], _| t % 4 == 3).next();
/// assert_eq!(hit.unwrap().multipliers(), &[1, 331]);
/// ```
pub fn prime_values_where<const K: usize>(
    coefficients: &[Integer; K],
    tolerated: &[Prime],
    draws: impl Iterator<Item = [i64; K]> + Send,
    admit: impl FnMut(&[i64; K], &Integer) -> bool + Send,
) -> impl Iterator<Item = Hit<K>> {
    search(Kernel::current(), coefficients, tolerated, draws, admit)
}

fn search<const K: usize>(
    kernel: Kernel,
    coefficients: &[Integer; K],
    tolerated: &[Prime],
    draws: impl Iterator<Item = [i64; K]> + Send,
    admit: impl FnMut(&[i64; K], &Integer) -> bool + Send,
) -> impl Iterator<Item = Hit<K>> {
    let plan = Plan::new(coefficients.iter().map(|c| c.significant_bits()).max().unwrap_or(0));
    let mut survivors = Survivors::new(Coefficients::new(coefficients), tolerated, plan, admit);
    let batch_size = kernel.batch_size(plan.bits);
    let mut draws = draws.fuse().enumerate();
    let next_batch = move || {
        let mut batch = Vec::new();
        for (index, multipliers) in draws.by_ref() {
            if let Some(value) = survivors.value(&multipliers) {
                let hit = Hit { multipliers, cofactor: cofactor(&value, tolerated), value };
                let is_short = hit.is_short();
                batch.extend((is_short || hit.cofactor.odd()).then_some(hit));
                if is_short || batch.len() == batch_size {
                    break;
                }
            }
            if index % DRAWS_PER_CHECK == DRAWS_PER_CHECK - 1 {
                checkpoint();
                if index % DRAWS_PER_BATCH == DRAWS_PER_BATCH - 1 && !batch.is_empty() {
                    break;
                }
            }
        }
        (!batch.is_empty()).then_some(batch)
    };
    let mut race = Race::new(kernel, plan, next_batch);
    std::iter::from_fn(move || race.next_hits()).flatten()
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
