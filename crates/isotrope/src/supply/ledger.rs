//! The points that were given out, and their sign changes and multiples, which are held back.

use std::collections::{HashSet, VecDeque};

use isotrope_matrix::vector;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Abs;

use crate::wish::Wish;

/// Points are primitive, and in the problem's homogeneous coordinates.
pub(super) struct Ledger {
    pub(super) wish: Wish,
    points: HashSet<Vec<Integer>>,
    absolute_values: HashSet<Vec<Integer>>,
    held_back: VecDeque<Vec<Integer>>,
    /// In a problem whose solutions can be scaled, one of them, and the last factor it was given.
    ray: Option<(Vec<Integer>, u64)>,
}

impl Ledger {
    pub(super) fn new(wish: Wish) -> Self {
        Self {
            wish,
            points: HashSet::new(),
            absolute_values: HashSet::new(),
            held_back: VecDeque::new(),
            ray: None,
        }
    }

    /// The solution, normalised, if that is wanted and new even up to signs and scaling.
    pub(super) fn offer(&mut self, x: Vec<Integer>) -> Option<Vec<Integer>> {
        let mut fresh = None;
        for x in [self.wish.normalized(&x), x] {
            if !self.wish.accepts(&x) {
                continue;
            }
            if self.record(&x) {
                fresh = Some(x);
            } else if self.points.insert(x.clone()) {
                self.held_back.push_back(x);
            }
        }
        fresh
    }

    /// Whether the point is new up to signs and scaling. If so, it now counts as given.
    pub(super) fn record(&mut self, x: &[Integer]) -> bool {
        if self.wish.is_scalable && self.ray.is_none() && !vector::is_zero(&x[..x.len() - 1]) {
            self.ray = Some((x.to_vec(), 1));
        }
        self.absolute_values.insert(self.wish.normalized(x).iter().map(Abs::abs).collect())
            && self.points.insert(x.to_vec())
    }

    pub(super) fn next_held_back(&mut self) -> Option<Vec<Integer>> {
        self.held_back.pop_front().or_else(|| self.multiple())
    }

    /// A new multiple of a point that was given, if multiples are solutions.
    fn multiple(&mut self) -> Option<Vec<Integer>> {
        let (point, factor) = self.ray.as_mut()?;
        let (last, rest) = point.split_last()?;
        loop {
            *factor += 1;
            let scaled = rest.iter().map(|c| c * Integer::from(*factor));
            let x = vector::primitive(scaled.chain([last.clone()]).collect());
            if self.points.insert(x.clone()) {
                return Some(x);
            }
        }
    }
}
