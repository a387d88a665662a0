//! The rational points of `y² = g(x)`, for `g` of degree at most 4, by a sieve.
//!
//! With `x = s/t`, the binary form `g(s, t) = t⁴·g(s/t)` must be a square. The pairs `(s, t)` are
//! thinned out in five steps, each dearer for one pair than the step before:
//!
//! 1. The outer coefficients rule out most numerators and denominators.
//! 2. Only the sectors where `g ≥ 0` are kept.
//! 3. Modulo a product of small prime powers, only the classes where `g` is a square are listed.
//! 4. Bit tables modulo the most selective primes test 512 numerators at once.
//! 5. A pair that is left is tested modulo more primes, and then exactly.
//!
//! The bit tables are the idea of M. Stoll's program `ratpoints`.

mod axis;
mod condition;
mod kernel;
mod sectors;
mod stage;
mod tables;
mod tile;
mod wheel;

use std::ops::{ControlFlow, RangeInclusive};

use malachite::base::num::arithmetic::traits::CheckedSqrt;
use malachite::{Integer, Natural};

use self::sectors::Sectors;
use self::stage::Stage;
use crate::Part;

/// No search gets this far. Greater heights are cut to it, which keeps every sum within a word.
const GREATEST_HEIGHT: u64 = 1 << 60;

/// The first stage is no higher than this. Up to here a stage costs no more than its preparation.
const FIRST_STAGE: u64 = 512;

/// The ratio of one stage's height to the last one's, in a complete list and in a search for one
/// point. All the earlier stages cost about `1/ratio²` of the last.
const LISTING_RATIO: u64 = 16;
const FINDING_RATIO: u64 = 3;

/// A search for the coprime `(s, t)` at which a binary quartic is a square.
///
/// Of `±(s, t)` it gives the one with `t > 0`, or `(1, 0)`. The *height* is `max(|s|, t)`.
///
/// ```
/// use std::ops::ControlFlow::Continue;
/// use isotrope_search::{Integer, quartic::QuarticSearch};
///
/// // y² = x³ − 2 has the point (129/100, 383/1000).
/// let search = QuarticSearch::new(&[-2, 0, 0, 1, 0].map(Integer::from));
/// let mut points = Vec::new();
/// _ = search.up_to(1000, |s, t, root| {
///     points.push((s, t, root.to_string()));
///     Continue::<()>(())
/// });
/// points.sort();
/// assert_eq!(points, [(1, 0, "0".into()), (3, 1, "5".into()), (129, 100, "3830".into())]);
/// ```
#[derive(Clone, Debug)]
pub struct QuarticSearch {
    coefficients: [Integer; 5],
    sectors: Sectors,
    skew: u64,
    part: Part,
}

impl QuarticSearch {
    /// The search on `g(s, t) = Σ g[k]·sᵏ·t⁴⁻ᵏ`. Any coefficients will do, but the sieve is
    /// fastest where they have no needless prime factors.
    pub fn new(g: &[Integer; 5]) -> Self {
        Self { coefficients: g.clone(), sectors: Sectors::new(g), skew: 1, part: Part::WHOLE }
    }

    /// Measures height as `max(|s|/skew, t·skew)`, which searches a rectangle in place of the
    /// square, at the same cost. It suits a quartic whose roots have about the size `skew²`.
    ///
    /// # Panics
    /// If `skew` is 0.
    #[must_use]
    pub fn skewed(self, skew: u64) -> Self {
        assert!(skew > 0, "the skew must be positive");
        Self { skew, ..self }
    }

    /// Keeps to one share of the search.
    #[must_use]
    pub fn part(self, part: Part) -> Self {
        Self { part, ..self }
    }

    /// Calls `visit(s, t, √g(s, t))` once for every point of height at most `height`, until it
    /// breaks. Low points tend to come first. The order depends on `g` and `height` alone.
    ///
    /// # Cost
    /// A little less than quadratic in the height, and `height^1.5` for a cubic. Where `g` is a
    /// square every pair is a point. Long searches use the current rayon pool, and memory stays
    /// below 100 MB.
    pub fn up_to<B>(
        &self,
        height: u64,
        visit: impl FnMut(i64, u64, &Natural) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        self.by_stages(1..=height, LISTING_RATIO, visit)
    }

    /// The first value that `accept(s, t, √g(s, t))` gives at a point whose height is in `heights`.
    ///
    /// # Cost
    /// It deepens by stages, so it costs as [`up_to`](Self::up_to) does for at most three times
    /// the height of the lowest point that is accepted.
    pub fn first<T>(
        &self,
        heights: RangeInclusive<u64>,
        mut accept: impl FnMut(i64, u64, &Natural) -> Option<T>,
    ) -> Option<T> {
        let visit = |s, t, root: &Natural| {
            accept(s, t, root).map_or(ControlFlow::Continue(()), ControlFlow::Break)
        };
        self.by_stages(heights, FINDING_RATIO, visit).break_value()
    }

    fn by_stages<B>(
        &self,
        heights: RangeInclusive<u64>,
        ratio: u64,
        mut visit: impl FnMut(i64, u64, &Natural) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        for (s, t, height) in [(1, 0, 1), (0, 1, self.skew)] {
            if heights.contains(&height)
                && self.part.owns(0)
                && let Some(root) = self.root_at(s, t)
            {
                visit(s, t, &root)?;
            }
        }
        let mut covered = heights.start().saturating_sub(1);
        let height = (GREATEST_HEIGHT / self.skew).min(*heights.end());
        let bounds = |height: u64| [height * self.skew, height / self.skew].map(|x| x as i64);
        while covered < height {
            let mut next = height;
            while next > FIRST_STAGE && next / ratio > covered + covered / 2 {
                next /= ratio;
            }
            Stage::new(self, bounds(covered), bounds(next)).run(&mut visit)?;
            covered = next;
        }
        ControlFlow::Continue(())
    }

    /// `√g(s, t)`, if that is an integer.
    fn root_at(&self, s: i64, t: u64) -> Option<Natural> {
        let (s, t) = (Integer::from(s), Integer::from(t));
        let (mut value, mut power) = (self.coefficients[4].clone(), Integer::from(1));
        for coefficient in self.coefficients[..4].iter().rev() {
            power *= &t;
            value = value * &s + coefficient * &power;
        }
        Natural::try_from(value).ok()?.checked_sqrt()
    }
}
