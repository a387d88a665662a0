//! Completing the squares, one parameter at a time and without fractions.
//!
//! Let `dᵢ` be the leading minor of `H` of size `i`. With the parameters from `i` on fixed, and the
//! earlier ones at their real critical point, `2F` has the value `φᵢ/dᵢ` for an integer `φᵢ`, and
//!
//! ```text
//! dᵢ₊₁·φᵢ = (dᵢ₊₁·xᵢ + bᵢ)² + dᵢ·φᵢ₊₁,
//! ```
//!
//! where `bᵢ` is linear in the later parameters. The sign of `H` is chosen so that `d₁ > 0`.

use isotrope_matrix::{Elimination, Symmetric, vector};
use isotrope_poly::quadratic::roots_of_completed_square;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivExact, FloorSqrt, Square};
use malachite::base::num::basic::traits::One;

use crate::interval::Interval;

/// The triangle that Bareiss's elimination makes of `H`.
#[derive(Clone, Debug)]
pub(crate) struct Layers {
    /// Row `i` holds `dᵢ₊₁`, and then the coefficients of `bᵢ`, its constant last.
    triangle: Elimination,
    unknowns: usize,
}

/// One parameter, with the later ones fixed: `slope·φ = (slope·x + shift)² − square`.
#[derive(Clone, Debug)]
pub(crate) struct Layer {
    slope: Integer,
    shift: Integer,
    square: Integer,
}

impl Layers {
    /// `None` if a leading minor of the quadratic part is zero.
    pub(crate) fn new(hessian: &Symmetric) -> Option<Self> {
        let unknowns = hessian.size() - 1;
        let signed = if hessian[(0, 0)] < 0 { &-hessian } else { hessian };
        Some(Self { triangle: Elimination::new(signed, unknowns)?, unknowns })
    }

    pub(crate) fn unknowns(&self) -> usize {
        self.unknowns
    }

    /// The leading minor of a positive size.
    pub(crate) fn minor(&self, size: usize) -> &Integer {
        &self.triangle.row(size - 1)[0]
    }

    /// Whether `φ/d` grows away from the centre, at a positive level.
    pub(crate) fn is_convex(&self, level: usize) -> bool {
        (*self.minor(level + 1) > 0) == (*self.minor(level) > 0)
    }

    /// `φₙ`, from before any parameter is fixed.
    pub(crate) fn top(&self) -> &Integer {
        self.minor(self.unknowns + 1)
    }

    /// The layer of the parameter `level`. Only the later ones are read, and `above` is their `φ`.
    pub(crate) fn layer(&self, level: usize, parameters: &[Integer], above: &Integer) -> Layer {
        let row = self.triangle.row(level);
        let one = Integer::ONE;
        let minor = if level == 0 { &one } else { self.minor(level) };
        Layer {
            slope: row[0].clone(),
            shift: vector::dot(&row[1..], &parameters[level + 1..]) + &row[row.len() - 1],
            square: -(minor * above),
        }
    }
}

impl Layer {
    /// `φ` at `x`.
    pub(crate) fn value(&self, x: &Integer) -> Integer {
        ((&self.slope * x + &self.shift).square() - &self.square).div_exact(&self.slope)
    }

    /// The coefficients of `φ(start + step·t)`, from the constant up, for a step of ±1.
    pub(crate) fn polynomial(&self, start: &Integer, step: &Integer) -> [Integer; 3] {
        let linear = ((&self.slope * start + &self.shift) * step) << 1u32;
        [self.value(start), linear, self.slope.clone()]
    }

    /// An integer within 1 of the critical point.
    pub(crate) fn centre(&self) -> Integer {
        -&self.shift / &self.slope
    }

    /// The integers between the real roots of `φ`. If there is none, its ends are crossed.
    pub(crate) fn between_roots(&self) -> Interval {
        if self.square < 0 {
            return Interval::between(self.centre() + Integer::ONE, self.centre());
        }
        let radius = (&self.square).floor_sqrt();
        Interval::within(radius).preimage(&self.slope, &self.shift)
    }

    pub(crate) fn roots(&self) -> Vec<Integer> {
        roots_of_completed_square(&self.slope, &self.shift, &self.square)
    }
}
