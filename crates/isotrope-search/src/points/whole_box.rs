//! Searching the box as it is, where lattices do not pay.

use std::ops::ControlFlow;

use isotrope_control::checkpoint;
use isotrope_matrix::IntegerMatrix;

use crate::boxes::{Slabs, TABLE, box_size};
use crate::equations::{Sink, Target, ends_positive};
use crate::lattice::costs;
use crate::lines::ParallelLines;
use crate::pieces::Pieces;

/// The steps to sweep one vector of a box (benchmark `search`, in 9 variables).
const POINT_STEPS: f64 = 0.03;

/// The lines in a piece: about a millisecond's work.
const PIECE_LINES: u128 = 2048;

/// The box is swept if a table can hold the range of a coordinate, and else solved line by line.
fn is_swept(target: Target) -> bool {
    target.equations.size >= 2 && 2.0 * target.height as f64 + 1.0 <= TABLE
}

pub(super) fn steps(target: Target) -> f64 {
    let width = 2.0 * target.height as f64 + 1.0;
    let lines = (1..target.equations.size).fold(0.5, |lines, _| lines * width);
    (lines * if is_swept(target) { width * POINT_STEPS } else { costs::LINE }).min(f64::MAX)
}

pub(super) fn pieces(target: Target<'_>) -> Box<dyn Pieces + '_> {
    if !is_swept(target) {
        return Box::new(lines(target));
    }
    let (radius, equations) = (target.height as i64, target.equations);
    let slabs = Slabs::new(&equations.mixed, radius, box_size(radius, equations.size));
    Box::new(Swept { target, slabs })
}

pub(super) fn lines(target: Target<'_>) -> ParallelLines<'_> {
    let n = target.equations.size;
    ParallelLines::new(target, IntegerMatrix::identity(n), vec![target.height.into(); n - 1])
}

struct Swept<'a> {
    target: Target<'a>,
    slabs: Slabs<'a>,
}

impl Pieces for Swept<'_> {
    fn count(&self) -> u128 {
        self.slabs.count()
    }

    fn search(&self, piece: u128, sink: &mut Sink) -> ControlFlow<()> {
        let stopped = self.slabs.scan(piece, |x| {
            checkpoint();
            if !ends_positive(x) {
                return None;
            }
            let padded = (0..self.target.equations.size).map(|i| x.get(i).map_or(0, |&c| c).into());
            self.target.offer(padded.collect(), sink).break_value()
        });
        stopped.map_or(ControlFlow::Continue(()), ControlFlow::Break)
    }
}

impl Pieces for ParallelLines<'_> {
    fn count(&self) -> u128 {
        ParallelLines::count(self).div_ceil(PIECE_LINES)
    }

    fn search(&self, piece: u128, sink: &mut Sink) -> ControlFlow<()> {
        let start = piece * PIECE_LINES;
        ParallelLines::search(
            self,
            start..ParallelLines::count(self).min(start + PIECE_LINES),
            sink,
        )
    }
}
