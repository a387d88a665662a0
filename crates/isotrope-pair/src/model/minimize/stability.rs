//! Where a pencil's determinant is *unstable*: it has a root of multiplicity above half its degree,
//! so that all its invariants vanish.

use isotrope_arith::Random;
use isotrope_matrix::IntegerMatrix;
use isotrope_poly::binary_form::resultant;
use malachite::base::num::arithmetic::traits::{BinomialCoefficient, GcdAssign, UnsignedAbs};
use malachite::{Integer, Natural};

use crate::residue::{OrDivisor, Residues};

/// The resultants whose gcd is taken. A prime `p` divides them all by chance about once in `p⁴`
/// times, and then costs a little time.
const RESULTANTS: usize = 4;

/// A multiple of every prime modulo which the binary form is unstable; 0 if it is so over ℚ.
pub(super) fn unstable_divisor(form: &[Integer]) -> Natural {
    let derivatives = middle_derivatives(form);
    let mut random = Random::new(0);
    let mut divisor = Natural::default();
    for _ in 0..RESULTANTS {
        let [f, g] = [(); 2].map(|()| {
            let weights: Vec<Integer> = derivatives.rows().map(|_| random.integer(16)).collect();
            derivatives.combine_rows(&weights)
        });
        divisor.gcd_assign(resultant(&f, &g).unsigned_abs());
    }
    divisor
}

/// Whether some invariant of the binary form is a unit.
pub(super) fn is_semistable(form: &[Integer], residues: &Residues) -> OrDivisor<bool> {
    let derivatives = middle_derivatives(form);
    let at_infinity = derivatives.rows().all(|row| residues.is_zero(&row[row.len() - 1]));
    let mut gcd = Vec::new();
    for row in derivatives.rows().map(|row| residues.polynomial(row)).filter(|row| !row.is_empty())
    {
        gcd = if gcd.is_empty() { row } else { residues.gcd(&gcd, &row)? };
    }
    Ok(!at_infinity && gcd.len() == 1)
}

/// The partial derivatives of order `⌊d/2⌋`, divided by the factorials. In any characteristic their
/// common roots are the roots of multiplicity above `d/2`.
fn middle_derivatives(form: &[Integer]) -> IntegerMatrix {
    let degree = form.len() - 1;
    let order = degree / 2;
    let binomial =
        |n: usize, k: usize| Integer::binomial_coefficient(Integer::from(n), Integer::from(k));
    IntegerMatrix::from_fn(order + 1, degree - order + 1, |i, k| {
        &form[i + k] * binomial(i + k, i) * binomial(degree - i - k, order - i)
    })
}
