//! Binary quadratic forms, and bases of lattices in the plane.

use isotrope_arith::control::checkpoint;
use isotrope_matrix::vector;
use isotrope_poly::quadratic;
use malachite::base::num::arithmetic::traits::{DivExact, DivRound, ExtendedGcd, Square};
use malachite::base::num::comparison::traits::PartialOrdAbs;
use malachite::base::rounding_modes::RoundingMode::Nearest;
use malachite::{Integer, Natural};

pub(super) type Vector = [Integer; 2];

/// Two vectors, or the linear map that takes the unit vectors to them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Basis(pub(super) [Vector; 2]);

impl Basis {
    pub(super) fn standard() -> Self {
        Self([[1, 0], [0, 1]].map(|v| v.map(Integer::from)))
    }

    /// A basis of ℤ² that starts with the primitive vector in the direction of a nonzero one.
    pub(super) fn starting_with([x, y]: &Vector) -> Self {
        let (gcd, s, t) = x.extended_gcd(y);
        let gcd = Integer::from(gcd);
        Self([[x.div_exact(&gcd), y.div_exact(&gcd)], [-t, s]])
    }

    /// The vector that has these coordinates in the basis.
    pub(super) fn apply(&self, [x, y]: &Vector) -> Vector {
        let [u, v] = &self.0;
        [0, 1].map(|i| x * &u[i] + y * &v[i])
    }

    /// The basis that has the coordinates `inner` in this one.
    pub(super) fn compose(&self, inner: &Self) -> Self {
        Self(inner.0.each_ref().map(|v| self.apply(v)))
    }

    /// The inverse times the determinant.
    pub(super) fn adjugate(&self) -> Self {
        let [[a, c], [b, d]] = &self.0;
        Self([[d.clone(), -c], [-b, a.clone()]])
    }

    pub(super) fn determinant(&self) -> Integer {
        let [[a, c], [b, d]] = &self.0;
        a * d - b * c
    }

    pub(super) fn bits(&self) -> u64 {
        vector::bits(self.0.as_flattened())
    }
}

/// ax² + bxy + cy².
#[derive(Clone, Debug)]
pub(super) struct Form {
    pub(super) a: Integer,
    pub(super) b: Integer,
    pub(super) c: Integer,
}

impl Form {
    pub(super) fn discriminant(&self) -> Integer {
        (&self.b).square() - ((&self.a * &self.c) << 2u32)
    }

    pub(super) fn content(&self) -> Natural {
        vector::content([&self.a, &self.b, &self.c])
    }

    pub(super) fn value(&self, [x, y]: &Vector) -> Integer {
        (&self.a * x + &self.b * y) * x + &self.c * y.square()
    }

    /// The form in the coordinates of a basis.
    pub(super) fn on(&self, Basis([u, v]): &Basis) -> Self {
        let a = self.value(u);
        let c = self.value(v);
        let b = self.value(&[&u[0] + &v[0], &u[1] + &v[1]]) - &a - &c;
        Self { a, b, c }
    }

    /// The quotient by a divisor of the content.
    pub(super) fn divided(self, divisor: &Natural) -> Self {
        let divisor = Integer::from(divisor);
        let [a, b, c] = [self.a, self.b, self.c].map(|x| x.div_exact(&divisor));
        Self { a, b, c }
    }

    /// A zero for each linear factor, if the discriminant is a square.
    pub(super) fn zeros(&self) -> Option<[Vector; 2]> {
        quadratic::zeros(&[self.c.clone(), self.b.clone(), self.a.clone()])
    }

    /// Lagrange's reduction to |b| ≤ |a| ≤ |c|, of a form that has no zero. Returns the basis of ℤ²
    /// on which the old form is the new one.
    pub(super) fn reduce(&mut self) -> Basis {
        let Basis([mut u, mut v]) = Basis::standard();
        loop {
            let shift = (&self.b).div_round(&self.a << 1u32, Nearest).0;
            let half_way = &self.b - &self.a * &shift;
            self.c -= &half_way * &shift;
            self.b = (half_way << 1u32) - &self.b;
            v = [0, 1].map(|i| &v[i] - &shift * &u[i]);
            if self.a.le_abs(&self.c) {
                return Basis([u, v]);
            }
            std::mem::swap(&mut self.a, &mut self.c);
            std::mem::swap(&mut u, &mut v);
            checkpoint();
        }
    }
}
