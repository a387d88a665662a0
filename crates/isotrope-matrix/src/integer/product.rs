//! Products of integer matrices and vectors.

use std::ops::Mul;

use isotrope_control::checkpoint;
use malachite::Integer;

use crate::limbs::{from_double_word, is_negative, limbs};
use crate::vector::{self, dot, sum_of_products};
use crate::{IntegerMatrix, Matrix};

/// Up to this size and this many words an entry, the work on one row is under a millisecond.
const QUICK_ROW_SIZE: usize = 20;
const QUICK_ROW_WORDS: usize = 64;

/// Rows of machine words between checkpoints, which spares small matrices any.
pub(crate) const ROWS_PER_CHECK: usize = 32;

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

    /// The entries as machine words, with the bit length of the largest, if they all fit.
    pub(crate) fn words(&self) -> Option<(Matrix<i64>, u32)> {
        let mut union = 0;
        let words = self.map(|x| {
            let magnitude = match &*limbs(x) {
                [] => return 0,
                &[only] => only,
                _ => u64::MAX,
            };
            union |= magnitude;
            if is_negative(x) { magnitude.wrapping_neg() as i64 } else { magnitude as i64 }
        });
        let bits = u64::BITS - union.leading_zeros();
        if bits < i64::BITS { Some((words, bits)) } else { None }
    }

    /// Passes a checkpoint, unless a row is so little work that the check would show.
    pub(crate) fn checkpoint_per_row(&self) {
        let long = |x: &Integer| limbs(x).len() > QUICK_ROW_WORDS;
        if self.height() > QUICK_ROW_SIZE || self.entries().iter().take(self.width()).any(long) {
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
        if let Some(product) = word_product(self, right, 0) {
            return product.map(|&x| from_double_word(x));
        }
        let rows = self.rows().map(|row| {
            right.checkpoint_per_row();
            right.combine_rows(row)
        });
        IntegerMatrix::stack(right.width(), rows)
    }
}

/// The product in double words, if it fits with `spare` bits left (benchmark `matrix/congruence`).
pub(crate) fn word_product(
    left: &IntegerMatrix,
    right: &IntegerMatrix,
    spare: u32,
) -> Option<Matrix<i128>> {
    let ((a, a_bits), (b, b_bits)) = (left.words()?, right.words()?);
    if a_bits + b_bits + length_of_sum(a.width()) + spare >= i128::BITS {
        return None;
    }
    let mut product = Matrix::from_fn(a.height(), b.width(), |_, _| 0);
    for (i, row) in a.rows().enumerate() {
        if i % ROWS_PER_CHECK == ROWS_PER_CHECK - 1 {
            checkpoint();
        }
        for (&x, other) in row.iter().zip(b.rows()).filter(|(x, _)| **x != 0) {
            product
                .row_mut(i)
                .iter_mut()
                .zip(other)
                .for_each(|(sum, &y)| *sum += i128::from(x) * i128::from(y));
        }
    }
    Some(product)
}

/// The bits that a sum of this many terms can gain.
pub(crate) fn length_of_sum(terms: usize) -> u32 {
    usize::BITS - terms.leading_zeros()
}
