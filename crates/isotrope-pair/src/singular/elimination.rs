//! Where two conics meet, by elimination.

use isotrope_matrix::{IntegerMatrix, IntegerPolynomial};
use malachite::base::polynomial::Polynomial;

use crate::quadratic::Quadratic;

/// Two forms on the vectors `(t, 1, z)`, with `z` eliminated.
pub(crate) struct Elimination {
    /// The resultant. Every common zero lies over one of its roots.
    pub(crate) quartic: IntegerPolynomial,
    /// The resultant of the parts of degree below 2 in `z`.
    pub(super) cubic: IntegerPolynomial,
    /// The member without `z²` is `slope·z + offset`.
    slope: IntegerPolynomial,
    offset: IntegerPolynomial,
}

impl Elimination {
    /// For the forms on the three rows of `plane`.
    pub(crate) fn new(forms: [&Quadratic; 2], plane: &IntegerMatrix) -> Self {
        let [[a, b, c], [d, e, f]] = forms.map(|form| {
            let conic = form.restrict(plane);
            [&[(2, 2)][..], &[(1, 2), (0, 2)], &[(1, 1), (0, 1), (0, 0)]].map(|places| {
                let coefficients = places.iter().map(|&(i, j)| conic.coefficient(i, j));
                IntegerPolynomial::from_coefficients_asc(coefficients.collect())
            })
        });
        let (slope, offset) = (&a * &e - &b * &d, &a * &f - &c * &d);
        let cubic = &b * &f - &c * &e;
        Self { quartic: &offset * &offset - &slope * &cubic, cubic, slope, offset }
    }

    /// Rows `r₀, r₁, r₂` such that over a root `t`, `r₀ + t·r₁ + t²·r₂` is a common zero or the zero
    /// vector.
    pub(crate) fn curve(&self) -> IntegerMatrix {
        let term = |f: &IntegerPolynomial, k: usize| {
            f.coefficients_asc().get(k).cloned().unwrap_or_default()
        };
        IntegerMatrix::from_fn(3, 3, |k, coordinate| match coordinate {
            0 => k.checked_sub(1).map(|k| term(&self.slope, k)).unwrap_or_default(),
            1 => term(&self.slope, k),
            _ => -term(&self.offset, k),
        })
    }
}
