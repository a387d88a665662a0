//! Many variables: solving on a small subspace.

use isotrope_arith::Random;
use isotrope_matrix::{IntegerMatrix, vector};
use malachite::Integer;

use super::route::{Patience, Route};
use crate::Options;
use crate::solve::solve_system;
use crate::system::{System, spread, tidy_basis};

/// Beyond this many variables, lattice reduction costs more than the shorter primes save.
pub(super) const LARGEST: usize = 20;

/// The variables of a drawn section: room for the paper's route, with some to spare.
const DRAWN: usize = 16;

/// The conic route without steering, on the first variables.
pub(super) fn try_leading(
    system: &System,
    options: &Options,
    random: &mut Random,
) -> Option<Vec<Integer>> {
    let n = system.size();
    let leading = |count: usize| -> Vec<usize> {
        // The last coordinate may be the chart.
        let last = if system.chart().is_some() { n - 1 } else { count.min(n) - 1 };
        (0..count.min(n) - 1).chain([last]).collect()
    };
    let mut coordinates = leading(13);
    let mut section = system.select(&coordinates);
    // With long entries the last prime is the whole cost, and more variables make it shorter.
    if section.bits() > 64 && n > 13 {
        coordinates = leading(LARGEST);
        section = system.select(&coordinates);
    }
    let point = Route::new(&section, Patience::Brief, options)?.run(&[], random)?;
    Some(spread(n, &coordinates, point))
}

/// Solves sections that contain the `witnesses`, and so have real points.
pub(super) fn try_drawn(
    system: &System,
    witnesses: Option<&IntegerMatrix>,
    patience: Patience,
    options: &Options,
    random: &mut Random,
) -> Option<Vec<Integer>> {
    let rounds = if patience == Patience::Full { 2..6 } else { 0..2 };
    rounds.into_iter().find_map(|round| {
        let basis = draw(system, witnesses, round, random);
        let point = solve_system(&system.restrict(&basis), options).into_point()?;
        Some(basis.combine_rows(&point))
    })
}

/// The witnesses, the last axis, and random vectors: axes in round 0, and later dense ones, on
/// which the forms are as generic as they can be.
pub(super) fn draw(
    system: &System,
    witnesses: Option<&IntegerMatrix>,
    round: u32,
    random: &mut Random,
) -> IntegerMatrix {
    let n = system.size();
    let mut rows =
        IntegerMatrix::stack(n, witnesses.iter().flat_map(|w| w.rows()).map(<[_]>::to_vec));
    rows.push_row(vector::unit(n, n - 1));
    let mut axes: Vec<usize> = (0..n - 1).collect();
    while rows.height() < DRAWN {
        if round == 0 {
            rows.push_row(vector::unit(n, axes.swap_remove(random.below(axes.len()))));
        } else {
            rows.push_row((0..n).map(|_| random.within(round).into()));
        }
    }
    tidy_basis(rows)
}
