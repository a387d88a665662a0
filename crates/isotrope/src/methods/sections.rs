//! Many variables: small subspaces to solve on.

use isotrope_arith::Random;
use isotrope_matrix::{IntegerMatrix, vector};

use crate::system::{System, tidy_basis};

/// The first `count` coordinates, or all if there are fewer. The chart is always among them.
pub(crate) fn leading(system: &System, count: usize) -> Vec<usize> {
    let n = system.size();
    let last = if system.chart().is_some() { n - 1 } else { count.min(n) - 1 };
    (0..count.min(n) - 1).chain([last]).collect()
}

/// The witnesses, the last axis, and random vectors: axes in round 0, and later dense ones, on
/// which the forms are as generic as they can be.
pub(crate) fn draw(
    system: &System,
    witnesses: Option<&IntegerMatrix>,
    size: usize,
    round: u32,
    random: &mut Random,
) -> IntegerMatrix {
    let n = system.size();
    let mut rows =
        IntegerMatrix::stack(n, witnesses.iter().flat_map(|w| w.rows()).map(<[_]>::to_vec));
    rows.push_row(vector::unit(n, n - 1));
    let mut axes: Vec<usize> = (0..n - 1).collect();
    while rows.height() < size {
        if round == 0 {
            rows.push_row(vector::unit(n, axes.swap_remove(random.below(axes.len()))));
        } else {
            rows.push_row((0..n).map(|_| random.within(round).into()));
        }
    }
    tidy_basis(rows)
}
