//! Descent on a smooth curve whose Jacobian has a point of order 2.

use isotrope_curve::{Descent, Goal, Refusal, Status};
use isotrope_quadric::Solver;
use malachite::{Integer, Natural};

use crate::Obstruction;
use crate::system::Pair;

/// A descent that can be taken further, or the reason why none could begin.
pub(crate) struct CurveDescent(Result<Descent, Refusal>);

/// What a descent has shown so far.
pub(crate) enum Shown {
    /// These are all the points of the curve, at infinity or not.
    All(Vec<Vec<Integer>>, Obstruction),
    InfinitelyMany,
    Nothing,
}

impl CurveDescent {
    /// `known` holds points of the curve, which may save work.
    pub(crate) fn new(curve: &Pair, known: &[Vec<Integer>], solver: &Solver) -> Self {
        Self(Descent::new(curve.both(), known, solver))
    }

    /// Goes on until the goal is reached, or its coverings have been searched to a height.
    pub(crate) fn advance(&mut self, goal: Goal, height: u64) -> Shown {
        let Ok(descent) = &mut self.0 else { return Shown::Nothing };
        match descent.advance(goal, height) {
            Status::Finite { points, certificate } => {
                Shown::All(points, Obstruction::Descent { certificate: Box::new(certificate) })
            }
            Status::Infinite => Shown::InfinitelyMany,
            _ => Shown::Nothing,
        }
    }

    /// Looks for more generators than it takes to know that there are infinitely many points.
    pub(crate) fn search_generators(&mut self, height: u64) {
        if let Ok(descent) = &mut self.0 {
            descent.search_generators(height);
        }
    }

    /// The points that the known generators give, roughly by height.
    pub(crate) fn points(&self) -> impl Iterator<Item = Vec<Integer>> {
        self.0.iter().flat_map(Descent::points)
    }

    /// Whether a greater height may show more.
    pub(crate) fn can_go_on(&self) -> bool {
        self.0.as_ref().is_ok_and(|descent| !descent.is_exhausted())
    }

    /// The number whose factors would let it begin, or go on.
    pub(crate) fn cofactor(&self) -> Option<&Natural> {
        match &self.0 {
            Ok(descent) => descent.cofactor(),
            Err(Refusal::Unfactored { cofactor }) => Some(cofactor),
            Err(_) => None,
        }
    }

    /// Why it has not settled the curve, in words.
    pub(crate) fn shortfall(&self) -> Option<&'static str> {
        match &self.0 {
            Err(Refusal::NoPointOfOrderTwo) => {
                Some("no descent was made, as the Jacobian has no rational point of order 2")
            }
            _ if self.cofactor().is_some() => {
                Some("the descent needs a factoring that was too hard")
            }
            Ok(_) => Some("the descent left coverings on which no point was found"),
            Err(Refusal::TooManyPrimes) => {
                Some("no descent was made, as the Jacobian has too many bad primes")
            }
            Err(_) => None,
        }
    }
}
