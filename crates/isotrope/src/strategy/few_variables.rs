//! The order of the methods for a pair in six variables or fewer, and the last resort in seven and
//! eight.
//!
//! Proofs come first, since they are quick. Then the pair is minimised and reduced, and the searches
//! take turns on that model in stages of growing cost, so that a near point is found at once.

mod searched;

use std::ops::ControlFlow::{self, Break, Continue};

use isotrope_arith::{Control, Effort, Random};
use isotrope_pair::Model;
use isotrope_pair::singular::Intersection;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::FloorRoot;

use self::searched::Searched;
use super::{Attempted, budgets};
use crate::answer::break_on;
use crate::methods::box_search::try_short;
use crate::methods::far_search::{Coverage, FarSearch};
use crate::methods::lines_on_member::RulingSearch;
use crate::methods::padic::{self, LocalFacts};
use crate::methods::{planes, singular_members};
use crate::system::{Member, Pair, small_members};
use crate::{Answer, Obstruction, Options};

/// Six variables or fewer, once the real test and the singular members have settled nothing.
pub(super) fn solve(
    system: &Pair,
    singular: &[Member],
    options: &Options,
    random: &mut Random,
) -> Attempted {
    if let Some(meeting) = Intersection::new(system.both()) {
        break_on(meeting.points().iter().find(|x| system.admits(x)).cloned())?;
        let eliminant = meeting.eliminant().to_vec();
        return Break(Answer::Insoluble(Obstruction::Finite { eliminant }));
    }
    if system.size() == 4 {
        let quick = options.clone().effort(Effort::Quick);
        for weights in small_members(budgets::ANISOTROPIC_MEMBERS) {
            match singular_members::examine_member(system, &weights, &quick) {
                Break(Answer::Undecided(_)) => {}
                outcome => outcome?,
            }
        }
    }
    let facts = padic::examine(system, budgets::factored_bits(system.size()), options)?;
    break_on(try_short(system, |search| search.within(budgets::FIRST_BOX).ok()))?;
    let planes = || match system.size() {
        5 | 6 => {
            planes::search(system, singular, &budgets::PLANES_IN_FEW_VARIABLES, options, random)
                .ok()
        }
        _ => None,
    };
    search(system, &facts, options, planes)
}

/// The last resort in seven and eight variables.
pub(super) fn last_resort(system: &Pair, facts: &LocalFacts, options: &Options) -> Attempted {
    search(system, facts, options, || None)
}

/// The searches alone, for a point that the pair's filter accepts.
pub(super) fn search_on(system: &Pair, options: &Options) -> Answer {
    match last_resort(system, &LocalFacts::default(), options) {
        Break(answer) => answer,
        Continue(undecided) => Answer::Undecided(undecided),
    }
}

/// Searches the reduced model, and says what was covered even if it is cancelled. `structure` is
/// tried after the near points.
fn search(
    system: &Pair,
    facts: &LocalFacts,
    options: &Options,
    structure: impl FnOnce() -> Option<Vec<Integer>>,
) -> Attempted {
    let mut searched = Searched::new(system.size());
    match Control::current().run(|| search_model(system, options, structure, &mut searched)) {
        Ok(outcome) => outcome?,
        Err(_) => searched.was_cancelled = true,
    }
    Continue(searched.explain(facts))
}

fn search_model(
    original: &Pair,
    options: &Options,
    structure: impl FnOnce() -> Option<Vec<Integer>>,
    searched: &mut Searched,
) -> ControlFlow<Answer> {
    let Some(model) = Model::reduced(original.both(), &options.solver.quick_factorizer()) else {
        return Continue(());
    };
    let system = original.in_model(&model);
    let found = |point: Option<Vec<_>>| break_on(point.map(|x| model.basis().combine_rows(&x)));
    let n = system.size();
    let [near, default] =
        [budgets::NEAR_HEIGHTS, budgets::DEFAULT_HEIGHTS].map(|heights| heights[n.clamp(4, 8) - 4]);
    let bound = options.height.unwrap_or(default);
    searched.is_singular = !system.pencil().is_smooth();

    let (far, near) = (FarSearch::new(&system, budgets::MOST_REFUSED), near.min(bound));
    found(far.up_to(near, &mut searched.coverage))?;
    break_on(
        FarSearch::new(original, budgets::MOST_REFUSED).up_to(near, &mut Coverage::default()),
    )?;
    break_on(structure())?;

    let is_cut = searched.is_singular && options.height.is_none();
    let reach = if is_cut { far.affordable(bound, budgets::SINGULAR_STEPS) } else { bound };
    if n != 4 {
        return found(far.up_to(reach, &mut searched.coverage));
    }
    let mut lines = RulingSearch::new(&system, &budgets::LINES, options);
    stages(bound).try_for_each(|height| {
        found(lines.up_to(quartic_height(height), &mut searched.quartics))?;
        found(far.up_to(height.min(reach), &mut searched.coverage))
    })
}

fn quartic_height(height: u64) -> u64 {
    (u128::from(height) * u128::from(budgets::QUARTIC_SCALE).pow(3)).floor_root(3) as u64
}

/// The heights of a curve's stages, up to `bound`. An endless search passes the default on its way.
fn stages(bound: u64) -> impl Iterator<Item = u64> {
    let anchor = if bound == u64::MAX { budgets::DEFAULT_HEIGHTS[0] } else { bound };
    let below = (0..=anchor.max(1).ilog(budgets::STAGE_RATIO))
        .rev()
        .map(move |k| anchor / budgets::STAGE_RATIO.pow(k));
    let higher = move |&height: &u64| {
        Some(height.saturating_mul(budgets::STAGE_RATIO)).filter(|_| height < bound)
    };
    below.chain(std::iter::successors(Some(anchor), higher).skip(1))
}
