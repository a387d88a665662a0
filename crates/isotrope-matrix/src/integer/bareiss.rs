//! Fraction-free elimination: E. H. Bareiss, *Sylvester's identity and multistep integer-preserving
//! Gaussian elimination*, Math. Comp. 22 (1968), 565–578.
//!
//! After `k` pivots every entry is a minor of size `k + 1`, so divisions are exact and entries
//! grow only linearly. The cost is `O(n³)` products of `nb`-bit integers.

use isotrope_control::checkpoint;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::DivExact;
use malachite::base::num::basic::traits::{One, Zero};

use crate::IntegerMatrix;
use crate::vector::{dot, eliminate};

/// A row echelon form.
pub(super) struct Bareiss {
    rows: IntegerMatrix,
    /// The column of each nonzero row's leading entry.
    pub(super) pivots: Vec<usize>,
    /// The minor on the pivots' rows and columns, with the sign of the row exchanges.
    pub(super) minor: Integer,
}

impl Bareiss {
    pub(super) fn new(mut rows: IntegerMatrix) -> Self {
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
    pub(super) fn kernel_vector(&self, column: usize) -> Vec<Integer> {
        checkpoint();
        let mut x = vec![Integer::ZERO; self.rows.width()];
        x[column] = self.minor.clone();
        for (i, &pivot) in self.pivots.iter().enumerate().rev() {
            x[pivot] = -dot(&x, self.rows.row(i)).div_exact(&self.rows[(i, pivot)]);
        }
        x
    }
}
