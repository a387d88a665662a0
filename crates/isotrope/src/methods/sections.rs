//! Many variables: small subspaces to solve on.

use isotrope_arith::Random;
use isotrope_matrix::{IntegerMatrix, vector};

use crate::system::System;

/// `count` coordinates in random order, or all if there are fewer. One on which the chart does not
/// vanish comes first.
pub(crate) fn coordinates(system: &System, count: usize, random: &mut Random) -> Vec<usize> {
    let (n, mut drawn) = (system.size(), Vec::with_capacity(count));
    drawn.extend(system.chart().and_then(|chart| chart.iter().rposition(|c| *c != 0)));
    let mut others: Vec<usize> = (0..n).filter(|i| !drawn.contains(i)).collect();
    while drawn.len() < count.min(n) {
        drawn.push(others.swap_remove(random.below(others.len())));
    }
    drawn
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
    rows.tidied()
}
