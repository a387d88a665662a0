//! Bases in which a form is nearly diagonal, proposed in floating point.

use isotrope_control::checkpoint;
use malachite::Integer;

use crate::limbs::{power_of_two, scaled_float};
use crate::{IntegerMatrix, Matrix, Symmetric};

/// The bits that the proposed basis keeps of each coordinate.
const PRECISION: i64 = 44;

/// The outcome of a symmetric elimination in `f64`.
pub(crate) struct Proposal {
    scales: Vec<i64>,
    basis: Matrix<f64>,
    /// The form's values on the basis, up to rounding and positive factors.
    pub(crate) values: Vec<f64>,
}

impl Proposal {
    /// Eliminates with complete pivoting, after scaling the variables to one size.
    pub(crate) fn new(form: &Symmetric) -> Self {
        let (n, scales) = (form.size(), form.scales());
        let mut a =
            Matrix::from_fn(n, n, |i, j| scaled_float(&form[(i, j)], -scales[i] - scales[j]));
        let mut basis = Matrix::<f64>::identity(n);
        let mut values = vec![0.0; n];
        for k in 0..n {
            checkpoint();
            let pivot = bring_large_pivot(&mut a, &mut basis, k);
            if pivot == 0.0 {
                break;
            }
            values[k] = pivot;
            for i in k + 1..n {
                let multiple = -a[(i, k)] / pivot;
                add_row(&mut a, i, multiple, k);
                add_row(&mut basis, i, multiple, k);
            }
        }
        Self { scales, basis, values }
    }

    /// One vector of the basis, scaled and rounded to integers.
    pub(crate) fn vector(&self, k: usize) -> Vec<Integer> {
        let row = self.basis.row(k);
        let top = self.scales.iter().copied().max().unwrap_or(0);
        let unit = power_of_two(PRECISION) / row.iter().fold(1.0, |most, x| x.abs().max(most));
        let rounded = |(x, scale): (&f64, &i64)| Integer::from((x * unit) as i64) << (top - scale);
        row.iter().zip(&self.scales).map(rounded).collect()
    }

    pub(crate) fn integer_basis(&self) -> IntegerMatrix {
        IntegerMatrix::stack(self.scales.len(), (0..self.scales.len()).map(|k| self.vector(k)))
    }
}

/// Moves to `(k, k)` an entry at least half as large as any that remains, and returns it.
fn bring_large_pivot(a: &mut Matrix<f64>, basis: &mut Matrix<f64>, k: usize) -> f64 {
    let n = a.height();
    let (mut best, mut i, mut j) = (0.0, k, k);
    for row in k..n {
        for (column, x) in a.row(row).iter().enumerate().skip(row) {
            let merit = if row == column { 2.0 * x.abs() } else { x.abs() };
            if merit > best {
                (best, i, j) = (merit, row, column);
            }
        }
    }
    if i != j {
        // |q(eᵢ + eⱼ)| ≥ 2|aᵢⱼ| − |aᵢᵢ| − |aⱼⱼ| ≥ |aᵢⱼ|.
        add_row(a, i, 1.0, j);
        add_row(basis, i, 1.0, j);
        (k..n).for_each(|row| a[(row, i)] += a[(row, j)]);
    }
    a.swap_rows(k, i);
    a.swap_columns(k, i);
    basis.swap_rows(k, i);
    a[(k, k)]
}

fn add_row(matrix: &mut Matrix<f64>, target: usize, multiple: f64, source: usize) {
    let (target, source) = matrix.row_pair(target, source);
    target.iter_mut().zip(&*source).for_each(|(x, y)| *x += multiple * y);
}
