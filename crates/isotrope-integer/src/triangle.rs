//! Parameters of a coset that settle its coordinates one after another.

use malachite::Integer;

use crate::coset::Coset;
use crate::interval::Interval;

/// Parameters are fixed from the last to the first. With those after `level` fixed, which gives the
/// point `partial`, returns the values of that one that put within `bounds` every coordinate that
/// it is the last to move.
pub(crate) fn allowed(
    coset: &Coset,
    level: usize,
    partial: &[Integer],
    bounds: &Interval,
) -> Interval {
    let directions = coset.directions();
    let mut allowed = Interval::default();
    for (j, slope) in directions.row(level).iter().enumerate() {
        if *slope != 0 && (0..level).all(|i| directions[(i, j)] == 0) {
            allowed = allowed.intersection(bounds.preimage(slope, &partial[j]));
        }
    }
    allowed
}

/// A change of parameters after which each is the last to move some coordinate. The last parameter
/// settles the first coordinate in `order` that varies, and so on.
pub(crate) fn change(coset: &Coset, order: &[usize]) -> Coset {
    let rows: Vec<usize> = (0..coset.dimension()).collect();
    let decomposition = coset.directions().submatrix(&rows, order).hermite_decomposition();
    Coset::lattice(decomposition.transformation().select_rows(rows.into_iter().rev()))
}
