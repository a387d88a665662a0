//! Forms on a sublattice, and the way back.

use isotrope_matrix::IntegerMatrix;

/// Forms that can be taken on other vectors.
pub(crate) trait Restrict {
    /// The forms at the combinations of these rows.
    fn restrict(&self, rows: &IntegerMatrix) -> Self;
}

/// Forms in the coordinates of a sublattice. Their zero `y` is the zero `basis.combine_rows(y)` of
/// the original forms. They may have been divided by a number, or combined with each other.
#[derive(Clone, Debug)]
pub(crate) struct Sublattice<F> {
    pub(crate) forms: F,
    pub(crate) basis: IntegerMatrix,
}

impl<F> Sublattice<F> {
    /// The original forms, on all of ℤⁿ.
    pub(crate) fn whole(forms: F, n: usize) -> Self {
        Self { forms, basis: IntegerMatrix::identity(n) }
    }

    /// For a sublattice of `outer`: the same, in the coordinates that `outer` refers to.
    pub(crate) fn within(self, outer: &Self) -> Self {
        Self { basis: &self.basis * &outer.basis, forms: self.forms }
    }
}

impl<F: Restrict> Sublattice<F> {
    /// The forms on other rows, given in the present basis.
    pub(crate) fn on(&self, rows: &IntegerMatrix) -> Self {
        Self { forms: self.forms.restrict(rows), basis: rows * &self.basis }
    }
}
