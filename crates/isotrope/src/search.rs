//! The short search, on a system.

use isotrope_matrix::vector;
use isotrope_quadric::stages::{MOST_VARIABLES, ShortSearch};
use malachite::Integer;

use crate::system::{System, spread};

/// Runs `search` on the leading variables. The search needs a chart to be its first coordinate,
/// so in an affine system the last coordinate goes to the front.
pub(crate) fn short_search<E>(
    system: &System,
    search: impl FnOnce(&ShortSearch) -> Result<Vec<Integer>, E>,
) -> Result<Option<Vec<Integer>>, E> {
    let n = system.size();
    let Some(chart) = system.chart() else {
        return search(&ShortSearch::new(&system.forms())).map(Some);
    };
    let order: Vec<usize> = [n - 1].into_iter().chain(0..n - 1).take(MOST_VARIABLES).collect();
    let is_last_coordinate = vector::is_zero(&chart[..n - 1]);
    let zero =
        search(&ShortSearch::new(&system.select(&order).forms()).affine(is_last_coordinate))?;
    Ok(Some(spread(n, &order, zero)).filter(|zero| system.admits(zero)))
}

/// A solution from a search that `likely` may decline to run.
pub(crate) fn try_short(
    system: &System,
    likely: impl FnOnce(&ShortSearch) -> Option<Vec<Integer>>,
) -> Option<Vec<Integer>> {
    short_search(system, |search| likely(search).ok_or(())).ok()?
}
