//! The order of the methods for a pair in six variables or fewer, and the last resort in seven and
//! eight.
//!
//! Proofs come first, since they are quick. Then the pair is minimised and reduced, and the searches
//! take turns in stages of growing cost, so that a near point is found at once.

mod curve;
mod searched;

use std::ops::ControlFlow::{self, Break, Continue};

use isotrope_arith::{Control, Effort, Random};
use isotrope_pair::Model;
use isotrope_pair::singular::Intersection;
use isotrope_quadric::Blocked;
use isotrope_real::Pencil;
use malachite::Integer;
use malachite::base::num::logic::traits::SignificantBits;

use self::searched::Searched;
use super::{Attempted, budgets, conclude, reasons};
use crate::answer::break_on;
use crate::methods::box_search::try_short;
use crate::methods::brauer_classes::{self, Finding, Gap};
use crate::methods::far_search::{Coverage, FarSearch};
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
    let mut obstacle = None;
    let planes = || {
        if system.size() < 5 {
            return None;
        }
        let found =
            planes::search(system, singular, &budgets::PLANES_IN_FEW_VARIABLES, options, random);
        // Most such pairs have no planes. Only a failure that the caller can mend is worth telling.
        if let Err(failure) = &found
            && let Some(Blocked::Unfactored(_)) = failure.blocked()
        {
            obstacle = Some(reasons::no_plane(failure));
        }
        found.ok()
    };
    let searched = search(system, &facts, options, planes)?;
    Continue(reasons::together(obstacle, searched))
}

/// If the proofs for a curve need a long factoring, first searches it for about as long as that
/// should take.
pub(super) fn search_before_factoring(
    curve: &Pair,
    pencil: &Pencil,
    options: &Options,
) -> ControlFlow<Answer> {
    if curve.bits() <= budgets::QUICKLY_FACTORED_ENTRY_BITS {
        return Continue(());
    }
    let quick = options.clone().effort(Effort::Quick);
    let Continue(members) = singular_members::examine(curve, pencil, &quick) else {
        return Continue(());
    };
    let cofactor = match members.unfactored {
        Some(why) => why.cofactor().cloned(),
        None => padic::examine(curve, 0, &quick).continue_value().and_then(|facts| facts.cofactor),
    };
    let Some(cofactor) = cofactor else { return Continue(()) };
    let height = budgets::height_before_factoring(cofactor.significant_bits(), options.height);
    break_on(search_on(curve, &quick.height(height)).into_point())
}

/// The last resort in seven and eight variables.
pub(super) fn last_resort(system: &Pair, facts: &LocalFacts, options: &Options) -> Attempted {
    search(system, facts, options, || None)
}

/// The searches alone, for a point that the pair's filter accepts.
pub(super) fn search_on(system: &Pair, options: &Options) -> Answer {
    conclude(last_resort(system, &LocalFacts::default(), options))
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

/// A surface with short entries is nearly reduced, and its classes cost far less than the search
/// for a better model does.
fn try_own_brauer_classes(pair: &Pair, options: &Options) -> ControlFlow<Answer, Option<Finding>> {
    if pair.size() != 5 || pair.bits() > budgets::UNREDUCED_BRAUER_BITS {
        return Continue(None);
    }
    let Some(model) = Model::new(pair.both()) else { return Continue(None) };
    brauer_classes::examine(pair, &model, 0, options, super::solve)
}

fn search_model(
    original: &Pair,
    options: &Options,
    structure: impl FnOnce() -> Option<Vec<Integer>>,
    searched: &mut Searched,
) -> ControlFlow<Answer> {
    let unreduced = try_own_brauer_classes(original, options)?;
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
    let try_brauer_classes =
        |most_bits| brauer_classes::examine(original, &model, most_bits, options, super::solve);
    // No class obstructs if there is a zero, be it unwanted.
    if n == 5 && searched.coverage.refused == 0 {
        searched.brauer = match unreduced {
            Some(Finding::RuledOut { .. }) => unreduced,
            _ => try_brauer_classes(budgets::EARLY_BRAUER_BITS)?,
        };
    }
    break_on(structure())?;
    if let Some(Finding::Open(Gap::Unfactored(cofactor))) = &searched.brauer
        && cofactor.significant_bits() > budgets::EARLY_BRAUER_BITS
    {
        found(far.up_to(bound.min(default), &mut searched.coverage))?;
        searched.brauer = try_brauer_classes(u64::MAX)?;
    }

    let is_cut = searched.is_singular && options.height.is_none();
    let reach = if is_cut { far.affordable(bound, budgets::SINGULAR_STEPS) } else { bound };
    if n != 4 {
        return found(far.up_to(reach, &mut searched.coverage));
    }
    let limit = if searched.is_singular { Some(reach) } else { None };
    curve::search(original, &model, limit, bound, options, searched)
}
