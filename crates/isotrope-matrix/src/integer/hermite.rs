//! The Hermite normal form, and saturation.

use isotrope_control::checkpoint;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{
    DivExact, DivExactAssign, DivMod, ExtendedGcd, NegAssign,
};

use crate::IntegerMatrix;
use crate::vector::{combine, subtract_multiple};

/// A Hermite form that grows a row at a time. Reducing after each row keeps its entries no longer
/// than minors (Kannan and Bachem).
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
            let (gcd, a, b) = (&row[column]).extended_gcd(&new[column]);
            let gcd = Integer::from(gcd);
            let (c, d) = (-(&new[column]).div_exact(&gcd), (&row[column]).div_exact(&gcd));
            (*row, new) = (combine(&a, row, &b, &new), combine(&c, row, &d, &new));
        }
        for column in 0..self.rows.len() {
            let (above, rest) = self.rows.split_at_mut(column);
            let Some(pivot_row) = &rest[0] else { continue };
            checkpoint();
            for row in above.iter_mut().flatten() {
                let (quotient, _) = (&row[column]).div_mod(&pivot_row[column]);
                subtract_multiple(row, &quotient, pivot_row);
            }
        }
    }

    fn is_identity(&self) -> bool {
        self.rows.iter().enumerate().all(|(i, row)| row.as_ref().is_some_and(|row| row[i] == 1))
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

    /// A basis of all the integer vectors in the rational span of the rows.
    ///
    /// ```
    /// let m = isotrope_matrix::IntegerMatrix::from([[1, 1, 2], [1, -1, 0]]);
    /// assert_eq!(m.saturation().hermite_form().to_string(), "[1, 0, 1; 0, 1, 1]");
    /// ```
    #[must_use]
    pub fn saturation(&self) -> Self {
        // With H a basis of the column lattice, M = Hᵀ·S and the columns of S span everything.
        let columns = self.transposed().hermite_form();
        let mut basis = Self::stack(self.width(), Vec::<Vec<Integer>>::new());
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
