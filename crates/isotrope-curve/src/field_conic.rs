//! The conic over a quadratic field that lies under a double cover of `y² = g(l, m)`.
//!
//! The cover is `(u₁, u₂, u₃) = ε·(s², st, t²)`, for three linear forms in `(l², lm, m², y)`. Let
//! `n₁, n₂, n₃` be their coefficients of `y`, and `ρ = −n₂ + √(n₂² − n₁n₃)`. With `w = n₃s + ρt`, the
//! equation `n₃²u₁ + 2n₃ρu₂ + ρ²u₃ = εw²` is free of `y`: a conic in `(l, m, w)` over `K = ℚ(ρ)`.

use isotrope_matrix::{Symmetric, vector};
use isotrope_poly::quadratic::square_root;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::DivExact;
use malachite::base::num::basic::traits::Zero;

use crate::local::Places;
use crate::surd::Surd;

/// The three forms `u₁, u₂, u₃`.
pub(crate) type Squares = [[Integer; 4]; 3];

/// A conic over `K = ℚ[r]/(r² − d)`, where `d` is squarefree and may be 1.
#[derive(Clone, Debug)]
pub(crate) struct FieldConic {
    pub(crate) d: Integer,
    pub(crate) gram: [[Surd; 3]; 3],
    /// The coefficients of `s` and `t` in `w`.
    w: [Surd; 2],
}

impl FieldConic {
    /// `None` if `n₃` is zero, or `n₂² − n₁n₃` is no unit.
    pub(crate) fn new(squares: &Squares, twist: &Integer, places: &Places) -> Option<Self> {
        let [n1, n2, n3] = squares.each_ref().map(|form| &form[3]);
        if *n3 == 0 {
            return None;
        }
        let discriminant = n2 * n2 - n1 * n3;
        let d = places.number(places.class_of_unit(&discriminant)?);
        let rho = Surd::new(-n2, square_root(&discriminant.div_exact(&d))?);
        let weights = [Surd::from(n3 * n3), rho.scaled(&(n3 << 1u32)), rho.times(&rho, &d)];
        let coefficient = |k: usize, factor: u32| {
            let terms = weights.iter().zip(squares).map(|(weight, form)| weight.scaled(&form[k]));
            terms.fold(Surd::default(), |sum, term| sum + term).scaled(&factor.into())
        };
        let zero = Surd::default;
        let gram = [
            [coefficient(0, 2), coefficient(1, 1), zero()],
            [coefficient(1, 1), coefficient(2, 2), zero()],
            [zero(), zero(), Surd::from(-(twist << 1u32))],
        ];
        Some(Self { d, gram, w: [n3.clone().into(), rho] })
    }

    /// The linear form that pairs a vector with `x`.
    pub(crate) fn polar(&self, x: &[Surd; 3]) -> [Surd; 3] {
        self.gram.each_ref().map(|row| Surd::dot(row, x, &self.d))
    }

    /// The norm of the tangent at `zero`, as a primitive form in `(l, m, s, t)` and the number that
    /// it was divided by. `None` unless `zero` is on the conic and the norm is not zero.
    pub(crate) fn tangent_norm(&self, zero: &[Surd; 3]) -> Option<(Symmetric, Integer)> {
        let tangent = self.polar(zero);
        if Surd::dot(&tangent, zero, &self.d) != Surd::default() {
            return None;
        }
        let [l, m, w] = tangent;
        let [s, t] = self.w.each_ref().map(|c| c.times(&w, &self.d));
        let line = [l, m, s, t];
        let norm = Symmetric::from_fn(4, |i, j| {
            &line[i].rational * &line[j].rational - &line[i].radical * &line[j].radical * &self.d
        });
        let content = Integer::from(vector::content(norm.matrix().entries()));
        if content == Integer::ZERO {
            return None;
        }
        Some((norm.divided(&content)?, content))
    }
}
