//! Hilbert symbols and squares in the completions of ℚ.

use malachite::Integer;
use malachite::base::num::arithmetic::traits::JacobiSymbol;

use crate::Place;
use crate::square_class::{clash, class_at_odd, class_of, split_at_odd};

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
    let [x, y] = match place {
        Place::Finite(p) if *p.get() != 2u32 => {
            // The class of one unit part matters only if the other valuation is odd.
            let (alpha, u) = split_at_odd(a, p.get());
            let (beta, v) = split_at_odd(b, p.get());
            [
                class_at_odd(alpha, beta && u.jacobi_symbol(p.get()) < 0),
                class_at_odd(beta, alpha && v.jacobi_symbol(p.get()) < 0),
            ]
        }
        _ => [a, b].map(|n| class_of(n, place)),
    };
    if clash(x, y, place) { -1 } else { 1 }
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
    *a == 0 || class_of(a, place) == 0
}
