//! From rational numbers to coprime integers.

use isotrope_matrix::{RationalMatrix, vector};
use malachite::Integer;
use malachite_q::Rational;

/// The positive multiple with coprime integer coordinates.
pub(crate) fn cleared(xs: impl Iterator<Item = Rational>) -> Vec<Integer> {
    let (column, _) = RationalMatrix::stack(1, xs.map(|x| [x])).clear_denominators();
    let content = Integer::from(vector::content(column.entries())).max(1.into());
    column.entries().iter().map(|x| x / &content).collect()
}
