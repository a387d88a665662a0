//! The primes of a number, and every way to make one choice at each.

use isotrope_arith::primes_up_to;
use malachite::Natural;
use malachite::base::num::arithmetic::traits::Crt;
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::factorization::traits::RemovePowerAssign;
use malachite::base::num::logic::traits::SignificantBits;

use crate::outcome::Undecided;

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
pub(super) fn prime_powers(n: &Natural, factor: Factor) -> Result<Vec<(Natural, u64)>, Undecided> {
    let mut powers = Vec::new();
    if *n == 1u32 {
        return Ok(powers);
    }
    let mut rest = n.clone();
    for prime in factor(n).map_err(Undecided::unfactored)? {
        let exponent = if prime > 1u32 { rest.remove_power_assign(&prime) } else { 0 };
        if exponent > 0 {
            powers.push((prime, exponent));
        }
    }
    if rest == 1u32 { Ok(powers) } else { Err(Undecided::unfactored(rest)) }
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
        let residue = self.residue.crt(&self.modulus, &other.residue, &other.modulus);
        Self {
            residue: residue.expect("the moduli are coprime"),
            modulus: self.modulus * &other.modulus,
        }
    }
}

/// The number of lists whose i-th entry is below `counts[i]`, or `u64::MAX` if that is less.
pub(super) fn number_of_branches(counts: &[u64]) -> u64 {
    counts.iter().fold(1, |product, &count| product.saturating_mul(count))
}

/// One of those lists: the digits of `index` to these bases, from the lowest.
pub(super) fn choices(counts: &[u64], mut index: u64) -> Vec<u64> {
    let mut choices = Vec::new();
    for count in counts {
        choices.push(index % count);
        index /= count;
    }
    choices
}
