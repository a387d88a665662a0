//! The square classes of one completion of ℚ, as vectors modulo 2.

use isotrope_arith::{lift_root, sqrt_mod};
use malachite::base::num::arithmetic::traits::{JacobiSymbol, Pow};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::factorization::traits::RemovePower;
use malachite::base::num::logic::traits::BitAccess;
use malachite::{Integer, Natural};

/// A square class. Zero is the class of the squares, and the product of classes is `^`.
pub(crate) type Class = u8;

/// Negative over ℝ; a unit part that is 3 modulo 4 over ℚ₂; and one that is no square elsewhere.
const TWISTED: Class = 1;
/// An odd valuation.
const RAMIFIED: Class = 2;
/// A unit part that is ±3 modulo 8.
const FIVE: Class = 4;

/// ℝ or ℚₚ.
#[derive(Clone, Debug)]
pub(crate) enum Completion {
    Real,
    Adic(Natural),
}

impl Completion {
    /// The number of bits in a class.
    pub(crate) fn dimension(&self) -> usize {
        match self {
            Self::Real => 1,
            Self::Adic(p) if *p == 2u32 => 3,
            Self::Adic(_) => 2,
        }
    }

    /// The class of a number that is not zero.
    pub(crate) fn class(&self, n: &Integer) -> Class {
        let negative = *n < 0;
        let magnitude = n.unsigned_abs_ref();
        match self {
            Self::Real => Class::from(negative),
            Self::Adic(p) if *p == 2u32 => {
                let twos = magnitude.trailing_zeros().unwrap_or(0);
                let [second, third] = [1, 2].map(|i| magnitude.get_bit(twos + i));
                flag(second != negative, TWISTED)
                    | flag(twos % 2 == 1, RAMIFIED)
                    | flag(second != third, FIVE)
            }
            Self::Adic(p) => {
                let (valuation, unit) = split(magnitude, p);
                let symbol = match u64::try_from(p) {
                    Ok(word) => u64::try_from(&(unit % p)).map_or(0, |u| u.jacobi_symbol(word)),
                    Err(_) => (unit % p).jacobi_symbol(p),
                };
                flag((symbol < 0) != (negative && p.get_bit(1)), TWISTED)
                    | flag(valuation % 2 == 1, RAMIFIED)
            }
        }
    }

    pub(crate) fn is_nonzero_square(&self, n: &Integer) -> bool {
        *n != 0 && self.class(n) == 0
    }

    /// Whether the Hilbert symbol of two classes is −1.
    pub(crate) fn symbol(&self, x: Class, y: Class) -> bool {
        let both = |bit: Class| x & y & bit != 0;
        let crossed = |i: Class, j: Class| (x & i != 0 && y & j != 0) != (x & j != 0 && y & i != 0);
        match self {
            Self::Real => both(TWISTED),
            Self::Adic(p) if *p == 2u32 => both(TWISTED) != crossed(RAMIFIED, FIVE),
            Self::Adic(p) => (both(RAMIFIED) && p.get_bit(1)) != crossed(RAMIFIED, TWISTED),
        }
    }
}

fn flag(is_set: bool, bit: Class) -> Class {
    if is_set { bit } else { 0 }
}

/// The valuation at `p` of a number that is not zero, and the rest of it.
pub(crate) fn split(n: &Natural, p: &Natural) -> (u64, Natural) {
    if let (Ok(mut rest @ 1..), Ok(word)) = (u64::try_from(n), u64::try_from(p)) {
        let mut valuation = 0;
        while rest.is_multiple_of(word) {
            rest /= word;
            valuation += 1;
        }
        return (valuation, rest.into());
    }
    let (rest, valuation) = n.remove_power(p);
    (valuation, rest)
}

/// The valuation at `p`, with `u64::MAX` for zero.
pub(crate) fn valuation(n: &Integer, p: &Natural) -> u64 {
    if *n == 0 { u64::MAX } else { split(n.unsigned_abs_ref(), p).0 }
}

/// A square root of a nonzero square of ℚₚ, with so many digits after its leading zeros.
pub(crate) fn adic_root(square: &Integer, p: &Natural, digits: u64) -> Option<Integer> {
    let (valuation, unit) = split(square.unsigned_abs_ref(), p);
    let unit = Integer::from_sign_and_abs(*square > 0, unit);
    let mut root = if *p == 2u32 { Natural::ONE } else { sqrt_mod(&unit, p)? };
    if digits > 1 {
        root = lift_root(&[-unit, Integer::ZERO, Integer::ONE], &root, p, digits)?;
    }
    Some(Integer::from(root * p.pow(valuation / 2)))
}

#[cfg(test)]
mod tests {
    use isotrope_arith::{Place, Prime, hilbert_symbol, is_local_square};
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn classes_agree_with_the_hilbert_symbol(
            p in prop::sample::select(vec![0u128, 2, 3, 5, 7, 13, 1009, (1 << 89) - 1]),
            units in [-500..500i64, -500..500i64],
            powers in [0..3u64, 0..70u64],
        ) {
            prop_assume!(!units.contains(&0));
            let [a, b] = [0, 1].map(|i| Integer::from(units[i]) * Integer::from(p.max(1)).pow(powers[i]));
            let (completion, place) = match Prime::new(p.into()) {
                Some(prime) => (Completion::Adic(p.into()), Place::Finite(prime)),
                None => (Completion::Real, Place::Real),
            };
            let [x, y] = [&a, &b].map(|n| completion.class(n));
            prop_assert_eq!(completion.symbol(x, y), hilbert_symbol(&a, &b, &place) < 0);
            prop_assert_eq!(y == 0, is_local_square(&b, &place));
            prop_assert_eq!(completion.class(&(a * b)), x ^ y);
        }
    }
}
