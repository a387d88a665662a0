//! The primes of a number, and every way to make one choice at each.

use isotrope_arith::primes_up_to;
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{ModInverse, ModSub};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::factorization::traits::RemovePowerAssign;
use malachite::base::num::logic::traits::SignificantBits;

use super::stop::Stop;

/// A guess divides by the primes up to this.
const GUESSED_FROM: u32 = 100;

/// Gives primes among which are all those of a number, or else the part of it that resists. They
/// are not tested again.
pub(crate) type Factor<'a> = &'a mut dyn FnMut(&Natural) -> Result<Vec<Natural>, Natural>;

/// The small primes of `n`, and the rest of it as if that were prime. If the rest is short it
/// refuses, as the truth then costs no more.
pub(super) fn guess_primes(n: &Natural) -> Result<Vec<Natural>, Natural> {
    let mut rest = n.clone();
    let mut factors: Vec<_> = primes_up_to(GUESSED_FROM).iter().map(|p| p.get().clone()).collect();
    factors.retain(|p| rest.remove_power_assign(p) > 0);
    if rest.significant_bits() <= 64 {
        return Err(rest);
    }
    factors.push(rest);
    Ok(factors)
}

/// The primes of a positive number, with their exponents.
pub(super) fn prime_powers(n: &Natural, factor: Factor) -> Result<Vec<(Natural, u64)>, Stop> {
    let mut powers = Vec::new();
    if *n == 1u32 {
        return Ok(powers);
    }
    let mut rest = n.clone();
    for prime in factor(n).map_err(Stop::Unfactored)? {
        let exponent = if prime > 1u32 { rest.remove_power_assign(&prime) } else { 0 };
        if exponent > 0 {
            powers.push((prime, exponent));
        }
    }
    if rest == 1u32 { Ok(powers) } else { Err(Stop::Unfactored(rest)) }
}

/// A residue class.
#[derive(Clone)]
pub(super) struct Class {
    /// Less than the modulus.
    pub(super) residue: Natural,
    pub(super) modulus: Natural,
}

impl Class {
    pub(super) const EVERYTHING: Self = Self { residue: Natural::ZERO, modulus: Natural::ONE };

    /// The intersection with a class of coprime modulus.
    pub(super) fn meet(self, other: &Self) -> Self {
        if other.modulus == 1u32 {
            return self;
        }
        if self.modulus == 1u32 {
            return other.clone();
        }
        let q = &other.modulus;
        let inverse = (&self.modulus % q).mod_inverse(q).expect("the moduli are coprime");
        let steps = (&other.residue).mod_sub(&self.residue % q, q) * inverse % q;
        Self { residue: self.residue + steps * &self.modulus, modulus: self.modulus * q }
    }
}

/// Runs through the lists whose i-th entry is below `counts[i]`.
pub(super) struct Choices {
    counts: Vec<u64>,
    next: Option<Vec<u64>>,
}

impl Choices {
    pub(super) fn new(counts: Vec<u64>) -> Self {
        let next = if counts.contains(&0) { None } else { Some(vec![0; counts.len()]) };
        Self { counts, next }
    }

    /// How many lists there are in all, or `u64::MAX` if that is less.
    pub(super) fn total(&self) -> u64 {
        self.counts.iter().fold(1, |product, &count| product.saturating_mul(count))
    }
}

impl Iterator for Choices {
    type Item = Vec<u64>;

    fn next(&mut self) -> Option<Vec<u64>> {
        let current = self.next.take()?;
        if let Some(i) = (0..current.len()).find(|&i| current[i] + 1 < self.counts[i]) {
            let mut next = current.clone();
            next[..i].fill(0);
            next[i] += 1;
            self.next = Some(next);
        }
        Some(current)
    }
}
