//! Every solution up to a height.

use std::ops::ControlFlow::{self, Continue};

use isotrope_arith::Effort;
use isotrope_matrix::{IntegerMatrix, vector};
use isotrope_search::quartic::QuarticSearch;
use isotrope_search::{Part, PointSearch};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{Abs, Floor};
use malachite_q::Rational;

use crate::methods::components::Component;
use crate::progress::within_job;
use crate::strategy::{self, budgets};
use crate::system::{DoubleCover, Subsystem, System, dual_basis, linear};
use crate::verify::checked_point;
use crate::wish::Wish;
use crate::{Answer, Cause, Options, Problem, Undecided, integers, local};

/// Visits every solution up to a height, once each, until `visit` breaks.
///
/// The *height* is the largest absolute value among the coprime integer coordinates; an affine
/// solution is first put over a common denominator, which counts too. On a
/// [`curve`](Problem::curve) it is the height of `x` alone. [In integers](Problem::in_integers) it
/// is the largest absolute value among the unknowns. The parts of a search are disjoint and
/// together complete. The order is fixed, but is not that of the heights. Of the options,
/// [`Options::coordinates`], [`Options::distinct`] and [`Options::control`] apply, and in integers
/// those on factoring.
///
/// # Errors
/// If it was cancelled, or in integers met a limit, so that the list may be incomplete.
///
/// # Cost
/// For a pair about H^(2/3) in four variables, H^(5/3) in five and H^(18/7) in six. On a curve
/// y² = g(x), H² with a very small constant.
///
/// # Examples
/// ```
/// use std::ops::ControlFlow;
/// use isotrope::{Coordinates, Form, Options, Part, Problem, points};
///
/// let triples = Problem::new(vec![Form::diagonal([1, 1, -1])?])?;
/// let (options, mut count) = (Options::new().coordinates(Coordinates::Positive), 0);
/// let outcome = points(&triples, 100, Part::WHOLE, &options, |_| {
///     count += 1;
///     ControlFlow::<()>::Continue(())
/// });
/// assert!(outcome.is_ok() && count == 2 * 16);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn points<B>(
    problem: &Problem,
    height: u64,
    part: Part,
    options: &Options,
    mut visit: impl FnMut(Answer) -> ControlFlow<B>,
) -> Result<ControlFlow<B>, Undecided> {
    if problem.is_in_integers() {
        return options
            .controlled(|| integers::visit_box(problem, height, part, options, visit))?;
    }
    let wish = Wish::new(problem, options);
    let mut offer = |x: Vec<Integer>| {
        let x = vector::primitive(x);
        if wish.accepts(&x) { visit(checked_point(problem, x)) } else { Continue(()) }
    };
    let search = || {
        let quick = options.clone().effort(Effort::Quick);
        if height >= budgets::LOCAL_TEST_FROM
            && !local::places(problem, &quick).insoluble_at().is_empty()
        {
            return Ok(Continue(()));
        }
        let Some(curve) = DoubleCover::of(problem) else {
            return on_quadrics(problem, height, part, &wish, &quick, &mut offer);
        };
        let sieve = QuarticSearch::new(curve.discriminant().coefficients()).part(part);
        Ok(sieve.up_to(height, |s, t, root| {
            curve.points_over([&s.into(), &t.into()], root).into_iter().try_for_each(&mut offer)
        }))
    };
    options.controlled(search)?
}

fn on_quadrics<B>(
    problem: &Problem,
    height: u64,
    part: Part,
    wish: &Wish,
    options: &Options,
    offer: &mut impl FnMut(Vec<Integer>) -> ControlFlow<B>,
) -> Result<ControlFlow<B>, Undecided> {
    let Ok(quadrics) = linear::eliminate(problem) else { return Ok(Continue(())) };
    let mut boxes = Vec::new();
    for basis in subspaces(&quadrics, wish, options) {
        if wish.rules_out(&basis) {
            continue;
        }
        let bound = height_in_basis(&basis, height).ok_or_else(|| {
            Undecided::new("the height is too large to search").with_cause(Cause::Unsupported)
        })?;
        let search = PointSearch::new(&System::new(problem).restrict(&basis).forms()).part(part);
        boxes.push((basis, search, bound));
    }
    let total = boxes.iter().map(|(_, search, bound)| search.steps(*bound)).sum();
    // The equations of the subspaces that have been searched.
    let mut searched: Vec<IntegerMatrix> = Vec::new();
    Ok(within_job(0.0, total, || {
        for (basis, search, bound) in &boxes {
            search.up_to(*bound, |x| {
                let x = basis.combine_rows(x);
                let is_low = x.iter().all(|c| *c.unsigned_abs_ref() <= height);
                let is_old = searched.iter().any(|equations| vector::is_zero(&equations.apply(&x)));
                if is_low && !is_old { offer(x) } else { Continue(()) }
            })?;
            searched.push(basis.kernel());
        }
        Continue(())
    }))
}

/// Bases of the integer vectors in subspaces that together hold all the solutions. Where these
/// split into components, searching each in its own span is far quicker.
fn subspaces(quadrics: &Subsystem, wish: &Wish, options: &Options) -> Vec<IntegerMatrix> {
    let n = quadrics.system.size();
    if n > budgets::LIST_SPLIT_UP_TO {
        return vec![linear::whole_lattice(quadrics)];
    }
    let cover = strategy::components(quadrics, &[], wish, options);
    let is_proper = |component: &Component| component.size() < n;
    if cover.has_gaps || !cover.components.iter().all(is_proper) {
        return vec![linear::whole_lattice(quadrics)];
    }
    cover.components.iter().map(|component| component.on.rows().tidied()).collect()
}

/// A bound on the coordinates, in a basis, of the vectors of its lattice up to a height.
fn height_in_basis(basis: &IntegerMatrix, height: u64) -> Option<u64> {
    if *basis == IntegerMatrix::identity(basis.width()) {
        return Some(height);
    }
    let dual = dual_basis(basis)?;
    let longest = dual.rows().map(|row| row.iter().map(Abs::abs).sum::<Rational>()).max()?;
    u64::try_from(&(longest * Rational::from(height)).floor()).ok()
}
