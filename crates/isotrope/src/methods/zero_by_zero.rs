//! Subspaces of dimension 4 or 5 on a member, grown one zero at a time, and the one form that is
//! left on them. Their vectors are long, but nothing is asked of any determinant.

use isotrope_arith::Random;
use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use isotrope_quadric::{IsotropicLattice, Solver, chord};
use malachite::Integer;

use crate::methods::one_form;
use crate::system::System;

/// An indefinite form in this many variables always has a zero.
pub(crate) const ALWAYS_ISOTROPIC: usize = 5;

/// A zero of `form`, moved as by [`moved`].
pub(crate) fn draw_zero(
    form: &Symmetric,
    radius: u32,
    solver: &Solver,
    random: &mut Random,
) -> Option<Vec<Integer>> {
    let zero = solver.clone().seed(random.word()).zero_of(form).found()?;
    Some(moved(form, zero, radius, random))
}

/// The end of a chord from `zero` whose direction has coordinates up to `radius`; or `zero` itself,
/// if that end is in the kernel.
pub(crate) fn moved(
    form: &Symmetric,
    zero: Vec<Integer>,
    radius: u32,
    random: &mut Random,
) -> Vec<Integer> {
    let direction: Vec<Integer> = zero.iter().map(|_| random.within(radius).into()).collect();
    let end = chord(form, &zero, &direction);
    if vector::is_zero(&form.matrix().apply(&end)) { zero } else { end }
}

/// Solves `other` on the span of the lattice and one `last` zero of its quotient.
pub(crate) fn solve_on_subspace(
    system: &System,
    other: &Symmetric,
    lattice: &IsotropicLattice,
    last: Vec<Integer>,
    solver: &Solver,
) -> Option<Vec<Integer>> {
    let mut basis = lattice.followed_by(&IntegerMatrix::stack(last.len(), [last]));
    basis.shorten_rows(&vec![0; basis.width()]);
    if !system.admits_any(&basis) {
        return None;
    }
    let chart = system.chart().map(|chart| basis.apply(chart));
    let last_form = System::owning([other.restrict(&basis).into_primitive().0], chart);
    Some(basis.combine_rows(&one_form::solve(&last_form, solver).into_point()?))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Step 15 of Algorithm 17 may meet a degenerate form in five variables. This one is
    /// semidefinite, and its only zero is far too long for the box search.
    #[test]
    fn a_degenerate_last_form_gives_its_kernel() {
        let random = &mut Random::new(0);
        let member = Symmetric::from_fn(10, |i, j| (j == i + 5).into());
        let factors = IntegerMatrix::from_fn(10, 4, |_, _| random.integer(20));
        let other = Symmetric::diagonal([1, 2, 3, 5]).restrict(&factors);
        let mut lattice = IsotropicLattice::new(member.clone());
        (0..4).for_each(|i| lattice.extend_ambient(&vector::unit(10, i)));
        let lifts = lattice.followed_by(&IntegerMatrix::identity(2));
        let last = vector::unit(2, usize::from(lifts[(4, 4)] == 0));

        let system = System::owning([member, other.clone()], None);
        let point = solve_on_subspace(&system, &other, &lattice, last, &Solver::new()).unwrap();
        let kernel = factors.select_rows(0..5).transposed().kernel();
        assert!(kernel.bits() > 60 && vector::is_zero(&point[5..]));
        assert_eq!(vector::primitive(point[..5].to_vec()), kernel.row(0));
    }
}
