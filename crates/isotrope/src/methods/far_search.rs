//! The lattice search, on a system.

use isotrope_search::PointSearch;
use malachite::Integer;

use crate::system::System;

/// A complete search for a solution, which remembers how far it has got.
pub(crate) struct FarSearch<'a> {
    system: &'a System<'a>,
    search: PointSearch,
    /// A line of unwanted zeros would keep the search busy for ever, so it ends after this many.
    most_refused: u64,
}

/// What a search has seen. It is kept up to date, and so outlives a cancellation.
#[derive(Clone, Copy, Default)]
pub(crate) struct Coverage {
    /// There is no solution up to this height.
    pub(crate) height: u64,
    /// The zeros that were met and are no solutions: those at infinity, or not wished for.
    pub(crate) refused: u64,
}

impl<'a> FarSearch<'a> {
    pub(crate) fn new(system: &'a System<'a>, most_refused: u64) -> Self {
        Self { system, search: PointSearch::new(&system.forms()), most_refused }
    }

    /// A solution up to `height`, and not much higher than the lowest.
    pub(crate) fn up_to(&self, height: u64, coverage: &mut Coverage) -> Option<Vec<Integer>> {
        if height <= coverage.height || coverage.refused >= self.most_refused {
            return None;
        }
        let Coverage { height: covered, refused: most_met } = coverage;
        let mut met = 0;
        let stops = |x: &[Integer]| {
            if self.system.admits(x) {
                return true;
            }
            met += 1;
            *most_met = met.max(*most_met);
            met >= self.most_refused
        };
        let last = self.search.first(height, stops, |stage| *covered = stage.max(*covered));
        last.filter(|x| self.system.is_solution(x))
    }

    pub(crate) fn steps(&self, height: u64) -> f64 {
        self.search.steps(height)
    }

    /// `height`, or less if that should take more than `steps`.
    pub(crate) fn affordable(&self, height: u64, steps: f64) -> u64 {
        // Rising from below keeps the estimates themselves cheap.
        let higher = |&last: &u64| {
            Some(height.min(last.saturating_add(last.div_ceil(4)))).filter(|&h| h > last)
        };
        let coarse =
            std::iter::successors(Some(1), |&h: &u64| h.checked_mul(4).filter(|&h| h <= height));
        let is_affordable = |&h: &u64| self.search.steps(h) <= steps;
        let start = coarse.take_while(is_affordable).last().unwrap_or(1);
        std::iter::successors(Some(start), higher).take_while(is_affordable).last().unwrap_or(1)
    }
}
