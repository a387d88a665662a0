//! The irreducible factors of a squarefree binary quintic, by a method that misses none.

use isotrope_matrix::{IntegerMatrix, IntegerPolynomial, vector};
use isotrope_poly::{binary_form, exact_quotient};
use isotrope_real::Pencil;
use isotrope_real::rational_roots;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{Mod, Pow};
use malachite::base::num::conversion::traits::ExactFrom;
use malachite::base::polynomial::Polynomial;

use crate::singular::singular_members;

/// A generic quintic has no quadratic factor modulo 45% of all primes, so these settle all but one
/// in a thousand or so.
const SIEVING_PRIMES: [u64; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];

/// Whether a small prime shows that a quintic has no factor of degree 2, reducible or not. That
/// takes a few microseconds, and spares nearly every surface the rest.
pub(super) fn plainly_lacks_quadratic_factor(f: &IntegerPolynomial) -> bool {
    let Ok(coefficients) = <&[Integer; 6]>::try_from(f.coefficients_asc()) else { return false };
    SIEVING_PRIMES.into_iter().any(|p| {
        let residues =
            coefficients.each_ref().map(|c| u64::exact_from(&c.mod_op(Integer::from(p))));
        // Horner's rule for the remainder u·x + v, where x² = ax + b.
        let divides = |a: u64, b: u64| {
            let step = |(u, v): (u64, u64), c: &u64| ((u * a + v) % p, (u * b + c) % p);
            residues.iter().rev().fold((0, 0), step) == (0, 0)
        };
        residues[5] != 0 && !(0..p).any(|a| (0..p).any(|b| divides(a, b)))
    })
}

/// The irreducible factors of the determinant of a smooth pencil in five variables, as primitive
/// binary forms. What has no factor of degree 1 or 2 is irreducible.
pub(super) fn irreducible_factors(pencil: &Pencil) -> Vec<Vec<Integer>> {
    let mut factors = Vec::new();
    let mut rest = pencil.determinant().clone();
    for [s, t] in singular_members(pencil) {
        let factor = vec![-s, t];
        rest = quotient(&rest, &factor).expect("it is a root");
        factors.push(factor);
    }
    if rest.len() > 4
        && let Some((factor, cofactor)) = split_off_quadratic(&rest)
    {
        factors.push(factor);
        rest = cofactor;
    }
    if rest.len() > 1 {
        factors.push(vector::primitive(rest.into_coefficients_asc()));
    }
    factors
}

fn quotient(f: &IntegerPolynomial, factor: &[Integer]) -> Option<IntegerPolynomial> {
    exact_quotient(f, &binary_form::dehomogenize(factor))
}

/// A quadratic factor and its cofactor. The sum and the product of its roots are rational
/// eigenvalues of the two actions of the companion matrix on the exterior square.
fn split_off_quadratic(f: &IntegerPolynomial) -> Option<(Vec<Integer>, IntegerPolynomial)> {
    let c = companion(f.coefficients_asc());
    let one = IntegerMatrix::identity(c.height());
    let sums = integer_eigenvalues(&(&wedge(&c, &one) + &wedge(&one, &c)));
    if sums.is_empty() {
        return None;
    }
    let lead = f.leading_coefficient();
    for product in integer_eigenvalues(&wedge(&c, &c)) {
        for sum in &sums {
            let factor = vector::primitive(vec![product.clone(), -(sum * lead), lead * lead]);
            if let Some(cofactor) = quotient(f, &factor) {
                return Some((factor, cofactor));
            }
        }
    }
    None
}

/// An integer matrix whose eigenvalues are the numbers `θ` such that `(θ, a)` is a root of the
/// binary form, where `a` is its last coefficient. Only a linear form may have `a = 0`.
pub(super) fn companion(form: &[Integer]) -> IntegerMatrix {
    let degree = form.len() - 1;
    IntegerMatrix::from_fn(degree, degree, |i, j| match i + 1 == degree {
        true => -(&form[j] * (&form[degree]).pow((degree - 1 - j) as u64)),
        false => Integer::from(i + 1 == j),
    })
}

/// The matrix that takes `eᵢ ∧ eⱼ` to `A·eᵢ ∧ B·eⱼ`, for `i < j`.
fn wedge(a: &IntegerMatrix, b: &IntegerMatrix) -> IntegerMatrix {
    let pairs: Vec<_> = (0..a.height()).flat_map(|j| (0..j).map(move |i| (i, j))).collect();
    IntegerMatrix::from_fn(pairs.len(), pairs.len(), |row, column| {
        let [(k, l), (i, j)] = [pairs[row], pairs[column]];
        &a[(k, i)] * &b[(l, j)] - &a[(l, i)] * &b[(k, j)]
    })
}

fn integer_eigenvalues(matrix: &IntegerMatrix) -> Vec<Integer> {
    integer_roots(&matrix.characteristic_polynomial())
}

/// The rational roots of a monic polynomial.
pub(super) fn integer_roots(monic: &IntegerPolynomial) -> Vec<Integer> {
    rational_roots(monic)
        .into_iter()
        .map(|root| root.try_into().expect("the polynomial is monic"))
        .collect()
}
