//! The Hermite normal form, and saturation.

use isotrope_control::checkpoint;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{
    DivExact, DivExactAssign, DivMod, ExtendedGcd, NegAssign,
};

use crate::IntegerMatrix;
use crate::vector::{combine, is_zero, subtract_multiple};

/// A Hermite form that grows a row at a time. Reducing after each row keeps its entries no longer
/// than minors: R. Kannan and A. Bachem, SIAM J. Comput. 8 (1979), 499–507.
struct Hermite {
    /// For each column, the row whose leading entry is there.
    rows: Vec<Option<Vec<Integer>>>,
}

impl Hermite {
    fn insert(&mut self, mut new: Vec<Integer>) {
        for column in 0..self.rows.len() {
            if new[column] == 0 {
                continue;
            }
            checkpoint();
            let Some(row) = &mut self.rows[column] else {
                if new[column] < 0 {
                    new.iter_mut().for_each(NegAssign::neg_assign);
                }
                self.rows[column] = Some(new);
                break;
            };
            clear_with(&mut new[column..], &mut row[column..]);
        }
        for column in 0..self.rows.len() {
            let (above, rest) = self.rows.split_at_mut(column);
            let Some(pivot_row) = &rest[0] else { continue };
            checkpoint();
            for row in above.iter_mut().flatten() {
                reduce_with(&mut row[column..], &pivot_row[column..]);
            }
        }
    }

    fn is_identity(&self) -> bool {
        self.rows.iter().enumerate().all(|(i, row)| row.as_ref().is_some_and(|row| row[i] == 1))
    }
}

/// Makes `row[0]` zero by a unimodular change of both rows, and `pivot_row[0]`, which is positive,
/// the gcd of the two.
pub(crate) fn clear_with(row: &mut [Integer], pivot_row: &mut [Integer]) {
    let (quotient, remainder) = (&row[0]).div_mod(&pivot_row[0]);
    if remainder == 0 {
        return subtract_multiple(row, &quotient, pivot_row);
    }
    let (gcd, a, b) = (&pivot_row[0]).extended_gcd(&row[0]);
    let gcd = Integer::from(gcd);
    let (c, d) = (-(&row[0]).div_exact(&gcd), (&pivot_row[0]).div_exact(&gcd));
    let mut rows = [combine(&a, pivot_row, &b, row), combine(&c, pivot_row, &d, row)];
    pivot_row.swap_with_slice(&mut rows[0]);
    row.swap_with_slice(&mut rows[1]);
}

/// Subtracts the multiple of `pivot_row` that brings `row[0]` into `0..pivot_row[0]`.
pub(crate) fn reduce_with(row: &mut [Integer], pivot_row: &[Integer]) {
    let (quotient, _) = (&row[0]).div_mod(&pivot_row[0]);
    subtract_multiple(row, &quotient, pivot_row);
}

/// The Hermite form of a matrix `M`, and the way to it.
#[derive(Clone, Debug)]
pub struct HermiteDecomposition {
    form: IntegerMatrix,
    transformation: IntegerMatrix,
}

impl HermiteDecomposition {
    /// The form, as [`IntegerMatrix::hermite_form`] gives it: without zero rows.
    pub fn form(&self) -> &IntegerMatrix {
        &self.form
    }

    /// A unimodular `U` such that `U·M` is the form followed by zero rows. Its rows beside those
    /// are a ℤ-basis of the relations among the rows of `M`.
    pub fn transformation(&self) -> &IntegerMatrix {
        &self.transformation
    }
}

impl IntegerMatrix {
    /// The basis of the row lattice in echelon form, with positive pivots and the entries above
    /// each in `0..pivot`. Two matrices span the same lattice exactly when these agree.
    ///
    /// ```
    /// let m = isotrope_matrix::IntegerMatrix::from([[2, 7], [4, 2], [6, 9]]);
    /// assert_eq!(m.hermite_form().to_string(), "[2, 7; 0, 12]");
    /// ```
    ///
    /// # Cost
    /// For each row, `O(n²)` operations on minors if most pivots are 1, and `O(n³)` at worst.
    #[must_use]
    pub fn hermite_form(&self) -> Self {
        let mut hermite = Hermite { rows: vec![None; self.width()] };
        for row in self.rows() {
            if hermite.is_identity() {
                break;
            }
            hermite.insert(row.to_vec());
        }
        Self::stack(self.width(), hermite.rows.into_iter().flatten())
    }

    /// The [Hermite form](Self::hermite_form) with its transformation.
    ///
    /// ```
    /// let m = isotrope_matrix::IntegerMatrix::from([[2, 7], [4, 2], [6, 9]]);
    /// let hermite = m.hermite_decomposition();
    /// assert_eq!((hermite.transformation() * &m).to_string(), "[2, 7; 0, 12; 0, 0]");
    /// ```
    ///
    /// # Cost
    /// The Hermite form of `[M | I]`.
    pub fn hermite_decomposition(&self) -> HermiteDecomposition {
        let mut transformation = Self::identity(self.height());
        let padded = self.hermite_form_carrying(&mut transformation);
        let form = padded.select_rows((0..self.height()).filter(|&i| !is_zero(padded.row(i))));
        HermiteDecomposition { form, transformation }
    }

    /// The Hermite form with its zero rows. The row operations act on the nonsingular `carried` too.
    pub(super) fn hermite_form_carrying(&self, carried: &mut Self) -> Self {
        let both = self.beside(carried).hermite_form();
        *carried = both.columns(self.width()..both.width());
        both.columns(0..self.width())
    }

    /// A basis of all the integer vectors in the rational span of the rows.
    ///
    /// ```
    /// let m = isotrope_matrix::IntegerMatrix::from([[1, 1, 2], [1, -1, 0]]);
    /// assert_eq!(m.saturation().hermite_form().to_string(), "[1, 0, 1; 0, 1, 1]");
    /// ```
    ///
    /// # Cost
    /// The Hermite form of the transpose.
    #[must_use]
    pub fn saturation(&self) -> Self {
        // With H a basis of the column lattice, M = Hᵀ·S and the columns of S span everything.
        let columns = self.transposed().hermite_form();
        let mut basis = Self::zeros(0, self.width());
        for (k, column) in columns.rows().enumerate() {
            checkpoint();
            let pivot = column.iter().take_while(|x| **x == 0).count();
            let mut row = self.row(pivot).to_vec();
            for earlier in 0..k {
                subtract_multiple(&mut row, &columns[(earlier, pivot)], basis.row(earlier));
            }
            row.iter_mut().for_each(|x| x.div_exact_assign(&column[pivot]));
            basis.push_row(row);
        }
        basis
    }
}
