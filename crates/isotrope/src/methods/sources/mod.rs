//! The sources of further points on one component. Points are primitive, and in the component's own
//! coordinates.

mod aimed;
mod parametrised;
mod searched;
mod solved;
mod stepped;
#[cfg(test)]
mod tests;

use std::collections::{HashSet, VecDeque};

use isotrope_arith::Random;
use isotrope_matrix::vector;
use malachite::Integer;

pub(crate) use self::aimed::{AimBudget, Aimed};
pub(crate) use self::parametrised::{Chords, Conic, Vectors};
pub(crate) use self::searched::{FarPoints, ListBudget, Listed};
pub(crate) use self::solved::FreshSections;
pub(crate) use self::stepped::{GroupLaw, StepBudget, Steps};
use super::components::Component;
use crate::wish::Wish;
use crate::{Options, Undecided};

/// A way to further points on a component.
pub(crate) trait PointSource: Send + Sync {
    fn draw(&mut self, context: &mut Context) -> Draw;
}

/// What one draw from a source gives.
pub(crate) enum Draw {
    /// A solution, which need not be new.
    Point(Vec<Integer>),
    /// Nothing this time.
    Miss,
    /// Nothing, now or later, unless other sources meet new points.
    Spent,
    /// A proof that the component has no other point that is wanted.
    Exhausted,
}

impl Draw {
    /// The next point of a list.
    fn or_spent(point: Option<Vec<Integer>>) -> Self {
        point.map_or(Self::Spent, |x| Self::Point(vector::primitive(x)))
    }

    /// The result of a trial.
    fn or_miss(point: Option<Vec<Integer>>) -> Self {
        point.map_or(Self::Miss, |x| Self::Point(vector::primitive(x)))
    }
}

/// What a source works with.
pub(crate) struct Context<'a> {
    pub(crate) component: &'a Component,
    pub(crate) met: &'a Met,
    pub(crate) wish: &'a Wish,
    pub(crate) options: &'a Options,
    pub(crate) random: &'a mut Random,
    /// What the last search for a far point covered, if it failed.
    pub(crate) searched: &'a mut Option<Undecided>,
}

/// The points of a component that have been met, wanted or not.
#[derive(Default)]
pub(crate) struct Met {
    set: HashSet<Vec<Integer>>,
    in_order: Vec<Vec<Integer>>,
    /// The points from which steps start.
    shortest: Vec<Vec<Integer>>,
    starts: usize,
    longer_bits: u64,
}

impl Met {
    /// Steps start from the `starts` shortest points, if within `longer_bits` of the very shortest.
    pub(crate) fn new(starts: usize, longer_bits: u64) -> Self {
        Self { starts, longer_bits, ..Self::default() }
    }

    pub(crate) fn insert(&mut self, point: &[Integer]) {
        if !self.set.insert(point.to_vec()) {
            return;
        }
        self.in_order.push(point.to_vec());
        let place = self.shortest.partition_point(|x| vector::bits(x) <= vector::bits(point));
        self.shortest.insert(place, point.to_vec());
        self.shortest.truncate(self.starts);
        let longest = vector::bits(&self.shortest[0]) + self.longer_bits;
        self.shortest.retain(|x| vector::bits(x) <= longest);
    }

    fn draw_start(&self, random: &mut Random) -> Option<&Vec<Integer>> {
        self.shortest.get(random.below(self.shortest.len()))
    }
}

/// Points that are known beforehand.
pub(crate) struct Stored(pub(crate) VecDeque<Vec<Integer>>);

impl PointSource for Stored {
    fn draw(&mut self, _: &mut Context) -> Draw {
        Draw::or_spent(self.0.pop_front())
    }
}

/// A radius that lets the draws outnumber the `count` points that were taken, in `dimension`
/// variables, even up to signs and scaling.
fn radius(count: u64, dimension: usize) -> u32 {
    let exponent = (dimension.clamp(2, 32) - 1) as u32;
    (1..).find(|&r| u64::from(r + 1).saturating_pow(exponent) > 4 * count).unwrap_or(1)
}
