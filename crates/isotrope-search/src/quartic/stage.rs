//! One stage of the quartic search: the points between two heights, cut into tiles and pieces.

use std::ops::ControlFlow::{self, Continue};

use isotrope_control::checkpoint;
use malachite::Natural;

use super::QuarticSearch;
use super::axis::Axis;
use super::condition::conditions;
use super::tile::{TILE, Tile};
use super::wheel::Region;
use crate::threads;

/// The rows between two reports, some milliseconds' worth. A smaller tile stays on one thread.
const BATCH_ROWS: f64 = 1e6;

/// A batch gives each thread at least this many pieces, so that few wait for the last one.
const PIECES_FOR_A_THREAD: usize = 8;

/// Threads must keep a piece's points until its turn comes. Where the tables let more pairs than
/// this through, as for a square, the points are visited as they are found, on one thread.
const MOST_KEPT: f64 = 1e5;

pub(super) struct Stage<'a> {
    search: &'a QuarticSearch,
    covered: [i64; 2],
    bounds: [i64; 2],
    /// The pieces of work in the tiles so far.
    pieces: u64,
}

impl<'a> Stage<'a> {
    /// The points with `st ≠ 0` for which `[|s|, t]` is within `bounds` and not within `covered`.
    pub(super) fn new(search: &'a QuarticSearch, covered: [i64; 2], bounds: [i64; 2]) -> Self {
        Self { search, covered, bounds, pieces: 0 }
    }

    /// `progress` is told now and then what share of the stage is done.
    pub(super) fn run<B>(
        mut self,
        mut progress: impl FnMut(f64),
        visit: &mut impl FnMut(i64, u64, &Natural) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let QuarticSearch { coefficients: g, sectors, .. } = self.search;
        let [below, above, top] = sectors.extent(self.bounds);
        if top == 0 {
            return Continue(());
        }
        let conditions = conditions(g, self.bounds);
        if conditions.iter().any(|condition| condition.density() == 0.0) {
            return Continue(());
        }
        let axes = [Axis::new(g.iter(), below.max(above)), Axis::new(g.iter().rev(), top)];
        // The shares of the numerators and of the denominators that lie up to a value.
        let left = axes[0].position(-below);
        let across = |s: i64| (axes[0].position(s) - left) / (axes[0].position(above) - left);
        let upwards = |t: i64| axes[1].position(t) / axes[1].position(top);
        let mut band_start = 0.0;
        for denominators in chunks(axes[1].values(0, top), TILE[1]) {
            let band_end = upwards(denominators[denominators.len() - 1]);
            let mut block_start = 0.0;
            for numerators in chunks(axes[0].values(below, above), TILE[0]) {
                let block_end = across(numerators[numerators.len() - 1]);
                let mut within_tile = |done: f64| {
                    let swept = block_start + done * (block_end - block_start);
                    progress(band_start + swept * (band_end - band_start));
                };
                if block_start > 0.0 {
                    within_tile(0.0);
                }
                let (numerators, denominators) = (&numerators[..], &denominators[..]);
                let region = Region { numerators, denominators, axes: &axes, sectors };
                self.sieve(&Tile::new(&conditions, &region, self.covered), within_tile, visit)?;
                block_start = block_end;
            }
            band_start = band_end;
        }
        Continue(())
    }

    fn sieve<B>(
        &mut self,
        tile: &Tile,
        mut progress: impl FnMut(f64),
        visit: &mut impl FnMut(i64, u64, &Natural) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let search = self.search;
        let owns = |class: &usize| search.part.owns(scattered(self.pieces + *class as u64));
        let classes: Vec<usize> = (0..tile.classes()).filter(owns).collect();
        self.pieces += tile.classes() as u64;
        let batch = (BATCH_ROWS / (1.0 + tile.rows_in_a_class())) as usize + 1;
        let is_worth_threads = classes.len() > batch && tile.survivors_in_a_class() <= MOST_KEPT;
        let threads = if is_worth_threads { threads::available() } else { 1 };
        let batch = if threads > 1 { threads * batch.max(PIECES_FOR_A_THREAD) } else { batch };
        let mut tables = tile.tables();
        for (index, pieces) in classes.chunks(batch).enumerate() {
            if index > 0 {
                progress((index * batch) as f64 / classes.len() as f64);
            }
            if threads > 1 {
                let points = points_in_parallel(search, tile, pieces);
                points.iter().flatten().try_for_each(|(s, t, root)| visit(*s, *t, root))?;
                continue;
            }
            let mut confirm = |s, t| {
                checkpoint();
                search.root_at(s, t).map_or(Continue(()), |root| visit(s, t, &root))
            };
            pieces.iter().try_for_each(|&class| tile.sieve(class, &mut tables, &mut confirm))?;
        }
        Continue(())
    }
}

/// The points of each class.
fn points_in_parallel(
    search: &QuarticSearch,
    tile: &Tile,
    classes: &[usize],
) -> Vec<Vec<(i64, u64, Natural)>> {
    let points_of = |tables: &mut _, &class: &usize| {
        let mut points = Vec::new();
        let mut keep = |s, t| {
            points.extend(search.root_at(s, t).map(|root| (s, t, root)));
            Continue::<()>(())
        };
        _ = tile.sieve(class, tables, &mut keep);
        points
    };
    threads::map(classes, usize::MAX, || tile.tables(), points_of)
}

/// The work in a class depends on its residues, so parts that took the classes in turn would be
/// unequal. Multiplying by the golden ratio deals them out evenly.
fn scattered(piece: u64) -> u64 {
    piece.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 20
}

fn chunks(mut values: impl Iterator<Item = i64>, size: usize) -> impl Iterator<Item = Vec<i64>> {
    std::iter::repeat_with(move || values.by_ref().take(size).collect::<Vec<_>>())
        .take_while(|chunk| !chunk.is_empty())
}
