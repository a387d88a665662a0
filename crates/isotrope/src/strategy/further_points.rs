//! The order of the sources of further points on a component, and when each is left.

use isotrope_arith::Effort;
use isotrope_matrix::vector;
use isotrope_pair::singular::Cone;
use malachite::Integer;

use super::few_variables::search_on;
use super::{budgets, solve};
use crate::methods::components::{Component, Cover};
use crate::methods::sources::{
    Aimed, Chords, Conic, FarPoints, FreshSections, GroupLaw, Listed, Met, Source, Steps, Stored,
    Vectors,
};
use crate::system::{Span, Subsystem};
use crate::wish::Wish;
use crate::{Answer, Coordinates, Options};

/// The patience for a source that ends by itself.
const UNLIMITED: u64 = u64::MAX;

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
    let quick = options.solver.clone().effort(Effort::Quick).quick_factorizer();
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

/// A component's sources in order, each with its *patience*: the useless draws in a row after which
/// it is left.
#[derive(Default)]
pub(crate) struct Schedule {
    turns: Vec<(Box<dyn Source>, u64)>,
    current: usize,
    wasted: u64,
    /// On a curve, the turn of the group law, which is taken up again after each far point.
    after_far_point: Option<usize>,
    far_points_wasted: u64,
}

impl Schedule {
    /// The sources come in the order of their points' length.
    pub(crate) fn new(component: &Component, wish: &Wish, scope: Scope, options: &Options) -> Self {
        let n = component.size();
        let patience = budgets::patience(wish.signs_to_guess());
        let mut schedule = Self::default();
        let mut add = |source: Box<dyn Source>, patience| {
            schedule.turns.push((source, patience));
            schedule.turns.len() - 1
        };
        let listed = |forms| Box::new(Listed::new(budgets::listing(forms, n)));
        let stored = Box::new(Stored(component.points.clone().into()));
        let fresh = Box::new(FreshSections { size: budgets::FRESH_SECTION, solve });
        let fresh_patience = budgets::fresh_patience(wish.signs_to_guess());
        let span = component.on.system.span();
        let is_curve = matches!(span, Span::Two(_)) && n == 4;
        match &span {
            Span::Zero => {
                add(Box::new(Vectors::new(n)), patience);
                add(stored, UNLIMITED);
            }
            Span::One(form) => {
                match Conic::new(form, &options.solver) {
                    Some(conic) => add(Box::new(conic), patience),
                    None => add(listed(1), UNLIMITED),
                };
                add(stored, UNLIMITED);
                if n >= 5 {
                    add(fresh, fresh_patience);
                }
                add(Box::new(Chords::new(n)), patience);
            }
            Span::Two(pair) => {
                add(listed(2), UNLIMITED);
                add(stored, UNLIMITED);
                if n > budgets::SEARCHED_UP_TO {
                    add(fresh, fresh_patience);
                }
                if is_curve {
                    let turn = add(Box::<GroupLaw>::default(), budgets::ORBIT_PATIENCE);
                    schedule.after_far_point = (scope == Scope::Far).then_some(turn);
                }
                // On a smooth curve the group law gives all that steps can.
                if !is_curve || !pair.pencil().is_smooth() {
                    add(Box::new(Steps::new(budgets::STEPS)), patience);
                }
            }
        }
        if wish.coordinates == Coordinates::Positive && n > 1 && !is_curve {
            add(Box::new(Aimed::new(budgets::aiming(component))), budgets::DEAR_PATIENCE);
        }
        if matches!(span, Span::Two(_)) && n <= budgets::SEARCHED_UP_TO && scope == Scope::Far {
            add(Box::new(FarPoints { search: search_on }), budgets::DEAR_PATIENCE);
        }
        schedule
    }

    /// The source whose turn it is, if any is left.
    pub(crate) fn source(&mut self) -> Option<&mut dyn Source> {
        if self.wasted >= self.turns.get(self.current)?.1 {
            self.move_on();
        }
        Some(self.turns.get_mut(self.current)?.0.as_mut())
    }

    pub(crate) fn move_on(&mut self) {
        self.current += 1;
        self.wasted = 0;
    }

    pub(crate) fn note_miss(&mut self) {
        self.wasted += 1;
    }

    /// Takes note of a point from the present source, and of whether it was new and wanted.
    pub(crate) fn note_point(&mut self, x: &[Integer], was_useful: bool) {
        self.wasted += 1 + vector::bits(x) / budgets::BITS_OF_ONE_TRY;
        let is_far_point = self.current + 1 == self.turns.len();
        if let Some(turn) = self.after_far_point
            && is_far_point
            && self.far_points_wasted < budgets::DEAR_PATIENCE
        {
            self.current = turn;
            self.wasted = 0;
            self.far_points_wasted += 1;
        }
        if was_useful {
            self.wasted = 0;
            self.far_points_wasted = 0;
        }
    }
}
