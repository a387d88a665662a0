//! The square classes of a completion of ℚ as vectors modulo 2, and the Hilbert symbol on them, by
//! the formulas of J.-P. Serre, *A Course in Arithmetic*, Springer, 1973, chapter III.
//!
//! This serves the other isotrope crates, and is no part of the public interface.

use malachite::base::num::arithmetic::traits::{JacobiSymbol, ModNeg, Parity};
use malachite::base::num::factorization::traits::RemovePower;
use malachite::base::num::logic::traits::BitAccess;
use malachite::{Integer, Natural};

use crate::Place;

/// A square class. Zero is the class of the squares, and the product of classes is `^`.
pub type Class = u8;

/// Negative over ℝ; a unit part that is 3 modulo 4 over ℚ₂; and one that is no square elsewhere.
/// Over ℝ and ℚ₂ it is the class of −1.
pub const TWISTED: Class = 1;

/// An odd valuation.
const RAMIFIED: Class = 2;

/// A unit part that is ±3 modulo 8.
const FIVE: Class = 4;

/// The number of bits in a class.
pub fn dimension(place: &Place) -> usize {
    match place {
        Place::Real => 1,
        Place::Finite(p) if *p.get() == 2u32 => 3,
        Place::Finite(_) => 2,
    }
}

/// The class of a number that is not zero.
pub fn class_of(n: &Integer, place: &Place) -> Class {
    match place {
        Place::Real => flag(*n < 0, TWISTED),
        Place::Finite(p) if *p.get() == 2u32 => {
            let magnitude = n.unsigned_abs_ref();
            let twos = magnitude.trailing_zeros().unwrap_or(0);
            let bit = |i: u64| u64::from(magnitude.get_bit(twos + i)) << i;
            class_at_two(twos, 1 + bit(1) + bit(2)) ^ flag(*n < 0, TWISTED)
        }
        Place::Finite(p) => {
            let (is_ramified, unit) = split_at_odd(n, p.get());
            class_at_odd(is_ramified, unit.jacobi_symbol(p.get()) < 0)
        }
    }
}

/// The class over ℚ₂ of `2^twos` times an odd number.
#[inline]
pub fn class_at_two(twos: u64, odd: u64) -> Class {
    flag(odd % 4 == 3, TWISTED)
        | flag(twos % 2 == 1, RAMIFIED)
        | flag(matches!(odd % 8, 3 | 5), FIVE)
}

pub(crate) fn class_at_odd(is_ramified: bool, is_twisted: bool) -> Class {
    flag(is_ramified, RAMIFIED) | flag(is_twisted, TWISTED)
}

/// Whether the Hilbert symbol of two classes is −1.
pub fn clash(x: Class, y: Class, place: &Place) -> bool {
    match place {
        Place::Real => x & y & TWISTED != 0,
        Place::Finite(p) if *p.get() == 2u32 => clash_at_two(x, y),
        Place::Finite(p) => (x & y & RAMIFIED != 0 && p.get().get_bit(1)) != crossed(x, y, TWISTED),
    }
}

/// The same over ℚ₂.
#[inline]
pub fn clash_at_two(x: Class, y: Class) -> bool {
    (x & y & TWISTED != 0) != crossed(x, y, FIVE)
}

/// The part of the symbol that pairs the valuation of each class with this bit of the other.
#[inline]
fn crossed(x: Class, y: Class, bit: Class) -> bool {
    (x & RAMIFIED != 0 && y & bit != 0) != (y & RAMIFIED != 0 && x & bit != 0)
}

#[inline]
fn flag(is_set: bool, bit: Class) -> Class {
    if is_set { bit } else { 0 }
}

/// Whether `p` divides the nonzero `a` an odd number of times, and what is left, modulo `p`.
pub(crate) fn split_at_odd(a: &Integer, p: &Natural) -> (bool, Natural) {
    let magnitude = a.unsigned_abs_ref();
    let (valuation, unit) = split_in_a_word(magnitude, p).unwrap_or_else(|| {
        let (unit, valuation) = magnitude.remove_power(p);
        (valuation, unit % p)
    });
    (valuation.odd(), if *a < 0 { unit.mod_neg(p) } else { unit })
}

/// Reads the valuation and the unit from the residue modulo a one-word power of `p`, which needs
/// no allocation. Fails if that residue is zero.
fn split_in_a_word(n: &Natural, p: &Natural) -> Option<(u64, Natural)> {
    let p = u64::try_from(p).ok()?;
    let mut power = p;
    while let Some(square) = power.checked_mul(power) {
        power = square;
    }
    let mut residue = u64::try_from(&(n % Natural::from(power))).ok().filter(|&r| r != 0)?;
    let mut valuation = 0;
    while residue.is_multiple_of(p) {
        residue /= p;
        valuation += 1;
    }
    Some((valuation, Natural::from(residue % p)))
}

#[cfg(test)]
mod tests {
    use malachite::base::num::arithmetic::traits::Pow;
    use proptest::prelude::*;

    use super::*;
    use crate::{Prime, hilbert_symbol};

    proptest! {
        #[test]
        fn classes_agree_with_the_hilbert_symbol(
            p in prop::sample::select(vec![0u128, 2, 3, 5, 7, 13, 1009, (1 << 89) - 1]),
            units in [-500..500i64, -500..500i64],
            powers in [0..3u64, 0..70u64],
        ) {
            prop_assume!(!units.contains(&0));
            let [a, b] = [0, 1].map(|i| Integer::from(units[i]) * Integer::from(p.max(1)).pow(powers[i]));
            let place = Prime::new(p.into()).map_or(Place::Real, Place::Finite);
            let [x, y] = [&a, &b].map(|n| class_of(n, &place));
            prop_assert_eq!(clash(x, y, &place), hilbert_symbol(&a, &b, &place) < 0);
            prop_assert_eq!(class_of(&(a * b), &place), x ^ y);
        }
    }
}
