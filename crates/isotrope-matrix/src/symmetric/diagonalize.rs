//! Exact diagonalisation by congruence.

use isotrope_control::checkpoint;
use malachite::Integer;
use malachite::base::num::basic::traits::{NegativeOne, One, Zero};

use crate::vector::{eliminate, subtract_multiple};
use crate::{IntegerMatrix, Symmetric};

/// An orthogonal basis of a form, over ℚ.
#[derive(Clone, Debug)]
pub struct Diagonalization {
    basis: IntegerMatrix,
    values: Vec<Integer>,
}

impl Diagonalization {
    /// The basis, as rows. Those that span the kernel come last.
    pub fn basis(&self) -> &IntegerMatrix {
        &self.basis
    }

    /// The form's value at each row of the basis.
    pub fn values(&self) -> &[Integer] {
        &self.values
    }
}

impl Symmetric {
    /// Finds an orthogonal basis by fraction-free Gram–Schmidt.
    ///
    /// ```
    /// use isotrope_matrix::Symmetric;
    ///
    /// let form = Symmetric::new([[0, 1], [1, 0]].into())?;
    /// let orthogonal = form.diagonalize();
    /// assert_eq!(form.restrict(orthogonal.basis()), Symmetric::diagonal([2, -2]));
    /// # Ok::<(), isotrope_matrix::ShapeError>(())
    /// ```
    ///
    /// # Cost
    /// `O(n³)` products of minors.
    pub fn diagonalize(&self) -> Diagonalization {
        let mut basis = IntegerMatrix::identity(self.size());
        let values = self.orthogonalize(&mut basis);
        Diagonalization { basis, values }
    }

    /// The values of [`diagonalize`](Self::diagonalize), without the cost of the basis.
    pub fn diagonal_values(&self) -> Vec<Integer> {
        self.orthogonalize(&mut IntegerMatrix::from_fn(self.size(), 0, |_, _| Integer::ZERO))
    }

    /// Applies the row operations to `carried` too. With `dₖ` the leading minors, the `k`-th
    /// vector is `dₖ₋₁` times that of Gram–Schmidt and has the value `dₖ₋₁·dₖ`.
    fn orthogonalize(&self, carried: &mut IntegerMatrix) -> Vec<Integer> {
        let n = self.size();
        let (mut a, mut previous) = (self.matrix().clone(), Integer::ONE);
        let mut values = vec![Integer::ZERO; n];
        for k in 0..n {
            if a[(k, k)] == 0 && !bring_pivot(&mut a, carried, k) {
                break;
            }
            for i in k + 1..n {
                checkpoint();
                let (pivot_row, row) = a.row_pair(k, i);
                let (pivot, lead) = (&pivot_row[k], &pivot_row[i]);
                for (x, above) in row.iter_mut().zip(&*pivot_row).skip(i) {
                    eliminate(x, pivot, lead, above, &previous);
                }
                let (carried_above, carried_row) = carried.row_pair(k, i);
                for (x, above) in carried_row.iter_mut().zip(&*carried_above) {
                    eliminate(x, pivot, lead, above, &previous);
                }
            }
            values[k] = previous * &a[(k, k)];
            previous = a[(k, k)].clone();
        }
        values
    }
}

/// Makes entry `(k, k)` nonzero by a unimodular congruence on the indices from `k` on, unless that
/// block is zero. Only its upper triangle is current on entry.
fn bring_pivot(a: &mut IntegerMatrix, carried: &mut IntegerMatrix, k: usize) -> bool {
    let n = a.height();
    let mut above = (k..n).flat_map(|i| (i + 1..n).map(move |j| (i, j)));
    above.clone().for_each(|(i, j)| a[(j, i)] = a[(i, j)].clone());
    let found = if let Some(i) = (k..n).find(|&i| a[(i, i)] != 0) {
        i
    } else if let Some((i, j)) = above.find(|&index| a[index] != 0) {
        // q(eᵢ + eⱼ) = 2aᵢⱼ.
        for matrix in [&mut *a, &mut *carried] {
            let (row, other) = matrix.row_pair(i, j);
            subtract_multiple(row, &Integer::NEGATIVE_ONE, other);
        }
        (k..n).for_each(|row| a[(row, i)] = &a[(row, i)] + &a[(row, j)]);
        i
    } else {
        return false;
    };
    a.swap_rows(k, found);
    a.swap_columns(k, found);
    carried.swap_rows(k, found);
    true
}
