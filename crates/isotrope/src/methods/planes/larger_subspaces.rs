//! Subspaces of dimension 4 or 5 in place of planes. A large kernel gives one nearly for free, and
//! on one a divisor that blocks every conic need not be factored.

use isotrope_arith::{Effort, Random};
use isotrope_matrix::{IntegerMatrix, vector};
use isotrope_quadric::{IsotropicLattice, Solver};
use malachite::Integer;

use super::candidate::{Candidate, real_index};
use crate::methods::real_approximation::{approximate, opposite_sign, real_zero, witnesses};
use crate::methods::zero_by_zero::{ALWAYS_ISOTROPIC, draw_zero, moved, solve_on_subspace};
use crate::system::System;

/// A zero of `system`, which is in the candidate's basis. Later attempts, with a higher `number`,
/// draw more widely.
pub(super) fn solve(
    system: &System,
    candidate: &Candidate,
    number: u32,
    solver: &Solver,
    random: &mut Random,
) -> Option<Vec<Integer>> {
    let (solver, radius) = (&solver.clone().effort(Effort::Quick), number.isqrt() / 2);
    let (member, other) = (&candidate.whole_member(), &candidate.other);
    // Each zero outside the kernel takes two variables, and the last is drawn among five.
    let off_kernel = (candidate.member.size().saturating_sub(3) / 2).max(1);
    let off_kernel = off_kernel.min(real_index(candidate.member.signature()));
    let dimension =
        Some((candidate.corank() + off_kernel).min(ALWAYS_ISOTROPIC)).filter(|&d| d > 3)?;

    // The other form may be definite on the kernel, so the first zero lies outside it. Which sign it
    // needs there is not known, so half the time it gets the other one.
    let mut first = match &candidate.zero {
        Some(zero) => moved(&candidate.member, zero.clone(), radius, random),
        None => draw_zero(&candidate.member, radius, solver, random)?,
    };
    first.resize(member.size(), Integer::default());
    if random.below(2) == 0
        && let Some(witnesses) = witnesses([member, other])
    {
        let sign = opposite_sign(other, &first);
        let target = real_zero([member, other], &witnesses, sign)?.zero;
        first = approximate([member, other], &first, &target, sign, random)?;
    }
    if vector::is_zero(&member.matrix().apply(&first)) {
        return None;
    }
    let mut lattice = IsotropicLattice::new(member.clone());
    let mut next = first;
    for found in 1..dimension {
        lattice.extend(&next);
        next = match found <= candidate.corank() {
            true => random_combination(&lattice.quotient().matrix().kernel(), random),
            false => draw_zero(lattice.quotient(), radius, solver, random)?,
        };
    }
    solve_on_subspace(system, other, &lattice, next, solver)
}

/// A nonzero combination of independent rows.
fn random_combination(rows: &IntegerMatrix, random: &mut Random) -> Vec<Integer> {
    let mut weights: Vec<Integer> = (0..rows.height()).map(|_| random.within(1).into()).collect();
    weights[random.below(rows.height())] = 1.into();
    vector::primitive(rows.combine_rows(&weights))
}
