//! The reduced row echelon form over ℚ, and with it rank and kernel.
//!
//! One prime proposes the pivots, Cramer's rule gives the other columns, and exact arithmetic checks
//! the result. Small matrices, and those that the prime misjudges, go to fraction-free elimination.

use isotrope_control::checkpoint;
use malachite::Integer;
use malachite::base::num::basic::traits::Zero;

use super::bareiss::Bareiss;
use crate::IntegerMatrix;
use crate::vector::{dot, primitive};
use crate::word_prime::{Field, Triangular};

/// The nonzero rows of a reduced row echelon form.
pub(crate) struct Echelon {
    /// The column of each row's leading 1.
    pub(crate) pivots: Vec<usize>,
    /// The other columns.
    pub(crate) free: Vec<usize>,
    /// The entries in the free columns, times the denominator.
    pub(crate) numerators: IntegerMatrix,
    pub(crate) denominator: Integer,
}

impl Echelon {
    pub(crate) fn new(matrix: &IntegerMatrix) -> Self {
        if matrix.suits_residues()
            && let Some(echelon) = Self::confirm(matrix, Triangular::new(matrix, Field::FIRST))
        {
            return echelon;
        }
        let rows = Bareiss::new(matrix.clone());
        let free = complement(&rows.pivots, matrix.width());
        let mut kernel: Vec<_> = free.iter().map(|&column| rows.kernel_vector(column)).collect();
        let entry = |i: usize, j: usize| std::mem::take(&mut kernel[j][rows.pivots[i]]);
        let numerators = IntegerMatrix::from_fn(rows.pivots.len(), free.len(), entry);
        Self { pivots: rows.pivots, free, numerators, denominator: -rows.minor }
    }

    /// The form with the pivots that a prime proposes, if they are the true ones.
    fn confirm(matrix: &IntegerMatrix, proposal: Triangular) -> Option<Self> {
        let (pivots, rows) = (proposal.columns, proposal.rows);
        let free = complement(&pivots, matrix.width());
        let (basis, others) = rows.split_at(pivots.len());
        let (denominator, numerators) =
            matrix.submatrix(basis, &pivots).cramer(&matrix.submatrix(basis, &free));
        let is_echelon = pivots.iter().zip(numerators.rows()).all(|(pivot, row)| {
            free.iter().zip(row).all(|(column, entry)| column > pivot || *entry == 0)
        });
        let (columns, weights) = (numerators.transposed(), matrix.submatrix(others, &pivots));
        let spans = others.iter().zip(weights.rows()).all(|(&i, weights)| {
            checkpoint();
            let mut entries = free.iter().zip(columns.rows());
            entries.all(|(&j, column)| dot(weights, column) == &matrix[(i, j)] * &denominator)
        });
        if is_echelon && spans {
            Some(Self { pivots, free, numerators, denominator })
        } else {
            None
        }
    }

    /// The kernel vector that has minus the denominator in the `k`-th free column, and 0 in the others.
    fn kernel_vector(&self, k: usize) -> Vec<Integer> {
        checkpoint();
        let mut x = vec![Integer::ZERO; self.pivots.len() + self.free.len()];
        x[self.free[k]] = -&self.denominator;
        self.pivots.iter().zip(self.numerators.rows()).for_each(|(&j, row)| x[j] = row[k].clone());
        x
    }
}

/// The indices below `count` that an ascending list lacks.
fn complement(indices: &[usize], count: usize) -> Vec<usize> {
    (0..count).filter(|index| indices.binary_search(index).is_err()).collect()
}

impl IntegerMatrix {
    /// The rank.
    ///
    /// # Cost
    /// `O(n³)` word operations if the rank is full, and otherwise that of a [`kernel`](Self::kernel).
    pub fn rank(&self) -> usize {
        if self.width() > self.height() && self.suits_residues() {
            return self.transposed().rank();
        }
        self.independent_columns().len()
    }

    /// The columns that are not combinations of earlier ones. A symmetric matrix is nonsingular
    /// on these coordinates.
    pub fn independent_columns(&self) -> Vec<usize> {
        if !self.suits_residues() {
            return Bareiss::new(self.clone()).pivots;
        }
        // Columns that are independent modulo a prime are independent.
        let proposal = Triangular::new(self, Field::FIRST);
        if proposal.columns.iter().copied().eq(0..self.height().min(self.width())) {
            return proposal.columns;
        }
        Echelon::confirm(self, proposal)
            .map_or_else(|| Bareiss::new(self.clone()).pivots, |e| e.pivots)
    }

    /// Primitive rows that form a ℚ-basis of `{x : M·x = 0}`. For a ℤ-basis, take their
    /// [`saturation`](Self::saturation).
    ///
    /// ```
    /// let m = isotrope_matrix::IntegerMatrix::from([[1, 2, 3], [4, 5, 6]]);
    /// assert_eq!((m.rank(), m.kernel().to_string()), (2, "[1, -2, 1]".into()));
    /// ```
    ///
    /// # Cost
    /// About one [`determinant`](Self::determinant), and a gcd for each row of the result.
    #[must_use]
    pub fn kernel(&self) -> Self {
        let echelon = Echelon::new(self);
        let rows = (0..echelon.free.len()).map(|k| primitive(echelon.kernel_vector(k)));
        Self::stack(self.width(), rows)
    }
}
