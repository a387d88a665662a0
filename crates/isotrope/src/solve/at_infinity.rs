//! A solution of an affine pair from its points at infinity, which have one variable fewer.

use isotrope_arith::Effort;
use isotrope_arith::control::stage;
use isotrope_matrix::vector;
use isotrope_pair::singular::Intersection;
use malachite::Integer;

use crate::strategy::{self, Scope};
use crate::supply::Supply;
use crate::system::{Subsystem, spread};
use crate::wish::Wish;
use crate::{Options, Problem};

/// A solution of `quadrics`, in which infinity is where the last coordinate vanishes.
pub(super) fn affine_point(
    problem: &Problem,
    quadrics: &Subsystem,
    options: &Options,
) -> Option<Vec<Integer>> {
    let n = quadrics.system.size();
    stage("points at infinity", n - 1, quadrics.system.bits());
    let coordinates: Vec<usize> = (0..n - 1).collect();
    let at_infinity = quadrics.system.select(&coordinates).projective();
    // An endless search is kept for the whole problem.
    let options =
        Options { height: options.finite_height(), ..options.clone().effort(Effort::Quick) };
    let points = match Intersection::new(at_infinity.as_pair()?.both()) {
        Some(meeting) if meeting.is_finite() => meeting.points().to_vec(),
        _ => Vec::from_iter(strategy::solve(&at_infinity, &options).into_point()),
    };
    if points.is_empty() {
        return None;
    }
    let known: Vec<_> = points.into_iter().map(|x| spread(n, &coordinates, x)).collect();
    let wish = Wish::new(problem, &Options::new());
    let mut supply = Supply::new(quadrics, &known, wish, Scope::FromKnownPoints, &options);
    let point = supply.next_fresh()?;
    Some(match quadrics.coordinate_map() {
        Some(map) => vector::primitive(map.apply(&point)),
        None => point,
    })
}
