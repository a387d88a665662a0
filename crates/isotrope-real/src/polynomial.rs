//! Signs of integer polynomials, and quick tests of their roots.

use std::cmp::Ordering;

use isotrope_control::checkpoint;
use isotrope_poly::{binary_form, gcd};
use malachite::base::num::arithmetic::traits::{DivisibleBy, Sign};
use malachite::base::num::factorization::traits::IsPrime;
use malachite::base::polynomial::{Derivative, ModEvaluate, Polynomial};

use crate::{Integer, IntegerPolynomial, Rational};

/// A polynomial typically lacks a root modulo a third of all primes, so the 17 below this leave
/// about one in a thousand to the slower test.
const TRIAL_BOUND: u64 = 60;

/// The signed numerator and the positive denominator.
pub fn fraction(x: &Rational) -> [Integer; 2] {
    [Integer::from_sign_and_abs_ref(*x >= 0, x.numerator_ref()), x.denominator_ref().into()]
}

/// `bⁿ·f(a/b)`, where `n` is the degree.
pub(crate) fn scaled_value(f: &IntegerPolynomial, a: &Integer, b: &Integer) -> Integer {
    checkpoint();
    if f.len() == 0 { Integer::default() } else { binary_form::value(f.coefficients_asc(), a, b) }
}

/// The sign of `f(x)`.
pub(crate) fn sign_at(f: &IntegerPolynomial, x: &Rational) -> Ordering {
    let [a, b] = fraction(x);
    scaled_value(f, &a, &b).sign()
}

/// Whether `f` has a root in `[low, high]`, given that it has at most one, and that one simple.
pub(crate) fn crosses(f: &IntegerPolynomial, low: &Rational, high: &Rational) -> bool {
    let start = sign_at(f, low);
    start.is_eq() || start != sign_at(f, high)
}

/// Whether some small prime shows that `f` has no rational root.
pub(crate) fn lacks_root_modulo_a_prime(f: &IntegerPolynomial) -> bool {
    (2..TRIAL_BOUND).filter(u64::is_prime).any(|p| {
        !f.leading_coefficient().divisible_by(Integer::from(p))
            && (0..p).all(|x| f.mod_evaluate(x, p) != 0)
    })
}

/// Whether `f` is nonzero and has no repeated complex root.
pub(crate) fn is_squarefree(f: &IntegerPolynomial) -> bool {
    gcd(f, &f.derivative()).len() == 1
}
