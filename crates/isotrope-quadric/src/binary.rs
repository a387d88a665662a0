//! The form `ax² + 2bxy + cy²` on the first two variables.

use isotrope_matrix::Symmetric;
use isotrope_poly::quadratic::square_root;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Square;

/// `b² − ac`.
pub(crate) fn discriminant(gram: &Symmetric) -> Integer {
    (&gram[(0, 1)]).square() - &gram[(0, 0)] * &gram[(1, 1)]
}

/// A zero, if the discriminant is a square. `a` must not be zero.
pub(crate) fn binary_zero(gram: &Symmetric) -> Option<Vec<Integer>> {
    let root = square_root(&discriminant(gram))?;
    Some(vec![root - &gram[(0, 1)], gram[(0, 0)].clone()])
}
