//! From rational matrices to integer ones, and back.

use isotrope_control::checkpoint;
use malachite::base::num::arithmetic::traits::{DivExact, DivisibleBy, LcmAssign};
use malachite::base::num::basic::traits::One;
use malachite::{Integer, Natural};
use malachite_q::Rational;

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
        let common = common_denominator(self.entries());
        (self.map(|x| scaled(x, &common)), common)
    }

    /// Multiplies each row by the least positive number that makes it integral, and returns those
    /// numbers too. Rank and kernel stay the same, and where denominators are unrelated the entries
    /// are far shorter than with [`clear_denominators`](Self::clear_denominators).
    ///
    /// ```
    /// let m: isotrope_matrix::RationalMatrix = "[1/2, 1/3; 1/5, 2]".parse()?;
    /// let (rows, multipliers) = m.clear_row_denominators();
    /// assert!(rows.to_string() == "[3, 2; 1, 10]" && multipliers == [6u32, 5]);
    /// # Ok::<(), isotrope_matrix::ParseMatrixError>(())
    /// ```
    pub fn clear_row_denominators(&self) -> (IntegerMatrix, Vec<Natural>) {
        let commons: Vec<Natural> =
            self.rows().inspect(|_| checkpoint()).map(common_denominator).collect();
        let entry = |i: usize, j| scaled(&self[(i, j)], &commons[i]);
        (IntegerMatrix::from_fn(self.height(), self.width(), entry), commons)
    }
}

fn common_denominator(xs: &[Rational]) -> Natural {
    let mut common = Natural::ONE;
    for denominator in xs.iter().map(Rational::denominator_ref) {
        if !(&common).divisible_by(denominator) {
            common.lcm_assign(denominator);
        }
    }
    common
}

/// `x` times a multiple of its denominator.
fn scaled(x: &Rational, common: &Natural) -> Integer {
    Integer::from_sign_and_abs(*x >= 0, common.div_exact(x.denominator_ref()) * x.numerator_ref())
}
