//! Bareiss's fraction-free elimination: determinant, rank and kernel.
//!
//! After `k` pivots every entry is a minor of size `k + 1`, so divisions are exact and entries
//! grow only linearly. The cost is `O(n³)` products of `nb`-bit integers.

use isotrope_control::checkpoint;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::DivExact;
use malachite::base::num::basic::traits::{One, Zero};

use crate::IntegerMatrix;
use crate::vector::{dot, eliminate, primitive};

/// A row echelon form.
pub(crate) struct Echelon {
    rows: IntegerMatrix,
    /// The column of each nonzero row's leading entry.
    pub(crate) pivots: Vec<usize>,
    /// The minor on the pivots' rows and columns, with the sign of the row exchanges.
    pub(crate) minor: Integer,
}

impl Echelon {
    pub(crate) fn new(mut rows: IntegerMatrix) -> Self {
        let (mut pivots, mut previous, mut odd) = (Vec::new(), Integer::ONE, false);
        for column in 0..rows.width() {
            let top = pivots.len();
            let Some(found) = (top..rows.height()).find(|&i| rows[(i, column)] != 0) else {
                continue;
            };
            rows.swap_rows(top, found);
            odd ^= top != found;
            for i in top + 1..rows.height() {
                checkpoint();
                let (pivot_row, row) = rows.row_pair(top, i);
                let lead = std::mem::take(&mut row[column]);
                for (x, above) in row.iter_mut().zip(&*pivot_row).skip(column + 1) {
                    eliminate(x, &pivot_row[column], &lead, above, &previous);
                }
            }
            previous = rows[(top, column)].clone();
            pivots.push(column);
        }
        Self { rows, pivots, minor: if odd { -previous } else { previous } }
    }

    /// The kernel vector that has the minor in the free `column` and 0 in the other free columns.
    /// By Cramer's rule it is integral.
    pub(crate) fn kernel_vector(&self, column: usize) -> Vec<Integer> {
        checkpoint();
        let mut x = vec![Integer::ZERO; self.rows.width()];
        x[column] = self.minor.clone();
        for (i, &pivot) in self.pivots.iter().enumerate().rev() {
            x[pivot] = -dot(&x, self.rows.row(i)).div_exact(&self.rows[(i, pivot)]);
        }
        x
    }
}

impl IntegerMatrix {
    /// The determinant.
    ///
    /// ```
    /// assert_eq!(isotrope_matrix::IntegerMatrix::from([[0, 2], [3, 1]]).determinant(), -6);
    /// ```
    ///
    /// # Panics
    /// If the matrix is not square.
    pub fn determinant(&self) -> Integer {
        self.assert_square();
        let echelon = Echelon::new(self.clone());
        if echelon.pivots.len() == self.height() { echelon.minor } else { Integer::ZERO }
    }

    /// The rank.
    pub fn rank(&self) -> usize {
        self.independent_columns().len()
    }

    /// The columns that are not combinations of earlier ones. A symmetric matrix is nonsingular
    /// on these coordinates.
    pub fn independent_columns(&self) -> Vec<usize> {
        Echelon::new(self.clone()).pivots
    }

    /// Primitive rows that form a ℚ-basis of `{x : M·x = 0}`. For a ℤ-basis, take their
    /// [`saturation`](Self::saturation).
    ///
    /// ```
    /// let m = isotrope_matrix::IntegerMatrix::from([[1, 2, 3], [4, 5, 6]]);
    /// assert_eq!((m.rank(), m.kernel().to_string()), (2, "[1, -2, 1]".into()));
    /// ```
    #[must_use]
    pub fn kernel(&self) -> Self {
        let echelon = Echelon::new(self.clone());
        let free = (0..self.width()).filter(|column| !echelon.pivots.contains(column));
        Self::stack(self.width(), free.map(|column| primitive(echelon.kernel_vector(column))))
    }
}
