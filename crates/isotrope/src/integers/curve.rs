//! The integer points of a curve y² + h(x)·y = g(x), by trying each x.

use isotrope_arith::control::{Event, checkpoint, report, stage};
use isotrope_matrix::{Symmetric, vector};
use isotrope_search::Part;
use malachite::base::num::arithmetic::traits::{CheckedSqrt, DivMod, Pow, Square};
use malachite::{Integer, Natural};

use crate::Problem;

/// Progress is reported after so many values of |x|.
const REPORT_EVERY: u64 = 1 << 16;

#[derive(Clone, Copy)]
pub(super) struct Curve<'a> {
    /// In the two unknowns, x² and 1.
    form: &'a Symmetric,
    /// Which of the unknowns is x.
    abscissa: usize,
}

impl<'a> Curve<'a> {
    pub(super) fn of(problem: &'a Problem) -> Option<Self> {
        Some(Self { form: problem.forms()[0].gram(), abscissa: problem.abscissa()? })
    }

    /// The points with |x| up to `reach`, each with x² as its third coordinate.
    pub(super) fn points(self, reach: u64, part: Part) -> impl Iterator<Item = Vec<Integer>> {
        stage("integer points of the curve", 2, self.form.bits());
        let pace = move |size: &u64| {
            checkpoint();
            if size.is_multiple_of(REPORT_EVERY) {
                report(Event::Candidates { tried: *size, expected: reach });
            }
        };
        let sizes = (0..=reach).inspect(pace).filter(move |&size| part.owns(size));
        sizes.flat_map(|size| both_signs(size.into())).flat_map(move |x| self.points_over(x))
    }

    /// Solves a·y² + 2·l(x)·y + c(x) = 0.
    fn points_over(self, x: Integer) -> Vec<Vec<Integer>> {
        let y = 1 - self.abscissa;
        let a = &self.form[(y, y)];
        let mut point = vec![0.into(), 0.into(), (&x).square(), 1.into()];
        point[self.abscissa] = x;
        let linear = vector::dot(self.form.matrix().row(y), &point);
        let discriminant = (&linear).square() - a * self.form.value(&point);
        let root = Natural::try_from(discriminant).ok().and_then(Natural::checked_sqrt);
        let mut points = Vec::new();
        for root in root.into_iter().flat_map(both_signs) {
            let (ordinate, remainder) = (root - &linear).div_mod(a);
            if remainder == 0 {
                point[y] = ordinate;
                points.push(point[..3].to_vec());
            }
        }
        points
    }

    /// A bound on |x|, given one on both unknowns. Beyond it the highest power of x outweighs all the
    /// other terms together.
    pub(super) fn abscissa_bound(self, height: u64) -> u64 {
        let Self { form, abscissa } = self;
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
}

fn both_signs(size: Natural) -> Vec<Integer> {
    let mut signed = vec![Integer::from(&size), -Integer::from(size)];
    signed.dedup();
    signed
}
