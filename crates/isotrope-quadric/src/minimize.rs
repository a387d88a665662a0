//! Minimisation of one form: changes of lattice that take a divisor out of its determinant.

use isotrope_arith::sqrt_mod;
use isotrope_matrix::{FormSpan, ModularEchelon};
use malachite::base::num::arithmetic::traits::{DivisibleBy, Square};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::{Integer, Natural};

use crate::Solver;

/// Minimises at the primes that `solver` finds quickly in `number`, and at the rest whole.
pub(crate) fn minimize_at_divisors(model: &mut FormSpan, solver: &Solver, number: &Natural) {
    model.minimize_at_each(solver.quick_factorizer().factor(number).parts());
}

/// For a form of rank 2 modulo the prime `p`: if it is a product of two linear forms there,
/// passes to the lattice of index `p` where one of them vanishes. True if it was so.
pub(crate) fn split(model: &mut FormSpan, p: &Natural) -> bool {
    let (form, n, prime) = (model.form(), model.size(), Integer::from(p));
    let pairs = (0..n).flat_map(|j| (0..j).map(move |i| (i, j)));
    let discriminant = |(i, j)| (i, j, (&form[(i, j)]).square() - &form[(i, i)] * &form[(j, j)]);
    let Some((i, j, discriminant)) =
        pairs.map(discriminant).find(|(_, _, d)| !d.divisible_by(&prime))
    else {
        return false;
    };
    let mut zero = vec![Integer::ZERO; n];
    if (&form[(i, i)]).divisible_by(&prime) {
        zero[i] = Integer::ONE;
    } else if let Some(root) = sqrt_mod(&discriminant, p) {
        (zero[i], zero[j]) = (Integer::from(root) - &form[(i, j)], form[(i, i)].clone());
    } else {
        return false;
    }
    let tangent = form.matrix().apply(&zero);
    ModularEchelon::new(n, [&tangent[..]], p)
        .map(|line| model.descend(line.kernel_lattice()))
        .is_ok()
}

/// Gives a quaternary form with a p-adic zero a rank of at least 3 modulo the prime `p`.
pub(crate) fn raise_quaternary_rank(model: &mut FormSpan, p: &Natural) {
    model.minimize_at(p);
    // What is left is f ⊕ p·g, and f or g splits. The kernel lattice exchanges them.
    if let Ok(echelon) = ModularEchelon::new(4, model.form().matrix().rows(), p)
        && echelon.rank() == 2
        && !split(model, p)
    {
        model.descend(echelon.kernel_lattice());
        split(model, p);
    }
}
