//! The outcomes: a point, a proof, or neither.

use std::fmt;
use std::ops::ControlFlow;

use isotrope_arith::{Cancelled, Control};
use isotrope_quadric::Unfactored;
use malachite::{Integer, Natural};
use malachite_q::Rational;

use crate::{Obstruction, Problem, Unwanted};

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
    /// A proof that no solution has coordinates of the kind asked for, though there are others.
    Unwanted(Box<Unwanted>),
}

/// What ended the work on an undecided problem, and so what might decide it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// The time ran out, or the work was cancelled.
    Timeout,
    /// A number was not factored: see [`Undecided::cofactor`].
    Factoring,
    /// The searches reached their height, or spent their budget.
    Search,
    /// There are solutions, but none was found whose coordinates are as asked.
    Wish,
    /// The problem is outside the scope of the method.
    Unsupported,
}

/// Why a problem was given up.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Undecided {
    reason: String,
    cause: Option<Cause>,
    cofactor: Option<Natural>,
    height: Option<u64>,
    is_locally_soluble: bool,
}

impl Undecided {
    /// Gives up for this reason.
    pub fn new(reason: impl Into<String>) -> Self {
        let reason = reason.into();
        Self { reason, cause: None, cofactor: None, height: None, is_locally_soluble: false }
    }

    /// Records what ended the work.
    #[must_use]
    pub fn with_cause(self, cause: Cause) -> Self {
        Self { cause: Some(cause), ..self }
    }

    /// What ended the work. This crate always says; an answer that was built by
    /// [`new`](Self::new), or saved without a cause, may not.
    pub fn cause(&self) -> Option<Cause> {
        self.cause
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
        Self::new("cancelled, or out of time").with_cause(Cause::Timeout)
    }
}

impl From<Unfactored> for Undecided {
    fn from(unfactored: Unfactored) -> Self {
        let cofactor = unfactored.cofactor();
        Self::new(format!("factoring ran out of effort or time, leaving the cofactor {cofactor}"))
            .for_want_of_factors(cofactor.clone())
    }
}

impl Undecided {
    /// The same facts, under another reason.
    pub(crate) fn reworded(self, reason: String) -> Self {
        Self { reason, ..self }
    }

    /// Records a number that was not factored as the cause. A factoring that is cancelled returns
    /// what it has, so the cause may be that instead.
    pub(crate) fn for_want_of_factors(self, cofactor: Natural) -> Self {
        let is_cancelled = Control::current().is_cancelled();
        let cause = if is_cancelled { Cause::Timeout } else { Cause::Factoring };
        self.with_cofactor(cofactor).with_cause(cause)
    }
}

/// Breaks with the point, if there is one.
pub(crate) fn break_on(point: Option<Vec<Integer>>) -> ControlFlow<Answer> {
    point.map_or(ControlFlow::Continue(()), |point| ControlFlow::Break(Answer::Point(point)))
}

impl Answer {
    /// Whether this is the zero vector, as an [`AffinePoint`](Self::AffinePoint), and the problem
    /// is homogeneous and has linear equations. A saved answer holds that *trivial solution* if
    /// such equations were read as an affine problem. [`solve`](crate::solve()) never gives it.
    pub fn is_trivial_solution(&self, problem: &Problem) -> bool {
        let Self::AffinePoint(point) = self else { return false };
        let is_origin = point.len() == problem.variables() && point.iter().all(|c| *c == 0);
        is_origin && !problem.is_affine() && !problem.linear().is_empty()
    }

    /// The coordinates, if this is a point.
    pub(crate) fn coordinates(&self) -> Option<Vec<Rational>> {
        match self {
            Self::Point(point) => Some(point.iter().map(Rational::from).collect()),
            Self::AffinePoint(point) => Some(point.clone()),
            _ => None,
        }
    }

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
