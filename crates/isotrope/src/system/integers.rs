//! A problem as the integer solver takes it.

use isotrope_integer::{Equation, System};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::DivisibleBy;
use malachite::base::num::basic::traits::One;

use super::linear;
use crate::Problem;

/// The equations of an affine problem, in all its variables but the last.
pub(crate) fn equations(problem: &Problem) -> System {
    let n = problem.variables() - 1;
    let rows = linear::equations(problem);
    let linear = rows.rows().map(|row| Equation::linear(row[..n].to_vec(), -&row[n]));
    let quadratic = problem.forms().iter().map(|form| Equation::from_form(form.gram()));
    System::new(quadratic.chain(linear)).expect("a problem has one form or two, of one size")
}

/// One of their solutions in homogeneous coordinates.
pub(crate) fn homogeneous(mut x: Vec<Integer>) -> Vec<Integer> {
    x.push(Integer::ONE);
    if x.iter().find(|c| **c != 0).is_some_and(|c| *c < 0) {
        x = x.into_iter().map(|c| -c).collect();
    }
    x
}

/// Whether the homogeneous coordinates of an affine point stand for integers.
pub(crate) fn is_integral(x: &[Integer]) -> bool {
    x.last().is_some_and(|one| x.iter().all(|c| c.divisible_by(one)))
}
