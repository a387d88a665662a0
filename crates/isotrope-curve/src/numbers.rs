//! Square roots, fractions and integer roots.

use isotrope_poly::binary_form::dehomogenize;
use isotrope_real::real_roots;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::CheckedSqrt;
use malachite_q::Rational;

/// The square root that is not negative, if `n` is a square.
pub(crate) fn integer_root(n: &Integer) -> Option<Integer> {
    if *n < 0 { None } else { n.checked_sqrt() }
}

/// The square root that is not negative, if `x` is a square.
pub(crate) fn rational_root(x: &Rational) -> Option<Rational> {
    if *x < 0 { None } else { x.checked_sqrt() }
}

/// The numerator, with the sign, and the denominator.
pub(crate) fn fraction(x: &Rational) -> [Integer; 2] {
    [Integer::from_sign_and_abs(*x >= 0, x.to_numerator()), x.to_denominator().into()]
}

/// The rational roots of a polynomial, whose coefficients run from the constant term up.
pub(crate) fn rational_roots(coefficients: &[Integer]) -> Vec<Rational> {
    real_roots(&dehomogenize(coefficients)).iter().filter_map(|root| root.to_rational()).collect()
}
