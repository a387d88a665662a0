//! Hilbert symbols and squares in the completions of ℚ.

use std::fmt;

use malachite::Integer;
use malachite::base::num::arithmetic::traits::{JacobiSymbol, Parity};
use malachite::base::num::factorization::traits::RemovePower;

use crate::Prime;

/// A place of ℚ, which names one of its completions.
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

fn split(a: &Integer, p: &Prime) -> (bool, Integer) {
    let (unit, valuation) = a.unsigned_abs_ref().remove_power(p.get());
    (valuation.odd(), Integer::from_sign_and_abs(*a > 0, unit))
}

/// Returns 1 if z² = ax² + by² has a nonzero solution at `place`, −1 if not, and 0 if ab = 0.
pub fn hilbert_symbol(a: &Integer, b: &Integer, place: &Place) -> i8 {
    if *a == 0 || *b == 0 {
        return 0;
    }
    let negative = match place {
        Place::Real => *a < 0 && *b < 0,
        Place::Finite(p) => {
            let ((alpha, u), (beta, v)) = (split(a, p), split(b, p));
            let low = |x: &Integer| x.twos_complement_limbs().next().unwrap_or(0) & 7;
            let p = Integer::from(p.get());
            if p == 2 {
                let omega = |x: &Integer| matches!(low(x), 3 | 5);
                (low(&u) & low(&v) & 2 != 0) ^ (alpha && omega(&v)) ^ (beta && omega(&u))
            } else {
                (alpha && beta && low(&p) & 2 != 0)
                    ^ (alpha && v.jacobi_symbol(&p) < 0)
                    ^ (beta && u.jacobi_symbol(&p) < 0)
            }
        }
    };
    if negative { -1 } else { 1 }
}

/// Whether `a` is a square at `place`. Zero is one.
pub fn is_local_square(a: &Integer, place: &Place) -> bool {
    match place {
        Place::Finite(p) if *a != 0 => match split(a, p) {
            (true, _) => false,
            (false, u) if *p.get() == 2u32 => u & Integer::from(7) == 1,
            (false, u) => u.jacobi_symbol(Integer::from(p.get())) == 1,
        },
        _ => *a >= 0,
    }
}
