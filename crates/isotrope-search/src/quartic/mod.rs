//! The rational points of `y² = g(x)`, for `g` of degree at most 4, by a sieve. It serves a sextic too.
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
mod cost;
mod kernel;
mod sectors;
mod stage;
mod tables;
mod tile;
mod wheel;

use std::cell::LazyCell;
use std::ops::{ControlFlow, RangeInclusive};

use isotrope_matrix::vector;
use isotrope_poly::binary_form;
use malachite::base::num::arithmetic::traits::CheckedSqrt;
use malachite::{Integer, Natural};

use self::sectors::Sectors;
use self::stage::Stage;
use crate::Part;
use crate::progress::tell;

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
    /// Five, or seven for a sextic.
    coefficients: Vec<Integer>,
    sectors: Sectors,
    skew: u64,
    part: Part,
}

impl QuarticSearch {
    /// The search on `g(s, t) = Σ g[k]·sᵏ·t⁴⁻ᵏ`. Any coefficients will do, but the sieve is
    /// fastest where they have no needless prime factors.
    pub fn new(g: &[Integer; 5]) -> Self {
        Self::of_even_degree(g)
    }

    /// The same search on the sextic `g(s, t) = Σ g[k]·sᵏ·t⁶⁻ᵏ`.
    ///
    /// ```
    /// use isotrope_search::{Integer, quartic::QuarticSearch};
    ///
    /// // y² = x⁶ + x² + 1 has the point (1/2, 9/8).
    /// let search = QuarticSearch::of_sextic(&[1, 0, 1, 0, 0, 0, 1].map(Integer::from));
    /// assert_eq!(search.first(2..=100, |s, t, _| Some((s.abs(), t))), Some((1, 2)));
    /// ```
    pub fn of_sextic(g: &[Integer; 7]) -> Self {
        Self::of_even_degree(g)
    }

    fn of_even_degree(g: &[Integer]) -> Self {
        Self { coefficients: g.to_vec(), sectors: Sectors::new(g), skew: 1, part: Part::WHOLE }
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

    /// An estimate of the work of [`up_to`](Self::up_to), apart from that for each point found, in
    /// the steps of [`PointSearch::steps`](crate::PointSearch::steps). It is the same on every
    /// processor. A quartic that is often a square modulo small primes costs far more than others.
    ///
    /// # Cost
    /// About a millisecond for each factor 16 in the height.
    pub fn steps(&self, height: u64) -> f64 {
        self.costs(&self.ladder(1..=height, LISTING_RATIO)).iter().sum()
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
        let ladder = self.ladder(heights, ratio);
        if ladder.len() > 1 {
            isotrope_control::stage("quartic sieve", 2, vector::bits(&self.coefficients));
        }
        // The costs are worked out only when a stage is long enough to report its progress.
        let costs = LazyCell::new(|| self.costs(&ladder));
        for (index, step) in ladder.windows(2).enumerate() {
            let progress = |share: f64| {
                let earlier: f64 = costs[..index].iter().sum();
                tell(earlier + share * costs[index], costs.iter().sum());
            };
            Stage::new(self, step[0], step[1]).run(progress, &mut visit)?;
        }
        ControlFlow::Continue(())
    }

    /// The bounds on `[|s|, t]` that lie below these heights, and then those of each stage.
    fn ladder(&self, heights: RangeInclusive<u64>, ratio: u64) -> Vec<[i64; 2]> {
        let bounds = |height: u64| [height * self.skew, height / self.skew].map(|x| x as i64);
        let height = (GREATEST_HEIGHT / self.skew).min(*heights.end());
        let mut covered = heights.start().saturating_sub(1).min(height);
        let mut ladder = vec![bounds(covered)];
        while covered < height {
            let mut next = height;
            while next > FIRST_STAGE && next / ratio > covered + covered / 2 {
                next /= ratio;
            }
            ladder.push(bounds(next));
            covered = next;
        }
        ladder
    }

    /// The steps of our part of each stage.
    fn costs(&self, ladder: &[[i64; 2]]) -> Vec<f64> {
        let whole = |bounds: &[i64; 2]| cost::steps(&self.coefficients, &self.sectors, *bounds);
        ladder[1..].iter().map(|bounds| whole(bounds) / self.part.count() as f64).collect()
    }

    /// `√g(s, t)`, if that is an integer.
    fn root_at(&self, s: i64, t: u64) -> Option<Natural> {
        let value = binary_form::value(&self.coefficients, &s.into(), &t.into());
        Natural::try_from(value).ok()?.checked_sqrt()
    }
}
