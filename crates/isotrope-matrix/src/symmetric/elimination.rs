//! Leading minors and Schur complements, by fraction-free elimination.
//!
//! This serves the other isotrope crates, and is no part of the public interface.

use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivExact, DivExactAssign};
use malachite::base::num::basic::traits::{One, Zero};

use crate::vector::{combine, dot};
use crate::{IntegerMatrix, Symmetric};

/// A form whose first variables have been eliminated. Only the upper triangle is kept.
#[derive(Clone, Debug)]
pub struct Elimination {
    rows: IntegerMatrix,
    count: usize,
}

impl Elimination {
    /// `None` if one of the first `count` leading minors is zero.
    pub fn new(form: &Symmetric, count: usize) -> Option<Self> {
        let n = form.size();
        let upper = |i, j| if i <= j { form[(i, j)].clone() } else { Integer::ZERO };
        let mut rows = IntegerMatrix::from_fn(n, n, upper);
        for k in 0..count {
            if rows[(k, k)] == 0 {
                return None;
            }
            for i in k + 1..n {
                rows.checkpoint_per_row();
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

    /// Row `k` from the diagonal on, as it stood when `k` variables had been eliminated. It starts
    /// with the leading minor of size `k + 1`.
    pub fn row(&self, k: usize) -> &[Integer] {
        &self.rows.row(k)[k..]
    }

    /// The leading minors of sizes 1 to `count`.
    pub fn minors(&self) -> Vec<Integer> {
        (0..self.count).map(|k| self.rows[(k, k)].clone()).collect()
    }

    /// The leading minor of size `count`.
    pub fn last_minor(&self) -> Integer {
        self.count.checked_sub(1).map_or(Integer::ONE, |k| self.rows[(k, k)].clone())
    }

    /// The form in the other variables whose value at `x` is the determinant on the eliminated
    /// axes and `x`: the last minor times the Schur complement.
    pub fn complement(&self) -> Symmetric {
        let k = self.count;
        Symmetric::from_fn(self.rows.height() - k, |i, j| self.rows[(k + i, k + j)].clone())
    }

    /// The vector that is orthogonal to the eliminated axes, and has the last minor as its next
    /// coordinate and zeros after it. By Cramer's rule it is integral.
    pub fn orthogonal_vector(&self) -> Vec<Integer> {
        let mut x = vec![Integer::ZERO; self.rows.height()];
        x[self.count] = self.last_minor();
        for i in (0..self.count).rev() {
            x[i] = -dot(&x, self.rows.row(i)).div_exact(&self.rows[(i, i)]);
        }
        x
    }
}
