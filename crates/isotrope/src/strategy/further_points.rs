//! The components that further points are drawn from, and the order of the sources on each.

use isotrope_pair::singular::Cone;
use malachite::Integer;

use super::few_variables::search_on;
use super::turns::{Schedule, Turn};
use super::{budgets, solve};
use crate::methods::components::{Component, Cover};
use crate::methods::sources::{
    Aimed, Chords, Conic, FarPoints, FreshSections, GroupLaw, Listed, Met, Steps, Stored, Vectors,
};
use crate::system::{Span, Subsystem};
use crate::wish::Wish;
use crate::{Answer, Coordinates, Options};

/// Whether to search for far points when the known ones lead to no more.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scope {
    FromKnownPoints,
    Far,
}

/// The components that may hold a wanted solution, in the problem's homogeneous coordinates.
pub(crate) fn components(
    quadrics: &Subsystem,
    known: &[Vec<Integer>],
    wish: &Wish,
    options: &Options,
) -> Cover {
    let cover = Cover::new(&quadrics.system, known, budgets::SPLIT_UP_TO, &options.solver);
    let mut cover = cover.within(quadrics.basis.as_ref());
    cover.components.retain(|c| c.on.basis.as_ref().is_none_or(|basis| !wish.rules_out(basis)));
    cover
}

/// The same, with a point on each pair. A pair in few variables is in its reduced model, where its
/// short points can be listed.
pub(crate) fn components_with_points(
    quadrics: &Subsystem,
    known: &[Vec<Integer>],
    wish: &Wish,
    options: &Options,
) -> Cover {
    let mut cover = components(quadrics, known, wish, options);
    let quick = options.solver.quick_factorizer();
    for mut component in std::mem::take(&mut cover.components) {
        if let Span::Two(pair) = component.on.system.span()
            && component.points.is_empty()
        {
            // A point of the vertex would lead nowhere.
            let cone = Cone::new(&pair.both());
            match solve(&pair.select(cone.base()), options) {
                Answer::Point(x) => component.points.push(cone.lift(x)),
                answer => {
                    cover.has_gaps |= matches!(answer, Answer::Undecided(_));
                    continue;
                }
            }
        }
        let is_small = component.size() <= budgets::SEARCHED_UP_TO;
        cover.components.push(if is_small { component.reduced(&quick) } else { component });
    }
    cover
}

pub(crate) fn nothing_met() -> Met {
    Met::new(budgets::STARTS, budgets::LONGER_START_BITS)
}

/// The sources of a component, in the order of their points' length.
pub(crate) fn schedule(
    component: &Component,
    wish: &Wish,
    scope: Scope,
    options: &Options,
) -> Schedule {
    let n = component.size();
    let span = component.on.system.span();
    let is_curve = matches!(span, Span::Two(_)) && n == 4;
    let patience = budgets::patience(wish);
    let listed = |forms| Turn::until_spent(Listed::new(budgets::listing(forms, n)));
    let stored = Turn::until_spent(Stored(component.points.clone().into()));
    let fresh = FreshSections { size: budgets::FRESH_SECTION, solve };
    let fresh = Turn::new(fresh, budgets::fresh_patience(wish));
    let mut turns = Vec::new();
    let mut group_law = None;
    match &span {
        Span::Zero => turns.push(Turn::parametrised(Vectors::new(n, wish), patience)),
        Span::One(form) => {
            let conic = Conic::new(form, wish, &options.solver);
            turns
                .push(conic.map_or_else(|| listed(1), |conic| Turn::parametrised(conic, patience)));
            turns.push(stored);
            if n >= 5 {
                turns.push(fresh);
            }
            turns.push(Turn::parametrised(Chords::new(n, wish), patience));
        }
        Span::Two(pair) => {
            turns.extend([listed(2), stored]);
            if n > budgets::SEARCHED_UP_TO {
                turns.push(fresh);
            }
            if is_curve {
                group_law = Some(turns.len());
                turns.push(Turn::new(GroupLaw::default(), budgets::ORBIT_PATIENCE));
            }
            // On a smooth curve the group law gives all that steps can.
            if !is_curve || !pair.pencil().is_smooth() {
                turns.push(Turn::new(Steps::new(budgets::STEPS), patience));
            }
        }
    }
    if wish.coordinates == Coordinates::Positive && n > 1 && !is_curve {
        turns.push(Turn::new(Aimed::new(budgets::aiming(component)), budgets::DEAR_PATIENCE));
    }
    let mut after_far_point = None;
    if matches!(span, Span::Two(_)) && n <= budgets::SEARCHED_UP_TO && scope == Scope::Far {
        turns.push(Turn::new(FarPoints { search: search_on }, budgets::DEAR_PATIENCE));
        // A far point on a curve may be a new generator, so the group law goes on.
        after_far_point = group_law;
    }
    Schedule::new(turns, after_far_point, wish.signs_to_guess() > 0)
}
