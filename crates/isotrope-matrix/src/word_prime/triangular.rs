//! LU decomposition over a prime field.
//!
//! It takes a column at a time, so that every entry is one scalar product with one reduction.

use isotrope_control::checkpoint;

use super::Field;
use crate::{IntegerMatrix, Matrix};

/// The triangular factors of a largest nonsingular submatrix.
pub(crate) struct Triangular {
    field: Field,
    /// `L` below the diagonal, `U` above it, and on it the inverses of the pivots.
    factors: Matrix<u64>,
    /// All the rows, with the submatrix's first.
    pub(crate) rows: Vec<usize>,
    /// The columns that are not combinations of earlier ones.
    pub(crate) columns: Vec<usize>,
    /// The product of the pivots, with the sign of the row exchanges.
    pub(crate) minor: u64,
}

impl Triangular {
    pub(crate) fn new(matrix: &IntegerMatrix, field: Field) -> Self {
        let (height, width) = (matrix.height(), matrix.width());
        let factors = Matrix::from_fn(height, height.min(width), |_, _| 0);
        let (rows, columns) = ((0..height).collect(), Vec::new());
        let mut this = Self { field, factors, rows, columns, minor: 1 };
        for j in 0..width {
            let top = this.columns.len();
            if top == height {
                break;
            }
            matrix.checkpoint_per_row();
            let mut column = this.eliminated(matrix, j);
            let Some(found) = (top..height).find(|&i| column[i] != 0) else { continue };
            column.swap(top, found);
            this.rows.swap(top, found);
            this.factors.swap_rows(top, found);
            let (pivot, inverse) = (column[top], field.inverse(column[top]));
            this.minor = field.mul(this.minor, if top == found { pivot } else { field.neg(pivot) });
            column[top] = inverse;
            for (i, x) in column.into_iter().enumerate() {
                this.factors[(i, top)] = if i > top { field.mul(x, inverse) } else { x };
            }
            this.columns.push(j);
        }
        this
    }

    /// Column `j` of `matrix`, after the row operations so far.
    fn eliminated(&self, matrix: &IntegerMatrix, j: usize) -> Vec<u64> {
        let field = self.field;
        let mut column: Vec<u64> =
            self.rows.iter().map(|&i| field.reduce(&matrix[(i, j)])).collect();
        for (i, row) in self.factors.rows().enumerate() {
            let known = i.min(self.columns.len());
            column[i] = field.sub(column[i], field.dot(&row[..known], &column[..known]));
        }
        column
    }

    /// For a nonsingular `A`, the `x` with `A·x` equal to column `j` of `right`.
    pub(crate) fn solve(&self, right: &IntegerMatrix, j: usize) -> Vec<u64> {
        checkpoint();
        let (field, mut x) = (self.field, self.eliminated(right, j));
        for (i, row) in self.factors.rows().enumerate().rev() {
            x[i] = field.mul(field.sub(x[i], field.dot(&row[i + 1..], &x[i + 1..])), row[i]);
        }
        x
    }
}
