//! A map from the projective line onto a conic.

use isotrope_arith::control::checkpoint;
use isotrope_matrix::IntegerMatrix;
use isotrope_matrix::vector::{self, combine, dot};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::DivRound;
use malachite::base::num::basic::traits::One;
use malachite::base::rounding_modes::RoundingMode::Nearest;

/// The map `(s, t) ↦ s²·A + st·B + t²·C` from the projective line onto a conic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parametrization {
    coefficients: IntegerMatrix,
}

impl Parametrization {
    /// Reduces under `GL₂(ℤ)` as Gauss does a binary form, until `|A| ≤ |C|` and `|A·B| ≤ |A|²`.
    pub(super) fn reduced(coefficients: &IntegerMatrix) -> Self {
        let entries = vector::primitive(coefficients.entries().to_vec());
        let width = coefficients.width();
        let [mut a, mut b, mut c] = [0, 1, 2].map(|i| entries[i * width..][..width].to_vec());
        let mut length = dot(&a, &a);
        while length != 0 {
            checkpoint();
            let (k, _) = (-dot(&a, &b)).div_round(&length << 1u32, Nearest);
            if k != 0 {
                // s ↦ s + kt.
                let half_way = combine(&Integer::ONE, &b, &k, &a);
                c = combine(&Integer::ONE, &c, &k, &half_way);
                b = combine(&Integer::ONE, &half_way, &k, &a);
            }
            let other = dot(&c, &c);
            if other >= length {
                break;
            }
            (a, c, length) = (c, a, other);
        }
        Self { coefficients: IntegerMatrix::stack(width, [a, b, c]) }
    }

    /// The rows `A`, `B` and `C`.
    pub fn coefficients(&self) -> &IntegerMatrix {
        &self.coefficients
    }

    /// The primitive point with parameter `(s : t)`; the zero vector for `s = t = 0`.
    pub fn point(&self, s: &Integer, t: &Integer) -> Vec<Integer> {
        vector::primitive(self.coefficients.combine_rows(&[s * s, s * t, t * t]))
    }
}
