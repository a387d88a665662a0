//! The three outcomes.

use std::fmt;
use std::ops::ControlFlow;

use isotrope_arith::Cancelled;
use isotrope_quadric::Unfactored;
use malachite::{Integer, Natural};
use malachite_q::Rational;

use crate::Obstruction;

/// What [`solve`](crate::solve) found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// A common zero: coprime integers, the first nonzero one positive.
    Point(Vec<Integer>),
    /// A solution of an affine problem, without its last coordinate 1.
    AffinePoint(Vec<Rational>),
    /// A proof that there is no solution.
    Insoluble(Obstruction),
    /// Neither was found. This says nothing about whether a solution exists.
    Undecided(Undecided),
}

/// Why a problem was given up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Undecided {
    reason: String,
    cofactor: Option<Natural>,
    height: Option<u64>,
    is_locally_soluble: bool,
}

impl Undecided {
    /// Gives up for this reason.
    pub fn new(reason: impl Into<String>) -> Self {
        Self { reason: reason.into(), cofactor: None, height: None, is_locally_soluble: false }
    }

    /// Records the number that could not be factored.
    #[must_use]
    pub fn with_cofactor(self, cofactor: Natural) -> Self {
        Self { cofactor: Some(cofactor), ..self }
    }

    /// Records the height up to which a search was complete.
    #[must_use]
    pub fn with_height(self, height: u64) -> Self {
        Self { height: Some(height), ..self }
    }

    /// Records that there are solutions over ℝ and over every ℚₚ.
    #[must_use]
    pub fn locally_soluble(self) -> Self {
        Self { is_locally_soluble: true, ..self }
    }

    /// The height up to which the search was complete, in the reduced model of the pair.
    pub fn height(&self) -> Option<u64> {
        self.height
    }

    /// Whether it was proved that there are solutions over ℝ and over every ℚₚ.
    pub fn is_locally_soluble(&self) -> bool {
        self.is_locally_soluble
    }

    /// The reason, in words for people. They may change between releases.
    pub fn reason(&self) -> &str {
        &self.reason
    }

    /// The number that could not be factored, if that is the reason. Its factors can be given to
    /// [`Options::primes`](crate::Options::primes).
    pub fn cofactor(&self) -> Option<&Natural> {
        self.cofactor.as_ref()
    }
}

impl fmt::Display for Undecided {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.reason)
    }
}

impl From<Cancelled> for Undecided {
    fn from(_: Cancelled) -> Self {
        Self::new("cancelled, or out of time")
    }
}

impl From<Unfactored> for Undecided {
    fn from(unfactored: Unfactored) -> Self {
        let cofactor = unfactored.cofactor();
        Self::new(format!("factoring ran out of effort or time, leaving the cofactor {cofactor}"))
            .with_cofactor(cofactor.clone())
    }
}

/// Breaks with the point, if there is one.
pub(crate) fn break_on(point: Option<Vec<Integer>>) -> ControlFlow<Answer> {
    point.map_or(ControlFlow::Continue(()), |point| ControlFlow::Break(Answer::Point(point)))
}

impl Answer {
    /// Transforms a projective point, and leaves anything else.
    pub(crate) fn map_point(self, f: impl FnOnce(Vec<Integer>) -> Vec<Integer>) -> Self {
        match self {
            Self::Point(point) => Self::Point(f(point)),
            other => other,
        }
    }

    pub(crate) fn into_point(self) -> Option<Vec<Integer>> {
        match self {
            Self::Point(point) => Some(point),
            _ => None,
        }
    }

    /// Goes on with the obstruction, or breaks with any other answer.
    pub(crate) fn into_obstruction(self) -> ControlFlow<Self, Box<Obstruction>> {
        match self {
            Self::Insoluble(obstruction) => ControlFlow::Continue(Box::new(obstruction)),
            other => ControlFlow::Break(other),
        }
    }
}
