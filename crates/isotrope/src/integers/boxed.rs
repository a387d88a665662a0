//! The integer solutions in a box.

use std::ops::ControlFlow::{self, Break, Continue};

use isotrope_search::Part;
use malachite::Integer;
use malachite::base::num::conversion::traits::WrappingFrom;

use super::curve::{abscissa_bound, integer_points};
use super::outcomes::{answer, undecided};
use crate::system::DoubleCover;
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
        if wish.accepts(&x) { visit(answer(problem, &x)) } else { Continue(()) }
    };
    if let Some(curve) = DoubleCover::of(problem) {
        let is_low = |x: &[Integer]| x[..2].iter().all(|c| *c.unsigned_abs_ref() <= height);
        let points = integer_points(curve, abscissa_bound(curve, height), part);
        return Ok(points.filter(|x| is_low(x)).try_for_each(offer));
    }
    let mut flow = Continue(());
    let outcome = options.integer_solver.in_box(&equations(problem), &height.into(), |x| {
        if part.owns(piece(x)) {
            flow = offer(homogeneous(x.to_vec()));
        }
        if flow.is_break() { Break(()) } else { Continue(()) }
    });
    outcome.map(|()| flow).map_err(|why| undecided(problem, &why))
}

/// A number that depends on the point alone, so that the parts agree whatever order each finds.
fn piece(x: &[Integer]) -> u64 {
    let mix = |hash: u64, c| (hash ^ u64::wrapping_from(c)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    x.iter().fold(0, mix) >> 32
}
