//! The search for tiny common zeros, in boxes of growing radius. Budgets count points, not time.

mod kernel;
mod slabs;
mod tables;

use isotrope_arith::Random;
use isotrope_control::{Event, checkpoint, report, stage};
use isotrope_matrix::{Matrix, Symmetric, vector};
use malachite::Integer;
use malachite::base::num::conversion::traits::WrappingFrom;
use malachite::base::num::logic::traits::SignificantBits;

pub(crate) use self::slabs::{Slabs, TABLE};
use self::tables::value;
use crate::equations::mixed;

/// No budget reaches past this many variables, even in the smallest box.
pub const MOST_BOX_VARIABLES: usize = 24;

/// The points in a glance, which costs less than setting up anything else.
const GLANCE: f64 = 1100.0;

/// The expected points up to which searching beats solving, for one form and for two
/// (benchmarks `one_form` and `two_forms`).
const WORTHWHILE: [f64; 2] = [5e5, 3e7];

/// The points that go to the thread pool at once: a few milliseconds' work, which repays waking it.
const BATCH: f64 = 2.56e8;

/// A search that is expected to succeed tries this many times the expected points, so that it fails
/// by chance about once in e¹⁶.
const PATIENCE: f64 = 16.0;

/// It also stops at this many times the points that were thought worthwhile.
const OVERRUN: f64 = 4.0;

/// One random vector is tested for a false alarm for this many in the box, which costs about as
/// much as a hundredth of the sweep.
const POINTS_PER_SAMPLE: f64 = 1e5;

/// Enough samples to notice alarms that are frequent enough to slow the sweep tenfold.
const MOST_SAMPLES: f64 = 4096.0;

/// The false alarms among the samples that chance explains: 4096 samples should have 1/16.
const CHANCE_ALARMS: usize = 2;

/// `√(2π)·√2`: see [`BoxSearch::expected`].
const GAUSSIAN_WIDTH: f64 = 3.55;

/// Radii stay below this, so that a coordinate's range fits in 16 bits.
const RADIUS_LIMIT: i64 = 30_000;

/// The cost, in points, of a vector that vanishes modulo 2¹⁶ and is no zero.
const FALSE_ALARM: f64 = 2e4;

/// A search for common zeros of one or two forms of one size, at least 2.
pub struct BoxSearch<'a> {
    forms: &'a [&'a Symmetric],
    /// See [`mixed`].
    mixed: Matrix<u64>,
    /// The product, over the forms, of the root mean square of their entries.
    spread: f64,
    wanted: Wanted,
}

/// Which zeros count.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    Any,
    FirstCoordinateNonzero,
}

impl<'a> BoxSearch<'a> {
    /// Searches among the first variables.
    pub fn new(forms: &'a [&'a Symmetric]) -> Self {
        let size = forms[0].size().min(MOST_BOX_VARIABLES);
        let spread = |form: &&Symmetric| {
            let entries = form.matrix().rows().take(size).flat_map(|row| &row[..size]);
            let magnitude = |x: &Integer| {
                if x.significant_bits() < 64 { i64::wrapping_from(x) as f64 } else { 1e19 }
            };
            (entries.map(magnitude).map(|x| x * x).sum::<f64>().sqrt() / size as f64).max(0.5)
        };
        Self {
            forms,
            mixed: mixed(forms.iter().copied(), size),
            spread: forms.iter().map(spread).product(),
            wanted: Wanted::Any,
        }
    }

    /// If `affine`, accepts only zeros whose first coordinate is not zero.
    #[must_use]
    pub fn affine(self, affine: bool) -> Self {
        Self { wanted: if affine { Wanted::FirstCoordinateNonzero } else { Wanted::Any }, ..self }
    }

    /// Glances at the tiniest vectors, and goes on if success should come cheaper than solving.
    pub fn brief(&self) -> Option<Vec<Integer>> {
        self.where_likely(WORTHWHILE[self.forms.len() - 1])
    }

    /// As [`brief`](Self::brief), for a zero expected within `points`.
    pub fn where_likely(&self, points: f64) -> Option<Vec<Integer>> {
        let mut cheap =
            radii().map(|r| (r, self.expected(r))).take_while(|&(_, expected)| expected <= points);
        match cheap
            .find(|&(radius, expected)| 2.0 * box_size(radius, self.mixed.height()) >= expected)
        {
            Some((_, expected)) => {
                self.within((PATIENCE * expected).min(OVERRUN * points).max(GLANCE)).ok()
            }
            None => self.scan(1, GLANCE),
        }
    }

    /// Tries about `points` vectors.
    ///
    /// # Errors
    /// The radius of the largest box that was searched whole, in all the variables.
    pub fn within(&self, mut points: f64) -> Result<Vec<Integer>, u64> {
        let (size, mut searched) = (self.mixed.height(), 0);
        stage("short search", size, 0);
        for radius in radii() {
            let cost = self.cost_of_a_point(radius, points.min(box_size(radius, size)));
            if let Some(zero) = self.scan(radius, points / cost) {
                return Ok(zero);
            }
            points -= cost * box_size(radius, size);
            if points <= 0.0 {
                break;
            }
            searched = if size == self.forms[0].size() { radius as u64 } else { 0 };
        }
        Err(searched)
    }

    /// Normally 1. Entries that are multiples of a high power of 2 make many values vanish modulo
    /// 2¹⁶, and checking those is charged to the budget.
    fn cost_of_a_point(&self, radius: i64, points: f64) -> f64 {
        let (samples, random) =
            ((points / POINTS_PER_SAMPLE).min(MOST_SAMPLES) as u32, &mut Random::new(0));
        let mut draw =
            || (0..self.mixed.height()).map(|_| random.within(radius as u32)).collect::<Vec<_>>();
        let alarms = (0..samples).filter(|_| value(&self.mixed, &draw()) as u16 == 0).count();
        1.0 + FALSE_ALARM * alarms.saturating_sub(CHANCE_ALARMS) as f64 / f64::from(samples.max(1))
    }

    /// The points tried for each zero, were the values Gaussian: `∏ √(2π)·σ`, `σ = √2·rms·|x|²`.
    fn expected(&self, radius: i64) -> f64 {
        let on = |size: usize| {
            let factor = GAUSSIAN_WIDTH * size as f64 * (radius * (radius + 1)) as f64 / 3.0;
            self.forms.iter().fold(self.spread, |product, _| product * factor)
        };
        let most = self.mixed.height();
        on((1..most).find(|&size| box_size(radius, size) >= on(size)).unwrap_or(most))
    }

    /// Scans the first `points` of a box, up to sign.
    fn scan(&self, radius: i64, points: f64) -> Option<Vec<Integer>> {
        let points = points.min(box_size(radius, self.mixed.height()));
        let slabs = Slabs::new(&self.mixed, radius, points);
        let count = (points / slabs.size()).ceil() as usize;
        let scan = |index: usize| slabs.scan(index as u128, |x| self.confirm(x));
        if points < BATCH {
            return (0..count).find_map(scan);
        }
        let batch = (BATCH / slabs.size()) as usize;
        (0..count).step_by(batch).find_map(|start| {
            report(Event::Candidates {
                tried: (start as f64 * slabs.size()) as u64,
                expected: points as u64,
            });
            crate::threads::find_map_first(start..count.min(start + batch), scan)
        })
    }

    fn confirm(&self, x: &[i64]) -> Option<Vec<Integer>> {
        if (self.wanted == Wanted::FirstCoordinateNonzero && x[0] == 0) || x.iter().all(|&c| c == 0)
        {
            return None;
        }
        checkpoint();
        let x: Vec<Integer> =
            (0..self.forms[0].size()).map(|i| x.get(i).map_or(0, |&c| c).into()).collect();
        self.forms.iter().all(|form| form.value(&x) == 0).then(|| vector::primitive(x))
    }
}

/// 1, 2, 3, 4, 6, 8, 11, …: each box is a good deal larger than all before it together.
fn radii() -> impl Iterator<Item = i64> {
    std::iter::successors(Some(1), |radius| Some(radius + 1 + radius / 4))
        .take_while(|&r| r < RADIUS_LIMIT)
}

/// The vectors in a box, up to sign.
pub(crate) fn box_size(radius: i64, size: usize) -> f64 {
    (0..size).fold(0.5, |product, _| product * (2 * radius + 1) as f64)
}
