//! Valuations and square roots in ℚₚ.

use isotrope_arith::{lift_root, sqrt_mod};
use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::factorization::traits::RemovePower;
use malachite::{Integer, Natural};

/// The valuation at `p`, with `u64::MAX` for zero.
pub(crate) fn valuation(n: &Integer, p: &Natural) -> u64 {
    if *n == 0 { u64::MAX } else { n.unsigned_abs_ref().remove_power(p).1 }
}

/// A square root of a nonzero square of ℚₚ, with so many digits after its leading zeros.
pub(crate) fn adic_root(square: &Integer, p: &Natural, digits: u64) -> Option<Integer> {
    let (unit, valuation) = square.remove_power(Integer::from(p));
    let mut root = if *p == 2u32 { Natural::ONE } else { sqrt_mod(&unit, p)? };
    if digits > 1 {
        root = lift_root(&[-unit, Integer::ZERO, Integer::ONE], &root, p, digits)?;
    }
    Some(Integer::from(root * p.pow(valuation / 2)))
}
