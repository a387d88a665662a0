//! The first answer to a problem. An affine pair may get it from a point at infinity.

use isotrope_arith::Effort;
use isotrope_arith::control::stage;
use isotrope_matrix::vector;
use malachite::Integer;

use super::supply::{Scope, Supply};
use super::wish::Wish;
use crate::strategy::budgets;
use crate::system::{Posed, coordinate_map, finite_intersection, spread};
use crate::{Answer, Method, Options, Problem, strategy};

/// An answer for the posed system, with no regard to [`Options::coordinates`].
pub(super) fn first_answer(problem: &Problem, posed: &Posed, options: &Options) -> Answer {
    let (system, n) = (posed.system(), posed.system().size());
    let may_be_far = (4..=8).contains(&n) && !system.is_single() && options.method == Method::Auto;
    if !problem.is_affine() || !may_be_far {
        return strategy::solve(system, options);
    }
    let height = budgets::near_height(n).min(options.height.unwrap_or(u64::MAX));
    match strategy::solve(system, &options.clone().effort(Effort::Quick).height(height)) {
        Answer::Undecided(_) => {}
        decided => return decided,
    }
    from_infinity(problem, posed, options)
        .map_or_else(|| strategy::solve(system, options), Answer::Point)
}

fn from_infinity(problem: &Problem, posed: &Posed, options: &Options) -> Option<Vec<Integer>> {
    let n = posed.system().size();
    stage("points at infinity", n - 1, posed.system().bits());
    let coordinates: Vec<usize> = (0..n - 1).collect();
    let at_infinity = posed.system().select(&coordinates).projective();
    // An endless search is kept for the whole problem.
    let height = options.height.filter(|&height| height < u64::MAX);
    let options = Options { height, ..options.clone().effort(Effort::Quick) };
    let points = finite_intersection::all_solutions(&at_infinity)
        .unwrap_or_else(|| Vec::from_iter(strategy::solve(&at_infinity, &options).into_point()));
    let known: Vec<_> = points.into_iter().map(|x| spread(n, &coordinates, x)).collect();
    if known.is_empty() {
        return None;
    }
    let wish = Wish::new(problem, &Options::new());
    let point = Supply::new(posed, &known, wish, Scope::FromKnownPoints, &options).next_fresh()?;
    match posed.basis() {
        Some(basis) => Some(vector::primitive(coordinate_map(basis)?.apply(&point))),
        None => Some(point),
    }
}
