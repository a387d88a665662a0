//! Lattice reduction.
//!
//! [`IntegerMatrix::shorten_rows`] does nearly all the work in floating point and promises only a
//! change of basis. Error bounds, or else the integral algorithm, prove the result. The latter
//! also handles indefinite forms.
//!
//! A. K. Lenstra, H. W. Lenstra, Jr. and L. Lovász, *Factoring polynomials with rational
//! coefficients*, Math. Ann. 261 (1982), 515–534.

mod babai;
mod certificate;
mod enumerate;
mod integral;
mod packed;
mod shorten;
mod window;

pub use enumerate::NotPositiveDefinite;
pub use integral::FormReduction;

use self::certificate::{float_basis, is_proved_reduced};
use self::integral::GramSchmidt;
use crate::vector::{dot, is_zero};
use crate::{Integer, IntegerMatrix, Symmetric};

/// Below this many rows, minors are short enough for the integral algorithm alone (example
/// `matrices`).
const FLOAT_PROOF_FROM: usize = 8;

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
    ///
    /// # Cost
    /// One [`shorten_rows`](Self::shorten_rows), and a proof. That takes `O(n³)` operations in `f64`
    /// if the reduced rows are within 24 bits of one length and no condition is nearly a tie, and
    /// otherwise `O(n³)` products of minors.
    pub fn lll(&self) -> LatticeReduction {
        let (height, width) = (self.height(), self.width());
        let mut work = self.beside(&Self::identity(height));
        work.shorten_rows(&vec![0; width]);
        loop {
            let (relations, spanning): (Vec<_>, Vec<_>) =
                (0..height).partition(|&i| is_zero(&work.row(i)[..width]));
            let Some(mut rows) = work.select_rows(spanning).proved_reduced(width) else {
                // A relation is left; the echelon form exposes all of them.
                work = work.hermite_form();
                continue;
            };
            let basis = rows.columns(0..width);
            relations.into_iter().for_each(|i| rows.push_row(work.row(i).to_vec()));
            return LatticeReduction { basis, transformation: rows.columns(width..width + height) };
        }
    }

    /// Completes the reduction of nearly reduced rows on their first `width` columns, unless they
    /// are dependent there.
    fn proved_reduced(mut self, width: usize) -> Option<Self> {
        if self.height() >= FLOAT_PROOF_FROM
            && let Some(basis) = float_basis(&self, width)
        {
            self = window::finish(basis).map(|&x| Integer::from(x)) * self;
            if float_basis(&self, width).is_some_and(|basis| is_proved_reduced(&basis)) {
                return Some(self);
            }
        }
        let product = |i, j| dot(&self.row(i)[..width], self.row(j));
        let (reduced, singular_block) =
            GramSchmidt::reduced(&Symmetric::from_fn(self.height(), product));
        if singular_block.is_none() { Some(reduced.basis * self) } else { None }
    }
}
