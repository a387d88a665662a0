//! The points that were given out, and their sign changes, which are held back.

use std::collections::{HashSet, VecDeque};

use malachite::Integer;
use malachite::base::num::arithmetic::traits::Abs;

use crate::wish::Wish;

/// The most points that are held back. A source that never ends would pile them up for nothing.
const MOST_HELD_BACK: usize = 1 << 14;

/// Those that are still given when the time is up: enough for a curve's 16 torsion points.
const HELD_BACK_PAST_THE_TIME: usize = 16;

/// Points are primitive, and in the problem's homogeneous coordinates.
pub(super) struct Ledger {
    pub(super) wish: Wish,
    points: HashSet<Vec<Integer>>,
    absolute_values: HashSet<Vec<Integer>>,
    held_back: VecDeque<Vec<Integer>>,
}

impl Ledger {
    pub(super) fn new(wish: Wish) -> Self {
        Self {
            wish,
            points: HashSet::new(),
            absolute_values: HashSet::new(),
            held_back: VecDeque::new(),
        }
    }

    /// The solution, normalised, if that is wanted and new even up to signs.
    pub(super) fn offer(&mut self, x: Vec<Integer>) -> Option<Vec<Integer>> {
        let mut fresh = None;
        for x in [self.wish.normalized(&x), x] {
            if !self.wish.accepts(&x) {
                continue;
            }
            if self.record(&x) {
                fresh = Some(x);
            } else if self.held_back.len() < MOST_HELD_BACK && self.points.insert(x.clone()) {
                self.held_back.push_back(x);
            }
        }
        fresh
    }

    /// Whether the point is new up to signs. If so, it now counts as given.
    pub(super) fn record(&mut self, x: &[Integer]) -> bool {
        self.absolute_values.insert(self.wish.normalized(x).iter().map(Abs::abs).collect())
            && self.points.insert(x.to_vec())
    }

    pub(super) fn note_that_time_is_up(&mut self) {
        self.held_back.truncate(HELD_BACK_PAST_THE_TIME);
    }

    pub(super) fn next_held_back(&mut self) -> Option<Vec<Integer>> {
        self.held_back.pop_front()
    }
}
