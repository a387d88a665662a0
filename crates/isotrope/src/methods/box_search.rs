//! The box search, on a system.

use isotrope_matrix::vector;
use isotrope_search::{BoxSearch, MOST_BOX_VARIABLES};
use malachite::Integer;

use crate::system::{System, spread};

/// Runs `search` on the leading variables. The search needs a chart to be its first coordinate,
/// so in an affine system the last coordinate goes to the front.
pub(crate) fn try_short(
    system: &System,
    search: impl FnOnce(&BoxSearch) -> Option<Vec<Integer>>,
) -> Option<Vec<Integer>> {
    let n = system.size();
    let Some(chart) = system.chart() else { return search(&BoxSearch::new(&system.forms())) };
    let order: Vec<usize> = [n - 1].into_iter().chain(0..n - 1).take(MOST_BOX_VARIABLES).collect();
    let is_last_coordinate = vector::is_zero(&chart[..n - 1]);
    let zero = search(&BoxSearch::new(&system.select(&order).forms()).affine(is_last_coordinate))?;
    Some(spread(n, &order, zero)).filter(|zero| system.admits(zero))
}
