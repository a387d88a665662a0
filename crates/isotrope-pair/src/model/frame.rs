//! Two integer polynomials on a lattice, while they are being minimised and reduced.

use isotrope_matrix::{IntegerMatrix, Symmetric};

use crate::quadratic::{self, Pair, Quadratic};

/// A ℤ-basis of the integer polynomials in a pencil, on the lattice with the rows of `basis`.
#[derive(Clone, Debug)]
pub(super) struct Frame {
    pub(super) pair: Pair,
    pub(super) basis: IntegerMatrix,
}

impl Frame {
    pub(super) fn standard(pair: Pair) -> Self {
        Self { basis: IntegerMatrix::identity(pair[0].size()), pair }
    }

    pub(super) fn hessians(&self) -> [&Symmetric; 2] {
        self.pair.each_ref().map(Quadratic::hessian)
    }

    /// The forms on other rows, given in the present basis. They stay saturated only if the rows
    /// are unimodular.
    pub(super) fn on(&self, rows: &IntegerMatrix) -> Self {
        Self { pair: quadratic::restrict(&self.pair, rows), basis: rows * &self.basis }
    }

    /// This model of the forms of `earlier`, in the coordinates that `earlier` refers to.
    pub(super) fn after(self, earlier: &Self) -> Self {
        Self { basis: &self.basis * &earlier.basis, pair: self.pair }
    }

    /// The same lattice, with the shortest basis of the pencil.
    pub(super) fn shortened(self) -> Self {
        Self { pair: quadratic::shortened(&self.pair, &vec![0; self.basis.height()]), ..self }
    }
}
