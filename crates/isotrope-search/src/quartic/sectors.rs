//! The sectors of the `(s, t)` plane where a binary quartic is not negative.

use std::ops::RangeInclusive;

use isotrope_matrix::IntegerPolynomial;
use isotrope_real::real_roots;
use malachite::Integer;
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::polynomial::Polynomial;
use malachite::base::rounding_modes::RoundingMode::{Ceiling, Floor};

/// The roots are enclosed this closely. The sieve's own resolution is far coarser.
const ROOT_BITS: u64 = 16;

/// Bounds are widened by this factor, which covers a few roundings many times over.
const MARGIN: f64 = 1.0 + 1e-12;

/// Intervals that cover `{|x| : g(x) ≥ 0}`, for negative `x` and for positive `x`.
#[derive(Clone, Debug)]
pub(super) struct Sectors([Vec<[f64; 2]>; 2]);

impl Sectors {
    pub(super) fn new(g: &[Integer]) -> Self {
        let mut positive = g.iter().rfind(|c| **c != 0).is_none_or(|leading| *leading > 0);
        // From the right, `open` is the upper end of an interval that has not closed yet.
        let (mut intervals, mut open) = (Vec::new(), f64::INFINITY);
        let roots = real_roots(&IntegerPolynomial::from_coefficients_asc(g.to_vec()));
        for mut root in roots.into_iter().rev() {
            root.refine(ROOT_BITS);
            let (low, high) = root.interval();
            if !positive {
                open = f64::rounding_from(high, Ceiling).0;
            }
            positive ^= root.multiplicity() % 2 == 1;
            if !positive {
                intervals.push([f64::rounding_from(low, Floor).0, open]);
            }
        }
        if positive {
            intervals.push([f64::NEG_INFINITY, open]);
        }
        let side = |sign: f64| {
            let ends = intervals.iter().map(|&[a, b]| [sign * a, sign * b]);
            let reaching = ends.filter(|&[a, b]| a.max(b) > 0.0);
            reaching.map(|[a, b]| [a.min(b).max(0.0).abs(), a.max(b)]).collect()
        };
        Self([side(-1.0), side(1.0)])
    }

    /// Bounds on `−s`, on `s` and on `t`, given those on `|s|` and on `t`.
    pub(super) fn extent(&self, [of_s, of_t]: [i64; 2]) -> [i64; 3] {
        let widest =
            |[_, steepest]: &[f64; 2]| ((of_t as f64 * steepest * MARGIN) as i64).min(of_s);
        let highest =
            |[flattest, _]: &[f64; 2]| ((of_s as f64 / flattest * MARGIN) as i64).min(of_t);
        let [below, above] = self.0.each_ref().map(|side| side.iter().map(widest).max());
        [below, above, self.0.iter().flatten().map(highest).max()].map(|bound| bound.unwrap_or(0))
    }

    /// Disjoint ascending ranges that hold every `t` in `within` for which `g(s, t) ≥ 0` at some
    /// nonzero `s` in `numerators`.
    pub(super) fn denominators(
        &self,
        numerators: RangeInclusive<i64>,
        within: RangeInclusive<i64>,
    ) -> Vec<[i64; 2]> {
        let (first, last) = numerators.into_inner();
        let mut ranges = Vec::new();
        for (side, [least, most]) in self.0.iter().zip([[-last, -first], [first, last]]) {
            for [flattest, steepest] in side.iter().filter(|_| most > 0) {
                let low = ((least.max(1) as f64 / steepest / MARGIN) as i64).max(*within.start());
                let high = ((most as f64 / flattest * MARGIN) as i64).min(*within.end());
                if low <= high {
                    ranges.push([low, high]);
                }
            }
        }
        ranges.sort_unstable();
        ranges.dedup_by(|later, earlier| {
            let overlaps = later[0] <= earlier[1] + 1;
            if overlaps {
                earlier[1] = earlier[1].max(later[1]);
            }
            overlaps
        });
        ranges
    }
}
