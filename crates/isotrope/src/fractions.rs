//! From rational numbers to coprime integers.

use isotrope_matrix::{RationalMatrix, vector};
use malachite::Integer;
use malachite_q::Rational;

/// The positive multiple with coprime integer coordinates.
pub(crate) fn cleared(xs: impl Iterator<Item = Rational>) -> Vec<Integer> {
    let (column, _) = RationalMatrix::stack(1, xs.map(|x| [x])).clear_denominators();
    // From the end, where an affine point has its 1, which spares the gcd of long coordinates.
    let content = Integer::from(vector::content(column.entries().iter().rev())).max(1.into());
    column.entries().iter().map(|x| x / &content).collect()
}
