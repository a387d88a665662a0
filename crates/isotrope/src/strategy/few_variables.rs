//! The order of the methods for a pair in six variables or fewer, and the last resort in seven and
//! eight.
//!
//! Proofs come first, since they are quick. Then the pair is minimised and reduced, and the searches
//! take turns on that model in stages of growing cost, so that a near point is found at once.

mod searched;

use std::ops::ControlFlow::{self, Break, Continue};

use isotrope_arith::{Control, Effort, Random};
use isotrope_pair::Model;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::FloorRoot;

use self::searched::Searched;
use super::Attempted;
use super::budgets::PLANES_IN_FEW_VARIABLES;
use crate::answer::break_on;
use crate::methods::box_search::try_short;
use crate::methods::far_search::{Coverage, FarSearch};
use crate::methods::lines_on_member::{self, Lines};
use crate::methods::padic::{self, LocalFacts};
use crate::methods::{planes, singular_members};
use crate::system::{Member, System, finite_intersection, small_members};
use crate::{Answer, Obstruction, Options};

/// The members of a curve's pencil that are tried for having no zero by themselves: all those with
/// weights up to 4.
const ANISOTROPIC_MEMBERS: usize = 24;

/// The points of the box in the caller's own coordinates. They take about as long as the reduction,
/// a millisecond or two.
const FIRST_BOX: f64 = 2e7;

/// The heights that are reached by default in 4, 5, 6, 7 and 8 variables: about a second each, or less
/// (benchmark `search`).
const DEFAULT_HEIGHTS: [u64; 5] = [1_000_000_000, 10_000, 300, 40, 14];

/// The heights that are searched before any structure is looked for, in a millisecond or so. They
/// are searched in the caller's coordinates too, since minimisation lowers most points but may raise
/// one that was low by accident.
const NEAR_HEIGHTS: [u64; 5] = [1000, 60, 18, 11, 7];

/// On a singular pair the lattices may be far more, so its default height is cut to what this many
/// steps reach. A smooth pair's default takes about as many.
const SINGULAR_STEPS: f64 = 3e9;

/// The search ends after so many zeros at infinity or not wished for, at a microsecond or two each.
const MOST_REFUSED: u64 = 1 << 19;

/// On a curve the lattices cost `H^(2/3)` and the quartic sieve `h²`, so `h = c·∛H` keeps them in
/// proportion. This `c` gives 10⁶ at the default height.
const QUARTIC_SCALE: u64 = 1000;

/// The ratio of the heights of two stages on a curve. Each stage costs nine times the one before.
const STAGE_RATIO: u64 = 27;

const LINES: lines_on_member::Budget = lines_on_member::Budget {
    // Up to a few milliseconds each. Members that differ by twice a point have the same quartics,
    // so later ones seldom bring a new one.
    members: 12,
    // As many as a diagonal pair has cones.
    rulings: 4,
    // Enough for two bad primes with four and two models.
    models: 8,
    // A search to 10⁶ takes up to a second or so (benchmark `quartic`), and each ruling has one.
    shared_searches: 1,
    // A hundredth of the cost of one search.
    member_fraction: 10,
    // The thinnest rectangle, with one row, then still takes only milliseconds.
    skew: 256,
    // Twenty thousand pairs, every one of which may be a point.
    singular_height: 128,
};

/// Six variables or fewer, once the real test and the singular members have settled nothing.
pub(super) fn solve(
    system: &System,
    singular: &[Member],
    options: &Options,
    random: &mut Random,
) -> Attempted {
    if let Some(meeting) = finite_intersection::intersect(system) {
        break_on(meeting.solution)?;
        return Break(Answer::Insoluble(Obstruction::Finite { eliminant: meeting.eliminant }));
    }
    if system.size() == 4 {
        let quick = options.clone().effort(Effort::Quick);
        for weights in small_members(ANISOTROPIC_MEMBERS) {
            match singular_members::examine_member(system, &weights, &quick) {
                Break(Answer::Undecided(_)) => {}
                outcome => outcome?,
            }
        }
    }
    let facts = padic::examine(system, options)?;
    break_on(try_short(system, |search| search.within(FIRST_BOX).ok()))?;
    let planes = || match system.size() {
        5 | 6 => planes::search(system, singular, &PLANES_IN_FEW_VARIABLES, options, random).ok(),
        _ => None,
    };
    search(system, &facts, options, planes)
}

/// The last resort in seven and eight variables.
pub(super) fn last_resort(system: &System, facts: &LocalFacts, options: &Options) -> Attempted {
    search(system, facts, options, || None)
}

/// Searches the reduced model, and says what was covered even if it is cancelled. `structure` is
/// tried after the near points.
fn search(
    system: &System,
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
    original: &System,
    options: &Options,
    structure: impl FnOnce() -> Option<Vec<Integer>>,
    searched: &mut Searched,
) -> ControlFlow<Answer> {
    let Some(model) = Model::reduced(original.pair(), &options.solver.quick_factorizer()) else {
        return Continue(());
    };
    let system = original.restrict(model.basis()).with_forms(model.forms().map(Clone::clone));
    let found = |point: Option<Vec<_>>| break_on(point.map(|x| model.basis().combine_rows(&x)));
    let n = system.size();
    let [near, default] = [NEAR_HEIGHTS, DEFAULT_HEIGHTS].map(|heights| heights[n.clamp(4, 8) - 4]);
    let bound = options.height.unwrap_or(default);
    searched.is_singular = !system.pencil().is_smooth();

    let (far, near) = (FarSearch::new(&system, MOST_REFUSED), near.min(bound));
    found(far.up_to(near, &mut searched.coverage))?;
    break_on(FarSearch::new(original, MOST_REFUSED).up_to(near, &mut Coverage::default()))?;
    break_on(structure())?;

    let is_cut = searched.is_singular && options.height.is_none();
    let reach = if is_cut { far.affordable(bound, SINGULAR_STEPS) } else { bound };
    if n != 4 {
        return found(far.up_to(reach, &mut searched.coverage));
    }
    let mut lines = Lines::new(&system, &LINES, options);
    stages(bound).try_for_each(|height| {
        found(lines.up_to(quartic_height(height), &mut searched.quartics))?;
        found(far.up_to(height.min(reach), &mut searched.coverage))
    })
}

fn quartic_height(height: u64) -> u64 {
    (u128::from(height) * u128::from(QUARTIC_SCALE).pow(3)).floor_root(3) as u64
}

/// The heights of a curve's stages, up to `bound`. An endless search passes the default on its way.
fn stages(bound: u64) -> impl Iterator<Item = u64> {
    let anchor = if bound == u64::MAX { DEFAULT_HEIGHTS[0] } else { bound };
    let below =
        (0..=anchor.max(1).ilog(STAGE_RATIO)).rev().map(move |k| anchor / STAGE_RATIO.pow(k));
    let higher =
        move |&height: &u64| Some(height.saturating_mul(STAGE_RATIO)).filter(|_| height < bound);
    below.chain(std::iter::successors(Some(anchor), higher).skip(1))
}
