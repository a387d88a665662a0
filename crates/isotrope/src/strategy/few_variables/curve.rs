//! The sharing of time on a curve, between a descent, the quartic sieve, and the lattice searches in
//! the reduced model and in the input's coordinates.
//!
//! Each search has a model of the curve, and the chance that it meets a point grows with the
//! logarithm of the height that it covers there. So all go on together, in rounds of growing cost,
//! and each gets more of a round the more it can be expected to find that the others will not.

use std::ops::ControlFlow::{self, Continue};

use isotrope_matrix::{Symmetric, vector};
use isotrope_pair::Model;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::FloorRoot;

use super::searched::Searched;
use crate::answer::break_on;
use crate::methods::far_search::{Coverage, FarSearch};
use crate::methods::lines_on_member::RulingSearch;
use crate::progress::within_job;
use crate::strategy::budgets;
use crate::strategy::descent::DescentInTurns;
use crate::system::{Pair, coordinate_map};
use crate::{Answer, Options};

/// Breaks with a point in the input's coordinates.
type Found = ControlFlow<Vec<Integer>>;

/// Lets a descent and the searches take turns, up to `bound`. A singular curve has a `limit`: see
/// [`CurveSearch::new`].
pub(super) fn search(
    original: &Pair,
    model: &Model,
    limit: Option<u64>,
    bound: u64,
    options: &Options,
    searched: &mut Searched,
) -> ControlFlow<Answer> {
    let system = original.in_model(model);
    let start = || CurveSearch::new(original, model, &system, limit, bound, options);
    let is_height_asked = options.finite_height().is_some();
    let mut descent = DescentInTurns::new(original, &[], options);
    let mut search = None;
    for height in rounds(bound) {
        descent.up_to(height).map_break(|settled| settled.into_answer(original))?;
        searched.shortfall = descent.descent().shortfall();
        searched.cofactor = descent.descent().cofactor().cloned();
        // A point of the curve is far lower on a covering, so the curve stays a round behind those,
        // and its lattices earn no share of the sieve's time.
        let is_behind = descent.descent().can_go_on() && !is_height_asked;
        let search = search.get_or_insert_with(start);
        break_on(if is_behind {
            search.round(height / budgets::STAGE_RATIO, 0, searched).break_value()
        } else {
            search.take_round(height, searched)
        })?;
    }
    Continue(())
}

struct CurveSearch<'a> {
    model: &'a Model,
    sieve: RulingSearch<'a>,
    reduced: FarSearch<'a>,
    /// The height that no lattice search may pass.
    ceiling: u64,
    input: Option<InputSearch<'a>>,
    /// The height of the last round.
    bound: u64,
    /// The steps of all the rounds, once they have been estimated.
    total: Option<f64>,
}

/// The lattice search in the input's coordinates.
struct InputSearch<'a> {
    search: FarSearch<'a>,
    coverage: Coverage,
    /// Its steps for each one in the reduced model.
    share: f64,
}

impl<'a> CurveSearch<'a> {
    /// `system` is `original` in `model`. If it is singular, `limit` is the height to which its
    /// lattices may go, and the input's coordinates are left alone: the cost of either is
    /// known for a smooth curve only.
    fn new(
        original: &'a Pair<'a>,
        model: &'a Model,
        system: &'a Pair<'a>,
        limit: Option<u64>,
        bound: u64,
        options: &Options,
    ) -> Self {
        let search = |pair: &'a Pair<'a>| FarSearch::new(pair, budgets::MOST_REFUSED);
        let share = if limit.is_some() { None } else { share_of_input(original, model) };
        let input = share.map(|share| InputSearch {
            search: search(original),
            coverage: Coverage::default(),
            share,
        });
        Self {
            model,
            sieve: RulingSearch::new(system, &budgets::LINES, options),
            reduced: search(system),
            ceiling: limit.or(options.height).unwrap_or(u64::MAX),
            input,
            bound,
            total: None,
        }
    }

    /// Takes the reduced model at least to `height`, or to its ceiling, and the sieve in proportion.
    fn take_round(&mut self, height: u64, searched: &mut Searched) -> Option<Vec<Integer>> {
        if quartic_height(height) < budgets::SHARED_FROM {
            return self.round(height, 0, searched).break_value();
        }
        let plan = self.plan(height);
        if self.bound == u64::MAX || plan.steps < budgets::FORECAST_FROM {
            return self.round(height, plan.lattice_height, searched).break_value();
        }
        // Each round costs nine times the one before.
        let total = self.total.unwrap_or_else(|| self.plan(self.bound).steps * 9.0 / 8.0);
        self.total = Some(total);
        let round = || self.round(height, plan.lattice_height, searched);
        within_job(plan.steps / 8.0, total, round).break_value()
    }

    /// The lattices go to `earned` before the sieve has its turn, and to `height` after it.
    fn round(&mut self, height: u64, earned: u64, searched: &mut Searched) -> Found {
        self.lattices(earned, &mut searched.coverage)?;
        let point = self.sieve.up_to(quartic_height(height), &mut searched.quartics);
        self.lifted(point)?;
        self.lattices(height.min(self.ceiling), &mut searched.coverage)
    }

    fn plan(&self, height: u64) -> Round {
        let on_quartics = quartic_height(height);
        let sieve = self.sieve.steps(on_quartics);
        let earned = budgets::lattice_steps(sieve, on_quartics, bits(self.model));
        let least = self.reduced.steps(height.min(self.ceiling));
        let lattice_height =
            if earned > least { self.reduced.affordable(self.ceiling, earned) } else { 0 };
        let share = self.input.as_ref().map_or(0.0, |input| input.share);
        Round { lattice_height, steps: sieve + earned.max(least) * (1.0 + share) }
    }

    fn lattices(&mut self, height: u64, coverage: &mut Coverage) -> Found {
        if height <= coverage.height {
            return Continue(());
        }
        let point = self.reduced.up_to(height, coverage);
        self.lifted(point)?;
        let Some(input) = &mut self.input else { return Continue(()) };
        let steps = input.share * self.reduced.steps(height);
        let height = input.search.affordable(self.ceiling, steps);
        input.search.up_to(height, &mut input.coverage).map_or(Continue(()), ControlFlow::Break)
    }

    fn lifted(&self, point: Option<Vec<Integer>>) -> Found {
        point.map_or(Continue(()), |x| ControlFlow::Break(self.model.basis().combine_rows(&x)))
    }
}

/// What a round should do and cost.
struct Round {
    /// The height that the lattices have earned against the sieve; 0 if their usual one is greater.
    lattice_height: u64,
    steps: f64,
}

/// `None` if the reduced model holds the input's points at nearly the same heights.
fn share_of_input(original: &Pair, model: &Model) -> Option<f64> {
    let way_in = vector::primitive(coordinate_map(model.basis())?.entries().to_vec());
    if vector::bits(&way_in) <= budgets::SAME_MODEL_BITS {
        return None;
    }
    let input = Model::new(original.both())?;
    Some(budgets::share_of_input(bits(&input).saturating_sub(bits(model))))
}

fn bits(model: &Model) -> u64 {
    model.forms().into_iter().map(Symmetric::bits).max().unwrap_or(0)
}

fn quartic_height(height: u64) -> u64 {
    (u128::from(height) * u128::from(budgets::QUARTIC_SCALE).pow(3)).floor_root(3) as u64
}

/// The heights of the rounds, up to `bound`. An endless search passes the default on its way.
fn rounds(bound: u64) -> impl Iterator<Item = u64> {
    let anchor = if bound == u64::MAX { budgets::DEFAULT_HEIGHTS[0] } else { bound };
    let below = (0..=anchor.max(1).ilog(budgets::STAGE_RATIO))
        .rev()
        .map(move |k| anchor / budgets::STAGE_RATIO.pow(k));
    let higher = move |&height: &u64| {
        Some(height.saturating_mul(budgets::STAGE_RATIO)).filter(|_| height < bound)
    };
    below.chain(std::iter::successors(Some(anchor), higher).skip(1))
}
