//! A short zero of one form: a vector of a glued isotropic subspace.

use isotrope_arith::Random;
use isotrope_quadric::{Gluing, Solver};
use malachite::Integer;

use crate::system::{Span, System};

/// Solutions from the largest split section of at most `largest` variables, and at least 5, that the
/// signs allow. From a section of `2m − 1` variables they have `m/(2m − 2)` of the entries' length.
pub(crate) fn search(
    system: &System,
    largest: usize,
    subspaces: usize,
    solver: &Solver,
    random: &mut Random,
) -> Vec<Vec<Integer>> {
    let Span::One(form) = system.span() else { return Vec::new() };
    let signature = form.signature();
    let balanced = 2 * signature.positive().min(signature.negative()) + 1;
    let mut sizes =
        (5..=largest.min(balanced).min(form.size() - 1)).rev().filter(|size| size % 2 == 1);
    let factorizer = solver.quick_factorizer();
    let Some(gluing) =
        sizes.find_map(|size| Gluing::of_section(form, size, &[], &factorizer, random).ok())
    else {
        return Vec::new();
    };
    let drawn = (0..subspaces).filter_map(|_| gluing.subspace(random));
    let zeros = drawn.flat_map(|rows| rows.rows().map(<[_]>::to_vec).collect::<Vec<_>>());
    zeros.filter(|zero| system.admits(zero)).collect()
}
