//! A system that is known to have two forms.

use std::ops::Deref;

use isotrope_matrix::{IntegerMatrix, Symmetric};
use isotrope_pair::Model;
use isotrope_real::Pencil;
use isotrope_search::primitive_vectors;
use malachite::Integer;

use super::System;

/// The weights of a combination of the two forms.
pub(crate) type Member = [Integer; 2];

/// A [`System`] of two forms. On a subspace they may become proportional.
#[derive(Clone)]
pub(crate) struct Pair<'a>(pub(super) System<'a>);

impl<'a> Deref for Pair<'a> {
    type Target = System<'a>;

    fn deref(&self) -> &System<'a> {
        &self.0
    }
}

impl<'a> Pair<'a> {
    pub(crate) fn both(&self) -> [&Symmetric; 2] {
        [&self.0.forms[0], &self.0.forms[1]]
    }

    pub(crate) fn pencil(&self) -> Pencil {
        let [first, second] = self.both().map(Clone::clone);
        Pencil::new(first, second).expect("the forms have one size")
    }

    /// A form that spans the pencil together with this member.
    pub(crate) fn other_than(&self, weights: &Member) -> &Symmetric {
        self.both()[usize::from(weights[1] == 0)]
    }

    /// The pair on the span of independent rows.
    pub(crate) fn restrict(&self, basis: &IntegerMatrix) -> Pair<'static> {
        Pair(self.0.restrict(basis))
    }

    /// The pair on some of the coordinates.
    pub(crate) fn select(&self, coordinates: &[usize]) -> Pair<'static> {
        Pair(self.0.select(coordinates))
    }

    /// The forms of a model of this pair, with the chart and the filter carried over.
    pub(crate) fn in_model(&self, model: &Model) -> Pair<'static> {
        Pair(self.0.carried(model.basis(), model.forms().map(Clone::clone)))
    }

    /// The same pair, in which only the solutions that `filter` accepts count.
    pub(crate) fn filtered(
        self,
        filter: impl Fn(&[Integer]) -> bool + Send + Sync + 'static,
    ) -> Self {
        Self(self.0.narrowed(move |rows| rows.height() > 1 || filter(rows.row(0))))
    }

    pub(crate) fn into_system(self) -> System<'a> {
        self.0
    }
}

/// The first members by height.
pub(crate) fn small_members(count: usize) -> impl Iterator<Item = Member> {
    primitive_vectors(2).take(count).map(|weights| weights.map(Integer::from))
}
