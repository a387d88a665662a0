//! The search for values that are small primes times one probable prime.

use malachite::base::num::arithmetic::traits::{CoprimeWith, Primorial};
use malachite::base::num::factorization::traits::RemovePowerAssign;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use crate::control::checkpoint;
use crate::{Kernel, Prime};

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

/// Yields the draws whose value is tolerated primes times a short number or a probable prime.
pub fn prime_values<const K: usize>(
    coefficients: &[Integer; K],
    tolerated: &[Prime],
    draws: impl Iterator<Item = [i64; K]>,
    mut admit: impl FnMut(&Integer) -> bool,
) -> impl Iterator<Item = Hit<K>> {
    let bits = coefficients.iter().map(SignificantBits::significant_bits).max().unwrap_or(0);
    let sieve = Natural::primorial(if bits < 32 { 1 } else { 2 * bits });
    draws.filter_map(move |multipliers| {
        checkpoint();
        let value: Integer =
            coefficients.iter().zip(multipliers).map(|(c, m)| c * Integer::from(m)).sum();
        let mut cofactor = value.unsigned_abs_ref().clone();
        if cofactor != 0u32 {
            for p in tolerated {
                cofactor.remove_power_assign(p.get());
            }
            let short = cofactor.significant_bits() <= 32;
            let alone = std::slice::from_ref(&cofactor);
            if !((&cofactor).coprime_with(&sieve)
                && admit(&value)
                && (short || Kernel::current().fermat_base_2(alone)[0]))
            {
                return None;
            }
        }
        Some(Hit { multipliers, value, cofactor })
    })
}
