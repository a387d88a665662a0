//! Two integer polynomials on a lattice, while they are being minimised and reduced.

use isotrope_matrix::Symmetric;

use crate::quadratic::{self, Pair, Quadratic};
use crate::sublattice::Sublattice;

/// A ℤ-basis of the integer polynomials in a pencil. On other rows they stay one only if the rows are
/// unimodular.
pub(super) type Frame = Sublattice<Pair>;

impl Frame {
    pub(super) fn hessians(&self) -> [&Symmetric; 2] {
        self.forms.each_ref().map(Quadratic::hessian)
    }

    /// The same lattice, with the shortest basis of the pencil.
    pub(super) fn shortened(self) -> Self {
        Self { forms: quadratic::shortened(&self.forms, &vec![0; self.basis.height()]), ..self }
    }
}
