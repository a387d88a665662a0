//! The determinant of a pencil over a prime field, in `O(n³)` operations.
//!
//! The pencil is turned into one matrix, which is brought to Hessenberg form: H. Cohen, *A Course in
//! Computational Algebraic Number Theory*, Springer, 1993, section 2.2.

use isotrope_control::checkpoint;

use super::Field;
use crate::Matrix;

impl Field {
    /// Turns `[A | B]` into `[I | M]` by Gauss–Jordan elimination. Where a row of `A` vanishes, it
    /// multiplies that row of the pencil by `λ`. That can happen more than `n` times only if the
    /// determinant is zero.
    pub(crate) fn pencil_determinant(self, mut both: Matrix<u64>) -> Vec<u64> {
        let n = both.height();
        let (mut factor, mut shifts, mut result) = (1u64, 0, vec![0; n + 1]);
        let mut k = 0;
        while k < n {
            checkpoint();
            (0..k).for_each(|i| self.clear(&mut both, k, i));
            let Some(column) = (k..n).find(|&j| both[(k, j)] != 0) else {
                both.row_mut(k).rotate_left(n);
                shifts += 1;
                if shifts > n {
                    return result;
                }
                continue;
            };
            both.swap_columns(k, column);
            both.swap_columns(n + k, n + column);
            let pivot = both[(k, k)];
            factor = self.mul(factor, if column == k { pivot } else { self.neg(pivot) });
            let inverse = self.inverse(pivot);
            both.row_mut(k).iter_mut().for_each(|x| *x = self.mul(*x, inverse));
            (0..k).for_each(|i| self.clear(&mut both, i, k));
            k += 1;
        }
        let monic = self.characteristic(both.columns(n..2 * n).map(|&x| self.neg(x)));
        self.add_multiple(&mut result, factor, &monic[shifts..]);
        result
    }

    /// Clears entry `(i, k)` with row `k`, whose first nonzero entry is a 1 there.
    fn clear(self, matrix: &mut Matrix<u64>, i: usize, k: usize) {
        let (row, pivot_row) = matrix.row_pair(i, k);
        let multiple = self.neg(row[k]);
        self.add_multiple(&mut row[k..], multiple, &pivot_row[k..]);
    }

    /// The coefficients of `det(xI − M)`, from the constant up.
    fn characteristic(self, mut m: Matrix<u64>) -> Vec<u64> {
        let n = m.height();
        self.make_hessenberg(&mut m);
        // Expanding along the last column gives each leading block's polynomial from the earlier.
        let mut blocks = vec![vec![1]];
        for k in 0..n {
            let mut next = [&[0], &blocks[k][..]].concat();
            let mut subdiagonal = self.neg(1);
            for i in (0..=k).rev() {
                self.add_multiple(&mut next, self.mul(subdiagonal, m[(i, k)]), &blocks[i]);
                if i > 0 {
                    subdiagonal = self.mul(subdiagonal, m[(i, i - 1)]);
                }
            }
            blocks.push(next);
        }
        blocks.swap_remove(n)
    }

    /// Clears everything below the subdiagonal, by similarity.
    fn make_hessenberg(self, m: &mut Matrix<u64>) {
        let n = m.height();
        for k in 1..n {
            checkpoint();
            let Some(found) = (k..n).find(|&i| m[(i, k - 1)] != 0) else { continue };
            m.swap_rows(k, found);
            m.swap_columns(k, found);
            let inverse = self.inverse(m[(k, k - 1)]);
            let mut multiples = vec![1];
            for i in k + 1..n {
                let (row, pivot_row) = m.row_pair(i, k);
                let multiple = self.mul(row[k - 1], inverse);
                self.add_multiple(&mut row[k - 1..], self.neg(multiple), &pivot_row[k - 1..]);
                multiples.push(multiple);
            }
            // The inverse operation adds those multiples of the later columns to column k.
            (0..n).for_each(|i| m[(i, k)] = self.dot(&m.row(i)[k..], &multiples));
        }
    }
}
