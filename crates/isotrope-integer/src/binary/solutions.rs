//! The solutions one by one, roughly by height.

use std::collections::BTreeMap;

use super::branching::{Branching, MOST_BITS, Need};
use super::family::{Family, Ranked, rank};
use super::frame::Point;
use super::members::{Ray, rays};
use crate::interval::Interval;
use crate::outcome::Undecided;
use crate::signs::Signs;

/// So many branches are opened before the first solution is given, and one more for each further
/// one. The order by height holds among those that are open.
const FIRST_BRANCHES: usize = 32;

/// Different solutions of the wanted kind. If it ends without an error, it has given them all.
pub(crate) struct Solutions {
    branching: Branching,
    wanted: Signs,
    /// The open rays, by their next points.
    queue: BTreeMap<Ranked, Ray>,
    /// The ray of the last point given. Its next may be long, and so waits until it is asked for.
    resting: Option<Ray>,
    branches_due: usize,
    is_infinite: bool,
    /// The length of the families that have been opened.
    bits: u64,
    has_ended: bool,
}

impl Solutions {
    pub(super) fn new(branching: Branching, wanted: Signs) -> Self {
        Self {
            branching,
            wanted,
            queue: BTreeMap::new(),
            resting: None,
            branches_due: FIRST_BRANCHES,
            is_infinite: false,
            bits: 0,
            has_ended: false,
        }
    }

    /// Whether infinitely many solutions have been seen, wanted or not.
    pub(crate) fn is_infinite(&self) -> bool {
        self.is_infinite
    }

    fn enqueue(&mut self, mut ray: Ray) {
        let mut misses = 0;
        while let Some(point) = ray.next() {
            if self.wanted != Signs::Nonzero || point.iter().all(|x| *x != 0) {
                self.queue.insert(rank(point), ray);
                return;
            }
            // A coordinate that vanishes three times on a family vanishes on all of it.
            misses += 1;
            if misses > 2 * point.len() {
                return;
            }
        }
    }

    /// Why the solutions that were given may not be all, or are more than a checker would list.
    fn shortfall(&mut self) -> Option<Undecided> {
        if std::mem::replace(&mut self.has_ended, true) {
            return None;
        }
        if self.is_infinite {
            return self.branching.gap.take();
        }
        if self.bits > MOST_BITS {
            return Some(Undecided::too_many_bits(MOST_BITS));
        }
        self.branching.require_all().err()
    }

    fn open_branches(&mut self) {
        let range = match self.wanted {
            Signs::Positive => Interval::positive(),
            Signs::Any | Signs::Nonzero => Interval::default(),
        };
        while self.branches_due > 0 || self.queue.is_empty() {
            let Some(families) = self.branching.next_branch(Need::All) else { return };
            self.branches_due = self.branches_due.saturating_sub(1);
            self.is_infinite |= !families.is_empty() && self.branching.is_endless();
            self.bits += families.iter().map(Family::bits).sum::<u64>();
            for ray in families.into_iter().flat_map(|family| rays(family, &range)) {
                self.enqueue(ray);
            }
        }
    }
}

impl Iterator for Solutions {
    type Item = Result<Point, Undecided>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(ray) = self.resting.take() {
            self.enqueue(ray);
        }
        self.open_branches();
        let Some((first, ray)) = self.queue.pop_first() else {
            return self.shortfall().map(Err);
        };
        self.resting = Some(ray);
        self.branches_due = 1;
        self.branching.renew();
        Some(Ok(first.into_point()))
    }
}
