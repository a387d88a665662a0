//! Lattice reduction.
//!
//! [`IntegerMatrix::shorten_rows`] does nearly all the work in floating point and promises only a
//! change of basis. The integral algorithm proves its result, and handles indefinite forms.

mod babai;
mod integral;
mod packed;
mod shorten;
mod window;

pub use integral::FormReduction;

use crate::vector::{dot, is_zero};
use crate::{IntegerMatrix, Symmetric};

/// An LLL-reduced basis, and the way to it.
#[derive(Clone, Debug)]
pub struct LatticeReduction {
    basis: IntegerMatrix,
    transformation: IntegerMatrix,
}

impl LatticeReduction {
    /// The reduced basis, with as many rows as the lattice has dimensions.
    pub fn basis(&self) -> &IntegerMatrix {
        &self.basis
    }

    /// A unimodular `U` such that `U·M` is the basis followed by zero rows.
    pub fn transformation(&self) -> &IntegerMatrix {
        &self.transformation
    }
}

impl IntegerMatrix {
    /// Reduces the lattice that the rows span; they may be dependent. The result is proved to
    /// have `|μᵢⱼ| ≤ 1/2` and Lovász's condition with `δ = 0.99`.
    ///
    /// ```
    /// let rows = isotrope_matrix::IntegerMatrix::from([[1001, 0], [1000, 1], [1, -1]]);
    /// let reduced = rows.lll();
    /// assert_eq!(reduced.basis().height(), 2);
    /// assert_eq!(reduced.basis().row(0)[0].unsigned_abs_ref(), &1u32);
    /// ```
    pub fn lll(&self) -> LatticeReduction {
        let (height, width) = (self.height(), self.width());
        let mut work = self.beside(&Self::identity(height));
        work.shorten_rows(&vec![0; width]);
        loop {
            let (relations, spanning): (Vec<_>, Vec<_>) =
                (0..height).partition(|&i| is_zero(&work.row(i)[..width]));
            let rows = work.select_rows(spanning);
            let product = |i, j| dot(&rows.row(i)[..width], rows.row(j));
            let reduction = Symmetric::from_fn(rows.height(), product).lll();
            if reduction.zero().is_some() {
                // A relation is left; the echelon form exposes all of them.
                work = work.hermite_form();
                continue;
            }
            let mut rows = reduction.transformation() * &rows;
            let basis = rows.columns(0..width);
            relations.into_iter().for_each(|i| rows.push_row(work.row(i).to_vec()));
            return LatticeReduction { basis, transformation: rows.columns(width..width + height) };
        }
    }
}
