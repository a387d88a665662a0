//! How far a descent is taken, and when its factoring gets more effort.

use std::ops::ControlFlow::{self, Break, Continue};

use isotrope_arith::Effort;
use isotrope_curve::Goal;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use super::budgets;
use super::census::Census;
use crate::methods::descent::{CurveDescent, Shown};
use crate::system::Pair;
use crate::{Answer, Options};

/// What settles the search for a point that a curve admits.
pub(crate) enum Settled {
    Point(Vec<Integer>),
    /// The curve has finitely many points, which may include admitted ones.
    Finite(Census),
}

impl Settled {
    pub(super) fn into_answer(self, curve: &Pair) -> Answer {
        match self {
            Self::Point(point) => Answer::Point(point),
            Self::Finite(census) => match census.points.into_iter().find(|x| curve.admits(x)) {
                Some(point) => Answer::Point(point),
                None => Answer::Insoluble(*census.proof.expect("a curve's census has a proof")),
            },
        }
    }
}

/// A descent that takes turns with the searches. It begins with a quick factoring, and tries a
/// longer one only when the searches have spent as much.
pub(crate) struct DescentInTurns<'a> {
    curve: &'a Pair<'a>,
    known: &'a [Vec<Integer>],
    options: &'a Options,
    descent: CurveDescent,
    /// The last cofactor that the caller's effort was spent on.
    attacked: Option<Natural>,
    has_looked_for_factors: bool,
}

impl<'a> DescentInTurns<'a> {
    pub(crate) fn new(
        curve: &'a Pair<'a>,
        known: &'a [Vec<Integer>],
        options: &'a Options,
    ) -> Self {
        let descent =
            CurveDescent::new(curve, known, &options.solver.clone().effort(Effort::Quick));
        Self { curve, known, options, descent, attacked: None, has_looked_for_factors: false }
    }

    pub(crate) fn descent(&self) -> &CurveDescent {
        &self.descent
    }

    /// Spends about what a search of the curve to this height does. Each step is dearer than the one
    /// before, and is taken only if there are points and none so far is admitted.
    pub(crate) fn up_to(&mut self, height: u64) -> ControlFlow<Settled> {
        self.factor_further(height);
        let height = height.max(budgets::GLANCE_HEIGHT);
        if self.known.is_empty() {
            self.pursue(Goal::AnyPoint, height)?;
            if self.descent.points().next().is_none() {
                return Continue(());
            }
        }
        if let Shown::InfinitelyMany = self.pursue(Goal::InfinitelyMany, height)? {
            // Another generator may reach another real component.
            self.descent.search_generators(height);
            self.pick()?;
        }
        Continue(())
    }

    fn pursue(&mut self, goal: Goal, height: u64) -> ControlFlow<Settled, Shown> {
        match self.descent.advance(goal, height) {
            Shown::All(points, proof) => {
                Break(Settled::Finite(Census::of_points(self.curve, points, proof)))
            }
            shown => self.pick().map_continue(|()| shown),
        }
    }

    fn pick(&self) -> ControlFlow<Settled> {
        let mut points = self.descent.points().take(budgets::DESCENDED_POINTS);
        points.find(|x| self.curve.admits(x)).map_or(Continue(()), |x| Break(Settled::Point(x)))
    }

    fn factor_further(&mut self, height: u64) {
        let Some(cofactor) = self.descent.cofactor().cloned() else { return };
        let solver = if cofactor.significant_bits() <= budgets::earned_factoring_bits(height) {
            if self.attacked.replace(cofactor.clone()) == Some(cofactor) {
                return;
            }
            self.options.solver.clone()
        } else if height > budgets::DEFAULT_HEIGHTS[0] && !self.has_looked_for_factors {
            // A long number may still have factors that seconds of elliptic curves find.
            self.has_looked_for_factors = true;
            self.options.solver.clone().effort(Effort::Standard)
        } else {
            return;
        };
        self.descent = CurveDescent::new(self.curve, self.known, &solver);
    }
}
