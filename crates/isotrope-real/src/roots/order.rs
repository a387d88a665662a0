//! The exact order of real algebraic numbers.

use std::cmp::Ordering;

use isotrope_poly::gcd;
use malachite::base::num::basic::traits::Zero;
use malachite::base::polynomial::Polynomial;

use super::RealRoot;
use crate::polynomial::{crosses, fraction};
use crate::{IntegerPolynomial, Rational};

impl RealRoot {
    /// How the root compares with zero.
    pub fn sign(&self) -> Ordering {
        self.clone().cut_at(&Rational::ZERO)
    }
}

/// The simple root of a linear polynomial.
impl From<Rational> for RealRoot {
    fn from(x: Rational) -> Self {
        let [numerator, denominator] = fraction(&x);
        let polynomial = IntegerPolynomial::from_coefficients_asc(vec![-numerator, denominator]);
        Self { polynomial, multiplicity: 1, low: x.clone(), high: x }
    }
}

/// Compares the numbers, whatever their polynomials, multiplicities and intervals.
///
/// # Cost
/// If the intervals overlap, a gcd of the polynomials, and refinement until they part.
impl Ord for RealRoot {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.is_same_number(other) {
            return Ordering::Equal;
        }
        let (mut first, mut second, mut bits) = (self.clone(), other.clone(), 8);
        while first.low <= second.high && second.low <= first.high {
            first.refine(bits);
            second.refine(bits);
            bits *= 2;
        }
        first.low.cmp(&second.low)
    }
}

impl RealRoot {
    /// A common root in both intervals is the only root of each polynomial there.
    fn is_same_number(&self, other: &Self) -> bool {
        let (low, high) = ((&self.low).max(&other.low), (&self.high).min(&other.high));
        low <= high && crosses(&gcd(&self.polynomial, &other.polynomial), low, high)
    }
}

impl PartialOrd for RealRoot {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for RealRoot {
    fn eq(&self, other: &Self) -> bool {
        self.is_same_number(other)
    }
}

impl Eq for RealRoot {}

impl PartialOrd<Rational> for RealRoot {
    fn partial_cmp(&self, x: &Rational) -> Option<Ordering> {
        Some(self.clone().cut_at(x))
    }
}

impl PartialEq<Rational> for RealRoot {
    fn eq(&self, x: &Rational) -> bool {
        self.clone().cut_at(x).is_eq()
    }
}
