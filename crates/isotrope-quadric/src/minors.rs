//! Leading minors and Schur complements, by fraction-free elimination.

use isotrope_arith::control::checkpoint;
use isotrope_matrix::vector::{combine, dot};
use isotrope_matrix::{IntegerMatrix, Symmetric};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivExact, DivExactAssign};
use malachite::base::num::basic::traits::{One, Zero};

/// A form whose first variables have been eliminated. Only the upper triangle is kept.
pub(crate) struct Elimination {
    rows: IntegerMatrix,
    count: usize,
}

impl Elimination {
    /// `None` if one of the first `count` leading minors is zero.
    pub(crate) fn new(form: &Symmetric, count: usize) -> Option<Self> {
        let n = form.size();
        let upper = |i, j| if i <= j { form[(i, j)].clone() } else { Integer::ZERO };
        let mut rows = IntegerMatrix::from_fn(n, n, upper);
        for k in 0..count {
            checkpoint();
            if rows[(k, k)] == 0 {
                return None;
            }
            for i in k + 1..n {
                let (above, lead) = (&rows.row(k)[i..], -&rows[(k, i)]);
                for (j, mut entry) in
                    (i..).zip(combine(&rows[(k, k)], &rows.row(i)[i..], &lead, above))
                {
                    if k > 0 {
                        entry.div_exact_assign(&rows[(k - 1, k - 1)]);
                    }
                    rows[(i, j)] = entry;
                }
            }
        }
        Some(Self { rows, count })
    }

    /// The leading minors of sizes 1 to `count`.
    pub(crate) fn minors(&self) -> Vec<Integer> {
        (0..self.count).map(|k| self.rows[(k, k)].clone()).collect()
    }

    /// The leading minor of size `count`.
    pub(crate) fn last_minor(&self) -> Integer {
        self.count.checked_sub(1).map_or(Integer::ONE, |k| self.rows[(k, k)].clone())
    }

    /// The form in the other variables whose value at `x` is the determinant on the eliminated
    /// axes and `x`: the last minor times the Schur complement.
    pub(crate) fn complement(&self) -> Symmetric {
        let k = self.count;
        Symmetric::from_fn(self.rows.height() - k, |i, j| self.rows[(k + i, k + j)].clone())
    }

    /// The vector that is orthogonal to the eliminated axes, and has the last minor as its next
    /// coordinate and zeros after it. By Cramer's rule it is integral.
    pub(crate) fn orthogonal_vector(&self) -> Vec<Integer> {
        let mut x = vec![Integer::ZERO; self.rows.height()];
        x[self.count] = self.last_minor();
        for i in (0..self.count).rev() {
            x[i] = -dot(&x, self.rows.row(i)).div_exact(&self.rows[(i, i)]);
        }
        x
    }
}
