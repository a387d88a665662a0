//! The integer solutions in a box.

use std::ops::ControlFlow::{self, Break, Continue};

use isotrope_arith::control::{Event, checkpoint, report, stage};
use isotrope_matrix::{Symmetric, vector};
use isotrope_search::Part;
use malachite::base::num::arithmetic::traits::{CheckedSqrt, DivMod, Pow, Square};
use malachite::base::num::conversion::traits::WrappingFrom;
use malachite::{Integer, Natural};

use super::outcomes::{answer, undecided};
use crate::system::integers::{equations, homogeneous};
use crate::wish::Wish;
use crate::{Answer, Options, Problem, Undecided};

/// Visits the wanted solutions whose unknowns are at most `height` in absolute value.
pub(crate) fn visit_box<B>(
    problem: &Problem,
    height: u64,
    part: Part,
    options: &Options,
    mut visit: impl FnMut(Answer) -> ControlFlow<B>,
) -> Result<ControlFlow<B>, Undecided> {
    let wish = Wish::new(problem, options);
    let mut offer = |x: Vec<Integer>| {
        let x = homogeneous(x);
        if wish.accepts(&x) { visit(answer(problem, &x)) } else { Continue(()) }
    };
    if let Some(abscissa) = problem.abscissa() {
        return Ok(on_curve(problem.forms()[0].gram(), abscissa, height, part, &mut offer));
    }
    let mut flow = Continue(());
    let outcome = options.integer_solver.in_box(&equations(problem), &height.into(), |x| {
        if part.owns(piece(x)) {
            flow = offer(x.to_vec());
        }
        if flow.is_break() { Break(()) } else { Continue(()) }
    });
    outcome.map(|()| flow).map_err(|why| undecided(&why))
}

/// A number that depends on the point alone, so that the parts agree whatever order each finds.
fn piece(x: &[Integer]) -> u64 {
    let mix = |hash: u64, c| (hash ^ u64::wrapping_from(c)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    x.iter().fold(0, mix) >> 32
}

/// Solves a·y² + 2·l(x)·y + c(x) = 0 at each x. The points are offered with x² as third coordinate.
fn on_curve<B>(
    form: &Symmetric,
    abscissa: usize,
    height: u64,
    part: Part,
    offer: &mut impl FnMut(Vec<Integer>) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let y = 1 - abscissa;
    let a = &form[(y, y)];
    let reach = abscissa_bound(form, abscissa, height);
    stage("integer points of the curve", 2, form.bits());
    for size in (0..=reach).filter(|&size| part.owns(size)) {
        checkpoint();
        if size.is_multiple_of(1 << 16) {
            report(Event::Candidates { tried: size, expected: reach });
        }
        for x in both_signs(size.into()) {
            let mut point = vec![0.into(), 0.into(), (&x).square(), 1.into()];
            point[abscissa] = x;
            let linear = vector::dot(form.matrix().row(y), &point);
            let discriminant = (&linear).square() - a * form.value(&point);
            let root = Natural::try_from(discriminant).ok().and_then(Natural::checked_sqrt);
            for root in root.into_iter().flat_map(both_signs) {
                let (ordinate, remainder) = (root - &linear).div_mod(a);
                if remainder == 0 && *ordinate.unsigned_abs_ref() <= height {
                    point[y] = ordinate;
                    offer(point[..3].to_vec())?;
                }
            }
        }
    }
    Continue(())
}

fn both_signs(size: Natural) -> Vec<Integer> {
    let mut signed = vec![Integer::from(&size), -Integer::from(size)];
    signed.dedup();
    signed
}

/// A bound on |x|, given one on both unknowns. Beyond it the highest power of x outweighs all the
/// other terms together.
fn abscissa_bound(form: &Symmetric, abscissa: usize, height: u64) -> u64 {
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
