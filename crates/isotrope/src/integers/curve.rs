//! The integer points of a curve y² + h(x)·y = g(x), by trying each x.

use isotrope_arith::control::{Event, checkpoint, report, stage};
use isotrope_search::Part;
use malachite::base::num::arithmetic::traits::{CheckedSqrt, Pow};
use malachite::base::num::basic::traits::One;
use malachite::{Integer, Natural};

use crate::system::integers::is_integral;
use crate::system::{DoubleCover, both_signs};

/// Progress is reported after so many values of |x|.
const REPORT_EVERY: u64 = 1 << 16;

/// The points with |x| up to `reach`, in homogeneous coordinates.
pub(super) fn integer_points(
    curve: DoubleCover,
    reach: u64,
    part: Part,
) -> impl Iterator<Item = Vec<Integer>> {
    stage("integer points of the curve", 2, curve.form.bits());
    let pace = move |size: &u64| {
        checkpoint();
        if size.is_multiple_of(REPORT_EVERY) {
            report(Event::Candidates { tried: *size, expected: reach });
        }
    };
    let discriminant = curve.discriminant();
    let points_over = move |x: Integer| {
        let square = Natural::try_from(discriminant.value(&x, &Integer::ONE)).ok();
        match square.and_then(Natural::checked_sqrt) {
            Some(root) => curve.points_over([&x, &Integer::ONE], &root),
            None => Vec::new(),
        }
    };
    let sizes = (0..=reach).inspect(pace).filter(move |&size| part.owns(size));
    let abscissas = sizes.flat_map(|size| both_signs(size.into()));
    abscissas.flat_map(points_over).filter(|point| is_integral(point))
}

/// A bound on |x|, given one on both unknowns. Beyond it the highest power of x outweighs all the
/// other terms together.
pub(super) fn abscissa_bound(curve: DoubleCover, height: u64) -> u64 {
    let DoubleCover { form, abscissa } = curve;
    // Each variable of the form is at most a factor times a power of |x|.
    let mut bounds = [(1, 0), (1, 0), (1, 2), (1, 0)];
    bounds[abscissa] = (1, 1);
    bounds[1 - abscissa] = (height, 0);
    let mut terms: [Natural; 5] = Default::default();
    for (i, j) in (0..4).flat_map(|i| (0..4).map(move |j| (i, j))) {
        let factor = Natural::from(bounds[i].0) * Natural::from(bounds[j].0);
        terms[bounds[i].1 + bounds[j].1] += factor * form[(i, j)].unsigned_abs_ref();
    }
    // The coefficients of x³ and x⁴ are free of y, so their bounds are exact.
    let Some(degree) = [4, 3].into_iter().find(|&k| terms[k] != 0u32) else { return height };
    let outweighs = |x: &u64| {
        let term = |k: usize| &terms[k] * Natural::from(*x).pow(k as u64);
        term(degree) > (0..degree).map(term).sum::<Natural>()
    };
    (0..u64::BITS).map(|k| 1 << k).find(outweighs).map_or(height, |bound| bound.min(height))
}
