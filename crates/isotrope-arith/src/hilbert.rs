//! Hilbert symbols and squares in the completions of ℚ, by the formulas of J.-P. Serre,
//! *A Course in Arithmetic*, Springer, 1973, chapter III.

use std::fmt;

use malachite::base::num::arithmetic::traits::{JacobiSymbol, ModNeg, Parity};
use malachite::base::num::factorization::traits::RemovePower;
use malachite::base::num::logic::traits::BitAccess;
use malachite::{Integer, Natural};

use crate::Prime;

/// A place of ℚ, which names one of its completions.
///
/// ```
/// use isotrope_arith::{Place, primes_up_to};
///
/// assert_eq!(Place::Real.to_string(), "∞");
/// assert_eq!(Place::Finite(primes_up_to(2).remove(0)).to_string(), "2");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Place {
    /// The real numbers.
    Real,
    /// The p-adic numbers.
    Finite(Prime),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Real => f.pad("∞"),
            Self::Finite(p) => p.fmt(f),
        }
    }
}

/// Returns 1 if z² = ax² + by² has a nonzero solution at `place`, −1 if not, and 0 if ab = 0.
///
/// # Cost
/// A division of each argument by a power of p, and at most two Jacobi symbols modulo p.
///
/// ```
/// use isotrope_arith::{Integer, Place, hilbert_symbol, primes_up_to};
///
/// // x² + y² + z² has no zero over ℝ or ℚ₂, and has one at every other place.
/// let symbol = |place| hilbert_symbol(&Integer::from(-1), &Integer::from(-1), &place);
/// assert_eq!(symbol(Place::Real), -1);
/// assert!(primes_up_to(5).into_iter().map(Place::Finite).map(symbol).eq([-1, 1, 1]));
/// ```
pub fn hilbert_symbol(a: &Integer, b: &Integer, place: &Place) -> i8 {
    if *a == 0 || *b == 0 {
        return 0;
    }
    // With a = p^α·u and b = p^β·v, only the parities of α and β matter.
    let insoluble = match place {
        Place::Real => *a < 0 && *b < 0,
        Place::Finite(p) if *p.get() == 2u32 => {
            let ((alpha, u), (beta, v)) = (split_at_two(a), split_at_two(b));
            (u % 4 == 3 && v % 4 == 3)
                ^ (alpha && matches!(v, 3 | 5))
                ^ (beta && matches!(u, 3 | 5))
        }
        Place::Finite(p) => {
            let p = p.get();
            let ((alpha, u), (beta, v)) = (split_at_odd(a, p), split_at_odd(b, p));
            (alpha && beta && p.get_bit(1))
                ^ (alpha && v.jacobi_symbol(p) < 0)
                ^ (beta && u.jacobi_symbol(p) < 0)
        }
    };
    if insoluble { -1 } else { 1 }
}

/// Whether `a` is a square at `place`. Zero is one.
///
/// ```
/// use isotrope_arith::{Integer, Natural, Place, Prime, is_local_square};
///
/// let two = Place::Finite(Prime::new(Natural::from(2u32)).unwrap());
/// assert!(is_local_square(&Integer::from(-7), &two));
/// assert!(!is_local_square(&Integer::from(-7), &Place::Real));
/// ```
pub fn is_local_square(a: &Integer, place: &Place) -> bool {
    match place {
        _ if *a == 0 => true,
        Place::Real => *a > 0,
        Place::Finite(p) if *p.get() == 2u32 => split_at_two(a) == (false, 1),
        Place::Finite(p) => {
            let (odd_valuation, unit) = split_at_odd(a, p.get());
            !odd_valuation && unit.jacobi_symbol(p.get()) == 1
        }
    }
}

/// Whether 2 divides the nonzero `a` an odd number of times, and what is left, modulo 8.
fn split_at_two(a: &Integer) -> (bool, u8) {
    let magnitude = a.unsigned_abs_ref();
    let twos = magnitude.trailing_zeros().unwrap_or(0);
    let bit = |i: u64| u8::from(magnitude.get_bit(twos + i)) << i;
    let unit = 1 + bit(1) + bit(2);
    (twos.odd(), if *a < 0 { 8 - unit } else { unit })
}

/// Whether `p` divides the nonzero `a` an odd number of times, and what is left, modulo `p`.
fn split_at_odd(a: &Integer, p: &Natural) -> (bool, Natural) {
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
