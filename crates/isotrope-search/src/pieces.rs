//! Running the pieces of a search on many threads, with the results in the order of one.

use std::ops::ControlFlow;

use isotrope_control::checkpoint;
use malachite::Integer;

use crate::equations::Sink;
use crate::{Part, threads};

/// The steps that are taken on the caller's thread, so that a short search starts no pool.
const SOLO_STEPS: f64 = 5e6;

/// The steps for each thread between two meetings, at which the points are handed over.
const ROUND_STEPS: f64 = 2e7;

/// The pieces for each thread in a round: enough to even out their lengths, and not so many that
/// the list of their results is large.
const FEWEST_PIECES: usize = 4;
const MOST_PIECES: usize = 256;

/// The coordinates that wait to be handed over, at most: 16 MB.
const BUFFER: usize = 1 << 19;

/// A search in numbered pieces, each of which always finds the same points in the same order.
pub(crate) trait Pieces: Sync {
    fn count(&self) -> u128;

    fn search(&self, piece: u128, sink: &mut Sink) -> ControlFlow<()>;
}

/// Searches one part's pieces, and tells `progress` what share of them is done. All the pieces
/// together take about `steps`, and their points have `size` coordinates.
pub(crate) fn run(
    pieces: &dyn Pieces,
    part: Part,
    (size, steps): (usize, f64),
    sink: &mut Sink,
    mut progress: impl FnMut(f64),
) -> ControlFlow<()> {
    let (first, stride) = (u128::from(part.index() - 1), u128::from(part.count()));
    let count = pieces.count().saturating_sub(first).div_ceil(stride);
    let each = steps / pieces.count() as f64;
    let mut per_thread = ((ROUND_STEPS / each) as usize).clamp(FEWEST_PIECES, MOST_PIECES);
    let mut done = 0;
    while done < count {
        let is_early = done as f64 * each < SOLO_STEPS || (count - done) as f64 * each < SOLO_STEPS;
        let threads = if is_early { 1 } else { threads::available() };
        let length = per_thread * threads;
        let end = if is_early { done + 1 } else { count.min(done.saturating_add(length as u128)) };
        let numbers: Vec<u128> = (done..end).map(|k| first + k * stride).collect();
        let buffer = BUFFER / numbers.len();
        let found: Vec<Option<Vec<Integer>>> = if threads == 1 {
            vec![None; numbers.len()]
        } else {
            threads::map(&numbers, 1, || (), |(), &piece| collect(pieces, piece, buffer))
        };
        if threads > 1 && found.contains(&None) {
            per_thread = FEWEST_PIECES.max(per_thread / 2);
        }
        for (piece, points) in numbers.into_iter().zip(found) {
            checkpoint();
            match points {
                Some(points) => points.chunks_exact(size).try_for_each(&mut *sink)?,
                None => pieces.search(piece, sink)?,
            }
        }
        done = end;
        if !is_early {
            progress(done as f64 / count as f64);
        }
    }
    ControlFlow::Continue(())
}

/// The points of a piece, end to end. `None` if they overflow the buffer: that piece is searched
/// again on the caller's thread, where its points can stream.
fn collect(pieces: &dyn Pieces, piece: u128, buffer: usize) -> Option<Vec<Integer>> {
    let mut points = Vec::new();
    let flow = pieces.search(piece, &mut |x| {
        points.extend_from_slice(x);
        if points.len() > buffer { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    flow.is_continue().then_some(points)
}
