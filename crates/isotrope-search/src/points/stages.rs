//! The heights by which a search deepens.

use crate::equations::Equations;

/// Up to this height every stage is quick, and doubling keeps the first point found near the least.
const DOUBLING: u64 = 1 << 12;

/// Increasing heights that end in `most`. Each stage costs about four times the one before, so the
/// earlier ones add a third to the last.
pub(super) fn heights(equations: &Equations, most: u64) -> impl Iterator<Item = u64> + Clone {
    // The growth of the height, in quarters. The cost grows as the power n·d/(n + 1) of the height
    // for two forms with zeros of dimension d, 2/3 on a curve, and n − 2 for one form.
    let quarters: u128 = match equations.size.saturating_sub(equations.hessians.len()) {
        _ if equations.is_curve() => 32,
        0..=2 => 16,
        3 => 9,
        4 => 7,
        5 => 6,
        _ => 5,
    };
    std::iter::successors(Some(1).filter(|_| most > 0), move |&height: &u64| {
        let quarters = if height < DOUBLING { quarters.min(8) } else { quarters };
        let next = (u128::from(height) * quarters / 4).max(u128::from(height) + 1);
        // A stage that falls short of `most` by less than a third of a step would be nearly wasted.
        let is_last = next.saturating_mul(quarters + 8) / 12 >= u128::from(most);
        Some(if is_last { most } else { next as u64 }).filter(|_| height < most)
    })
}
