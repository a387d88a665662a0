//! Binary quartic forms, their invariants and their covariants.

use isotrope_matrix::{IntegerMatrix, IntegerPolynomial, Symmetric, vector};
use isotrope_poly::binary_form;
use malachite::base::num::arithmetic::traits::{DivExact, Pow};
use malachite::base::polynomial::Derivative;
use malachite::{Integer, Natural};

use crate::sublattice::Restrict;

/// The form `g(s, t) = a·s⁴ + b·s³t + c·s²t² + d·st³ + e·t⁴`.
///
/// ```
/// use isotrope_pair::{Integer, curve::BinaryQuartic};
///
/// let g = BinaryQuartic::new([-34, 0, 0, 0, 2].map(Integer::from));
/// assert_eq!((g.i(), g.j()), (Integer::from(-816), Integer::from(0)));
/// assert_eq!(g.value(&3.into(), &1.into()), 128);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct BinaryQuartic([Integer; 5]);

impl BinaryQuartic {
    /// The form whose `k`-th coefficient belongs to `sᵏ·t⁴⁻ᵏ`.
    pub fn new(coefficients: [Integer; 5]) -> Self {
        Self(coefficients)
    }

    /// `det(s·Q₀ + t·Q₁)`, or `None` unless both forms have four variables.
    pub fn of_pencil([first, second]: [&Symmetric; 2]) -> Option<Self> {
        if first.size() != 4 || second.size() != 4 {
            return None;
        }
        Some(Self(padded(first.matrix().pencil_determinant(second.matrix()))))
    }

    /// `[e, d, c, b, a]`.
    pub fn coefficients(&self) -> &[Integer; 5] {
        &self.0
    }

    /// `g(s, t)`.
    pub fn value(&self, s: &Integer, t: &Integer) -> Integer {
        binary_form::value(&self.0, s, t)
    }

    /// The invariant `I = 12ae − 3bd + c²`.
    pub fn i(&self) -> Integer {
        let [e, d, c, b, a] = &self.0;
        Integer::from(12) * a * e - Integer::from(3) * b * d + c * c
    }

    /// The invariant `J = 72ace + 9bcd − 27ad² − 27b²e − 2c³`.
    pub fn j(&self) -> Integer {
        let [e, d, c, b, a] = &self.0;
        let with_c = Integer::from(72) * a * e + Integer::from(9) * b * d - ((c * c) << 1u32);
        with_c * c - Integer::from(27) * (a * d * d + b * b * e)
    }

    /// The discriminant `(4I³ − J²)/27`, which vanishes exactly when `g` has a repeated root.
    pub fn discriminant(&self) -> Integer {
        ((self.i().pow(3) << 2u32) - self.j().pow(2)).div_exact(Integer::from(27))
    }

    pub(super) fn content(&self) -> Natural {
        vector::content(&self.0)
    }

    /// The quotient by a divisor of the content.
    pub(super) fn divided(&self, divisor: &Natural) -> Self {
        let divisor = Integer::from(divisor);
        Self(self.0.each_ref().map(|c| c.div_exact(&divisor)))
    }

    /// The Hessian covariant: `3g′² − 4gg″`, in `x = s/t`.
    #[must_use]
    pub fn hessian(&self) -> Self {
        let [e, d, c, b, a] = &self.0;
        let n = Integer::from;
        Self([
            n(3) * d * d - n(8) * c * e,
            n(4) * c * d - n(24) * b * e,
            n(4) * c * c - n(48) * a * e - n(6) * b * d,
            n(4) * b * c - n(24) * a * d,
            n(3) * b * b - n(8) * a * c,
        ])
    }

    /// A multiple of the sextic covariant, the Jacobian determinant of `g` and its Hessian.
    pub(super) fn sextic(&self) -> [Integer; 7] {
        let (g, h) = (self.polynomial(), self.hessian().polynomial());
        padded((&g).derivative() * &h - (&h).derivative() * &g)
    }

    fn polynomial(&self) -> IntegerPolynomial {
        binary_form::dehomogenize(&self.0)
    }
}

impl Restrict for BinaryQuartic {
    /// The form at `s·u + t·v`, for the two rows `u` and `v`.
    fn restrict(&self, rows: &IntegerMatrix) -> Self {
        let moved = binary_form::substitute(&self.0, [rows.row(0), rows.row(1)]);
        Self(moved.try_into().expect("the degree is the same"))
    }
}

fn padded<const N: usize>(polynomial: IntegerPolynomial) -> [Integer; N] {
    binary_form::homogenize(polynomial, N - 1).try_into().expect("the degree gives the length")
}
