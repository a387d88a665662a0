//! A(z) = N where A is a product of two linear forms, so that each of them divides N.

use malachite::base::num::arithmetic::traits::{DivExact, DivMod, Pow};
use malachite::base::num::basic::traits::Zero;
use malachite::{Integer, Natural};

use super::centre::Centred;
use super::family::Family;
use super::form::{Basis, Vector};
use super::frame::Point;
use super::lines::line;

/// The equation (bx + cy)·y = N, with N ≠ 0.
pub(super) struct Divisors {
    equation: Centred,
    /// Coprime numbers and exponents that make up |N|.
    powers: Vec<(Natural, u64)>,
}

impl Divisors {
    /// `zero` is a zero of the form.
    pub(super) fn new(equation: Centred, zero: &Vector, powers: Vec<(Natural, u64)>) -> Self {
        Self { equation: equation.on(&Basis::starting_with(zero)), powers }
    }

    pub(super) fn counts(&self) -> Vec<u64> {
        self.powers.iter().map(|(_, exponent)| exponent + 1).collect()
    }

    /// The solutions where |y| is the divisor with these exponents.
    pub(super) fn points(&self, exponents: &[u64]) -> Vec<Point> {
        let Centred { form, value, .. } = &self.equation;
        let factors = self.powers.iter().zip(exponents).map(|((p, _), &exponent)| p.pow(exponent));
        let y = Integer::from(factors.product::<Natural>());
        let (x, remainder) = (value.div_exact(&y) - &form.c * &y).div_mod(&form.b);
        if remainder == 0 { self.equation.opposite_points(&[x, y]) } else { Vec::new() }
    }
}

/// The solutions for N = 0, which lie on two lines through the centre.
pub(super) fn crossing_lines(equation: &Centred, zeros: [Vector; 2]) -> Vec<Family> {
    let Centred { frame, embedding, .. } = equation;
    let mut lines = Vec::new();
    for zero in zeros {
        let direction = frame.direction(&zero);
        let a = &direction[1] * &frame.denominator;
        let b = -&direction[0] * &frame.denominator;
        let c = &direction[1] * &frame.origin[0] - &direction[0] * &frame.origin[1];
        lines.extend(line([&a, &b, &c], embedding));
    }
    if let [_, second] = &mut lines[..] {
        second.shared = equation.point(&[Integer::ZERO; 2]);
    }
    lines.into_iter().map(Family::Polynomial).collect()
}
