//! Algorithm 17 of Quertier's paper: a five-dimensional subspace on which a balanced member
//! vanishes and another form is indefinite.

use std::cmp::Ordering;

use isotrope_arith::Random;
use isotrope_arith::control::stage;
use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use isotrope_quadric::{IsotropicLattice, Solver};
use isotrope_real::Pencil;
use malachite::Integer;

use crate::Options;
use crate::fractions::cleared;
use crate::methods::prepared::{Preparation, Prepared};
use crate::methods::real_approximation;
use crate::methods::zero_by_zero::{ALWAYS_ISOTROPIC, draw_zero, solve_on_subspace};
use crate::system::Pair;

/// Mordell's bound, from which this method cannot fail on a smooth pair.
const PAPER_ROUTE_FROM: usize = 13;

/// For a pair with real points. `None` unless it is smooth and has 13 or more variables. A round
/// fails only if its real point is too rough or its draws lie in a hyperplane, and the next has twice
/// the precision.
pub(crate) fn solve(
    system: &Pair,
    pencil: &Pencil,
    rounds: u32,
    options: &Options,
    random: &mut Random,
) -> Option<Vec<Integer>> {
    if system.size() < PAPER_ROUTE_FROM || !pencil.is_smooth() {
        return None;
    }
    let prepared = Prepared::new(system, Preparation::Linear, &options.solver.quick_factorizer())?;
    let system = prepared.system();
    stage("balanced member", system.size(), system.bits());
    let weights = system.pencil().balanced_member()?;
    let (q, r) = (system.member(&weights), system.other_than(&weights));
    let point = (0..rounds).find_map(|round| {
        Round { system: &system, q: &q, solver: &options.solver, round }.run(r.clone(), random)
    })?;
    Some(prepared.lift(&point))
}

struct Round<'a> {
    system: &'a Pair<'a>,
    /// The balanced member.
    q: &'a Symmetric,
    solver: &'a Solver,
    round: u32,
}

impl Round<'_> {
    fn run(&self, mut r: Symmetric, random: &mut Random) -> Option<Vec<Integer>> {
        let (q, n) = (self.q, self.q.size());
        // Steps 2 and 3: q(y) = 0 < r(y).
        let y = self.zero(q, random)?;
        match r.value(&y).partial_cmp(&0)? {
            Ordering::Equal => return Some(y).filter(|y| self.system.admits(y)),
            Ordering::Less => r = -r,
            Ordering::Greater => {}
        }
        // Steps 4 to 7: q(z) = 0 > r(z). As z ends a chord from y, the two are not orthogonal.
        let precision = (64 + q.bits()) << self.round;
        stage("real point", n, precision);
        let target = Pencil::new(q.clone(), r.clone()).ok()?.negative_zero(precision).ok()?;
        let target: Vec<Integer> =
            cleared(target.into_iter()).into_iter().map(|x| x << precision).collect();
        let z = real_approximation::approximate([q, &r], &y, &target, Ordering::Less, random)?;
        // Steps 8 to 12: a third zero, orthogonal to both, has the sign opposite to one of them.
        let tangents = IntegerMatrix::stack(n, [&y, &z].map(|x| q.matrix().apply(x)));
        let complement = tangents.kernel().tidied();
        let third = vector::primitive(
            complement.combine_rows(&self.zero(&q.restrict(&complement), random)?),
        );
        let mut lattice = IsotropicLattice::new(q.clone());
        lattice.extend(if r.value(&third) > 0 { &z } else { &y });
        lattice.extend_ambient(&third);
        // Steps 13 to 15.
        while lattice.zeros().height() + 1 < ALWAYS_ISOTROPIC {
            lattice.extend(&self.zero(lattice.quotient(), random)?);
        }
        let last = self.zero(lattice.quotient(), random)?;
        solve_on_subspace(self.system, &r, &lattice, last, self.solver)
    }

    /// A zero of a balanced form in five or more variables.
    fn zero(&self, form: &Symmetric, random: &mut Random) -> Option<Vec<Integer>> {
        draw_zero(form, self.round, self.solver, random)
    }
}
