//! Certified common zeros, by the Newton–Kantorovich argument in integers.
//!
//! Let `s` move two coordinates of `x`. Then `F = (q0, q1)` has `F(x + s) = F(x) + J·s + F(s)`,
//! so a zero is a fixed point of `s ↦ −J⁻¹F(x) − J⁻¹F(s)`. In the maximum norm, let
//! `η = |J⁻¹F(x)|` and `|J⁻¹F(s)| ≤ K·|s|²`. If `8Kη ≤ 1`, the map contracts the ball of radius
//! `2η` into itself, so that ball holds exactly one zero.

use isotrope_control::checkpoint;
use isotrope_matrix::vector::dot;
use malachite::base::num::arithmetic::traits::{Abs, DivRound};
use malachite::base::rounding_modes::RoundingMode::Nearest;

use super::{largest, magnified};
use crate::{Integer, Symmetric};

/// A real common zero of two forms: the one next to `x` that differs from it only at `moving`.
pub(super) struct IsolatedZero<'a> {
    forms: &'a [Symmetric; 2],
    x: Vec<Integer>,
    moving: [usize; 2],
}

impl<'a> IsolatedZero<'a> {
    /// Proves, if it can, that there is a zero next to `x`.
    pub(super) fn certify(forms: &'a [Symmetric; 2], x: Vec<Integer>) -> Option<Self> {
        let [g0, g1] = forms.each_ref().map(|q| q.matrix().apply(&x));
        let i = largest(&g0);
        let minors: Vec<_> = g0.iter().zip(&g1).map(|(a, b)| &g0[i] * b - &g1[i] * a).collect();
        let zero = Self { forms, x, moving: [i, largest(&minors)] };
        let step = zero.step(&zero.x);
        // With η + 1 for η, and twice the margin, rounded Newton steps keep to the same zero.
        // The second test keeps it from being the zero vector.
        let reach = &step.length + &step.denominator;
        let contracts = (&step.curvature * &reach) << 4u8 <= &step.denominator * &step.denominator;
        let is_close = reach << 8u8 < (&zero.x[largest(&zero.x)]).abs() * &step.denominator;
        (contracts && is_close).then_some(zero)
    }

    /// An integer vector of more than `bits + 4` bits, within 2 of a multiple of the zero.
    pub(super) fn approximate(&self, bits: u64) -> Vec<Integer> {
        let mut x = magnified(&self.x, bits);
        loop {
            checkpoint();
            let step = self.step(&x);
            if step.length <= step.denominator {
                return x;
            }
            for (i, numerator) in self.moving.into_iter().zip(step.numerators) {
                x[i] -= numerator.div_round(&step.denominator, Nearest).0;
            }
        }
    }

    fn step(&self, x: &[Integer]) -> Step {
        let ([q0, q1], [i, j]) = (self.forms, self.moving);
        let [g0, g1] = [q0, q1].map(|q| q.matrix().apply(x));
        let minor = &g0[i] * &g1[j] - &g0[j] * &g1[i];
        // J⁻¹ is this matrix over 2·|minor|.
        let inverse = [[g1[j].clone(), -&g0[j]], [-&g1[i], g0[i].clone()]]
            .map(|row| row.map(|c| if minor < 0 { -c } else { c }));
        let values = [dot(x, &g0), dot(x, &g1)];
        let numerators = inverse.each_ref().map(|row| dot(row, &values));
        let curvatures = inverse.each_ref().map(|[a, b]| {
            let places = [(i, i), (i, j), (j, i), (j, j)];
            places.into_iter().map(|place| (a * &q0[place] + b * &q1[place]).abs()).sum()
        });
        let [length, curvature] =
            [&numerators, &curvatures].map(|pair| (&pair[largest(pair)]).abs());
        Step { numerators, length, curvature, denominator: minor.abs() << 1u8 }
    }
}

/// `J⁻¹F(x)`, `η` and `K`, over one denominator.
struct Step {
    numerators: [Integer; 2],
    length: Integer,
    curvature: Integer,
    denominator: Integer,
}
