//! Products of integer matrices and vectors.

use std::ops::Mul;

use isotrope_arith::control::checkpoint;
use malachite::Integer;

use crate::IntegerMatrix;
use crate::vector::{self, dot, sum_of_products};

impl IntegerMatrix {
    /// The bit length of the largest entry.
    pub fn bits(&self) -> u64 {
        vector::bits(self.entries())
    }

    /// `M·x`.
    ///
    /// # Panics
    /// If `x` is not as long as a row.
    pub fn apply(&self, x: &[Integer]) -> Vec<Integer> {
        assert_eq!(x.len(), self.width(), "the vector has the wrong length");
        self.rows().map(|row| dot(x, row)).collect()
    }

    /// `x·M`: the combination of the rows with coefficients `x`.
    ///
    /// ```
    /// use isotrope_matrix::{Integer, IntegerMatrix};
    ///
    /// let basis = IntegerMatrix::from([[1, 0, 2], [0, 1, 3]]);
    /// assert_eq!(basis.combine_rows(&[3, -2].map(Integer::from)), [3, -2, 0]);
    /// ```
    ///
    /// # Panics
    /// Unless `x` has one coefficient for each row.
    pub fn combine_rows(&self, x: &[Integer]) -> Vec<Integer> {
        assert_eq!(x.len(), self.height(), "the vector has the wrong length");
        let terms: Vec<_> = x.iter().zip(self.rows()).filter(|(c, _)| **c != 0).collect();
        let column = |j| sum_of_products(terms.iter().map(|&(c, row)| (c, &row[j])));
        (0..self.width()).map(column).collect()
    }

    /// Passes a checkpoint, unless a row is so little work that the check would show.
    pub(crate) fn checkpoint_per_row(&self) {
        let long = |x: &Integer| vector::limbs(x).len() > 64;
        if self.height() > 20 || self.entries().iter().take(self.width()).any(long) {
            checkpoint();
        }
    }
}

/// # Panics
/// If the sizes do not match.
impl Mul for &IntegerMatrix {
    type Output = IntegerMatrix;

    fn mul(self, right: Self) -> IntegerMatrix {
        assert_eq!(self.width(), right.height(), "the sizes do not match");
        let rows = self.rows().map(|row| {
            right.checkpoint_per_row();
            right.combine_rows(row)
        });
        IntegerMatrix::stack(right.width(), rows)
    }
}
