//! A system on a sublattice, and the way back.

use isotrope_matrix::{IntegerMatrix, RationalMatrix};
use malachite::Integer;

use super::System;

/// A system whose solutions, combined with a basis, are solutions of a larger one.
#[derive(Clone)]
pub(crate) struct Subsystem<'a> {
    pub(crate) system: System<'a>,
    /// `None` stands for the axes, which in thousands of variables are too dear to write out.
    pub(crate) basis: Option<IntegerMatrix>,
}

impl<'a> Subsystem<'a> {
    pub(crate) fn whole(system: System<'a>) -> Self {
        Self { system, basis: None }
    }

    /// The basis, written out.
    pub(crate) fn rows(&self) -> IntegerMatrix {
        self.basis.clone().unwrap_or_else(|| IntegerMatrix::identity(self.system.size()))
    }

    /// A vector of the system, in the outer coordinates.
    pub(crate) fn lift(&self, x: &[Integer]) -> Vec<Integer> {
        self.basis.as_ref().map_or_else(|| x.to_vec(), |basis| basis.combine_rows(x))
    }

    /// The matrix that undoes [`lift`](Self::lift) up to a positive factor, unless that is not needed.
    pub(crate) fn coordinate_map(&self) -> Option<IntegerMatrix> {
        self.basis.as_ref().and_then(coordinate_map)
    }

    /// The same system, seen from the space in which the rows of `outer` lie.
    pub(crate) fn within(self, outer: Option<&IntegerMatrix>) -> Self {
        let basis = match (self.basis, outer) {
            (Some(inner), Some(outer)) => Some(&inner * outer),
            (inner, outer) => inner.or(outer.cloned()),
        };
        Self { basis, ..self }
    }
}

/// The matrix that takes a vector in the span of the rows to a positive multiple of its
/// coordinates, and any other vector to those of its projection. `None` for dependent rows.
pub(crate) fn coordinate_map(basis: &IntegerMatrix) -> Option<IntegerMatrix> {
    Some(dual_basis(basis)?.clear_denominators().0)
}

/// The vectors in the span of the rows that are dual to them. `None` for dependent rows.
pub(crate) fn dual_basis(basis: &IntegerMatrix) -> Option<RationalMatrix> {
    RationalMatrix::from(&(basis * &basis.transposed())).solve(&RationalMatrix::from(basis))
}
