//! Where binary forms have a common root. A form of degree `d` is its `d + 1` coefficients.

use isotrope_matrix::IntegerMatrix;
use malachite::base::num::arithmetic::traits::{BinomialCoefficient, UnsignedAbs};
use malachite::{Integer, Natural};

/// The absolute value of the resultant of two forms of one degree. A prime divides it exactly when
/// they have a common root over the algebraic closure of 𝔽ₚ.
pub(crate) fn resultant(forms: [&[Integer]; 2]) -> Natural {
    let degree = forms[0].len() - 1;
    let sylvester = IntegerMatrix::from_fn(2 * degree, 2 * degree, |i, j| {
        let coefficient = j.checked_sub(i / 2).and_then(|k| forms[i % 2].get(k));
        coefficient.cloned().unwrap_or_default()
    });
    sylvester.determinant().unsigned_abs()
}

/// The partial derivatives of order `⌊d/2⌋`, divided by the factorials. In any characteristic their
/// common roots are the roots of multiplicity above `d/2`, which make a form *unstable*: all its
/// invariants vanish.
pub(crate) fn middle_derivatives(form: &[Integer]) -> IntegerMatrix {
    let degree = form.len() - 1;
    let order = degree / 2;
    let binomial =
        |n: usize, k: usize| Integer::binomial_coefficient(Integer::from(n), Integer::from(k));
    IntegerMatrix::from_fn(order + 1, degree - order + 1, |i, k| {
        &form[i + k] * binomial(i + k, i) * binomial(degree - i - k, order - i)
    })
}
