//! Rational matrices, by way of integer ones.

use std::ops::Mul;

use malachite::base::num::arithmetic::traits::{DivExact, DivisibleBy, LcmAssign, Pow};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::{Integer, Natural};
use malachite_q::Rational;

use crate::integer::elimination::Echelon;
use crate::{IntegerMatrix, RationalMatrix};

impl From<&IntegerMatrix> for RationalMatrix {
    fn from(matrix: &IntegerMatrix) -> Self {
        matrix.map(|x| Rational::from(x))
    }
}

impl RationalMatrix {
    /// The least `d` for which `d·M` is integral, as `(d·M, d)`. The integer matrix has the same
    /// rank and kernel, and if symmetric the same signature.
    pub fn clear_denominators(&self) -> (IntegerMatrix, Natural) {
        let mut common = Natural::ONE;
        for denominator in self.entries().iter().map(Rational::denominator_ref) {
            if !(&common).divisible_by(denominator) {
                common.lcm_assign(denominator);
            }
        }
        let scaled = |x: &Rational| {
            let magnitude = (&common).div_exact(x.denominator_ref()) * x.numerator_ref();
            Integer::from_sign_and_abs(*x >= 0, magnitude)
        };
        (self.map(scaled), common)
    }

    /// The determinant.
    ///
    /// # Panics
    /// If the matrix is not square.
    pub fn determinant(&self) -> Rational {
        let (scaled, denominator) = self.clear_denominators();
        Rational::from_integers(scaled.determinant(), denominator.pow(self.height() as u64).into())
    }

    /// Some `X` with `M·X = right`, if there is one.
    ///
    /// ```
    /// use isotrope_matrix::RationalMatrix;
    ///
    /// let m = RationalMatrix::from([[2, 0], [1, 1]]);
    /// assert_eq!(m.solve(&[[1], [0]].into()).unwrap().to_string(), "[1/2; -1/2]");
    /// assert_eq!(&m * &m.inverse().unwrap(), RationalMatrix::identity(2));
    /// ```
    ///
    /// # Panics
    /// If the heights differ.
    pub fn solve(&self, right: &Self) -> Option<Self> {
        let n = self.width();
        let echelon = Echelon::new(self.beside(right).clear_denominators().0);
        if echelon.pivots.last().is_some_and(|&pivot| pivot >= n) {
            return None;
        }
        let columns: Vec<_> = (0..right.width()).map(|j| echelon.kernel_vector(n + j)).collect();
        let entry =
            |i: usize, j: usize| -Rational::from_integers_ref(&columns[j][i], &echelon.minor);
        Some(Self::from_fn(n, right.width(), entry))
    }

    /// The inverse, if the matrix is square and nonsingular.
    pub fn inverse(&self) -> Option<Self> {
        let n = self.height();
        (n == self.width()).then(|| self.solve(&Self::identity(n)))?
    }
}

/// # Panics
/// If the sizes do not match.
impl Mul for &RationalMatrix {
    type Output = RationalMatrix;

    fn mul(self, right: Self) -> RationalMatrix {
        let ((a, c), (b, d)) = (self.clear_denominators(), right.clear_denominators());
        let denominator = Integer::from(c * d);
        (&a * &b).map(|x| {
            if *x == 0 { Rational::ZERO } else { Rational::from_integers_ref(x, &denominator) }
        })
    }
}
