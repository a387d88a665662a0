//! Linear systems modulo any `N`, without its factors.
//!
//! The Howell form is the Hermite form of the rows together with `N·ℤⁿ`: J. A. Howell, *Spans in the
//! module (Z_m)^s*, Linear and Multilinear Algebra 19 (1986), 67–77.

use isotrope_control::checkpoint;
use malachite::base::num::arithmetic::traits::{Mod, ModAssign};
use malachite::base::num::basic::traits::Zero;
use malachite::{Integer, Natural};

use crate::IntegerMatrix;
use crate::integer::hermite::{clear_with, reduce_with};
use crate::vector::is_zero;

impl IntegerMatrix {
    /// The canonical generators of the span of the rows modulo `modulus`. They are in echelon form,
    /// each pivot is a proper divisor of the modulus, and the entries above it are smaller. Modulo
    /// a prime this is the reduced row echelon form.
    ///
    /// ```
    /// let m = isotrope_matrix::IntegerMatrix::from([[4, 1]]);
    /// assert_eq!(m.howell_form(&12u32.into()).to_string(), "[4, 1; 0, 3]");
    /// ```
    ///
    /// # Cost
    /// `O((height + width)·width²)` products modulo `modulus`.
    ///
    /// # Panics
    /// If the modulus is zero.
    #[must_use]
    pub fn howell_form(&self, modulus: &Natural) -> Self {
        let basis = self.lattice_modulo(modulus);
        basis.select_rows((0..self.width()).filter(|&i| basis[(i, i)] != *modulus))
    }

    /// Rows that generate `{x : M·x ≡ 0}` modulo `modulus`, in [Howell form](Self::howell_form).
    ///
    /// # Panics
    /// If the modulus is zero.
    #[must_use]
    pub fn kernel_mod(&self, modulus: &Natural) -> Self {
        let (height, width) = (self.height(), self.width());
        let graph = self.graph().howell_form(modulus);
        let rows = graph.rows().filter(|row| is_zero(&row[..height]));
        Self::stack(width, rows.map(|row| row[height..].to_vec()))
    }

    /// Some `X` with `M·X ≡ right` modulo `modulus` and entries in `0..modulus`, if there is one.
    ///
    /// ```
    /// use isotrope_matrix::IntegerMatrix;
    ///
    /// let (m, six) = (IntegerMatrix::from([[2, 3], [3, 2]]), 6u32.into());
    /// assert_eq!(m.solve_mod(&[[1], [0]].into(), &six).unwrap().to_string(), "[2; 3]");
    /// ```
    ///
    /// # Cost
    /// One [`howell_form`](Self::howell_form) with `height + width` columns.
    ///
    /// # Panics
    /// If the heights differ, or the modulus is zero.
    pub fn solve_mod(&self, right: &Self, modulus: &Natural) -> Option<Self> {
        assert_eq!(self.height(), right.height(), "the heights differ");
        let (height, graph) = (self.height(), self.graph().lattice_modulo(modulus));
        let mut solutions = Self::zeros(0, self.width());
        for column in (-right).transposed().rows() {
            checkpoint();
            // Adding (M·x, x) to (−b, 0) clears the first part exactly when x is a solution.
            let mut row = column.to_vec();
            row.resize(graph.width(), Integer::ZERO);
            graph.rows().enumerate().for_each(|(j, by)| reduce_with(&mut row[j..], &by[j..]));
            if !is_zero(&row[..height]) {
                return None;
            }
            solutions.push_row(row.split_off(height));
        }
        Some(solutions.transposed())
    }

    /// The inverse modulo `modulus`, if the matrix is square and its determinant is a unit.
    ///
    /// # Panics
    /// If the modulus is zero.
    pub fn inverse_mod(&self, modulus: &Natural) -> Option<Self> {
        let n = self.height();
        if n == self.width() { self.solve_mod(&Self::identity(n), modulus) } else { None }
    }

    /// Rows that span the pairs `(M·x, x)`.
    fn graph(&self) -> Self {
        self.transposed().beside(&Self::identity(self.width()))
    }

    /// The square Hermite form of the rows and `N·ℤⁿ`. The rows below a pivot always span `N` times
    /// the later axes, so the entries after it may be reduced modulo `N`.
    fn lattice_modulo(&self, modulus: &Natural) -> Self {
        assert!(*modulus != 0u32, "the modulus is zero");
        let (n, modulus) = (self.width(), Integer::from(modulus));
        let reduce = |xs: &mut [Integer]| xs.iter_mut().for_each(|x| x.mod_assign(&modulus));
        let mut basis = Self::identity(n) * &modulus;
        for row in self.rows() {
            let mut new: Vec<Integer> = row.iter().map(|x| x.mod_op(&modulus)).collect();
            for j in 0..n {
                if new[j] != 0 {
                    checkpoint();
                    clear_with(&mut new[j..], &mut basis.row_mut(j)[j..]);
                    reduce(&mut new[j + 1..]);
                    reduce(&mut basis.row_mut(j)[j + 1..]);
                }
            }
        }
        for i in (0..n).rev() {
            checkpoint();
            for j in i + 1..n {
                let (row, below) = basis.row_pair(i, j);
                row[j].mod_assign(&modulus);
                reduce_with(&mut row[j..], &below[j..]);
            }
        }
        basis
    }
}
