//! Which solutions a proof must exclude.

use std::collections::HashSet;

use isotrope_matrix::{IntegerMatrix, vector};
use malachite::Integer;

use crate::Problem;
use crate::system::System;
use crate::system::integers::is_integral;
use crate::wish::Wish;

/// The claim that a problem has no solution, apart from those that are listed or not wished for.
pub(super) struct Denial {
    in_integers: bool,
    wish: Option<Wish>,
    /// Primitive, in homogeneous coordinates.
    listed: HashSet<Vec<Integer>>,
}

impl Denial {
    pub(super) fn new(problem: &Problem) -> Self {
        Self { in_integers: problem.is_in_integers(), wish: None, listed: HashSet::new() }
    }

    pub(super) fn wishing(self, wish: Wish) -> Self {
        Self { wish: Some(wish), ..self }
    }

    pub(super) fn besides(self, points: Vec<Vec<Integer>>) -> Self {
        Self { listed: points.into_iter().map(vector::primitive).collect(), ..self }
    }

    /// The system that admits just the solutions whose existence is denied.
    pub(super) fn applied_to(self, system: System) -> System {
        if !self.in_integers && self.wish.is_none() && self.listed.is_empty() {
            return system;
        }
        system.narrowed(move |basis| self.speaks_of(basis))
    }

    fn speaks_of(&self, basis: &IntegerMatrix) -> bool {
        if basis.height() == 1 {
            let x = vector::primitive(basis.row(0).to_vec());
            if self.listed.contains(&x) || self.in_integers && !is_integral(&x) {
                return false;
            }
        }
        self.wish.as_ref().is_none_or(|wish| wish.may_be_met_in(basis))
    }
}
