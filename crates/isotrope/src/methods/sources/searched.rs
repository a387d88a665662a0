//! The sources that search up to a height.

use std::cmp::Reverse;
use std::ops::ControlFlow::{Break, Continue};

use isotrope_matrix::vector;
use isotrope_search::PointSearch;
use malachite::Integer;

use super::{Context, Draw, PointSource};
use crate::methods::components::Component;
use crate::methods::from_a_point::MOST_TORSION;
use crate::system::Pair;
use crate::{Answer, Options};

/// How far points are listed.
pub(crate) struct ListBudget {
    pub(crate) height: u64,
    /// The ratio of the heights of two stages.
    pub(crate) growth: u64,
    /// A stage that has this many points ends the listing.
    pub(crate) at_once: usize,
}

/// All the points up to a small height, in order.
pub(crate) struct Listed {
    budget: ListBudget,
    covered: u64,
    /// The points of the last stage, the lowest last.
    waiting: Vec<Vec<Integer>>,
}

impl Listed {
    pub(crate) fn new(budget: ListBudget) -> Self {
        Self { budget, covered: 0, waiting: Vec::new() }
    }

    fn search_next_stage(&mut self, component: &Component) {
        let height = (self.covered * self.budget.growth).clamp(1, self.budget.height);
        let outcome = PointSearch::new(&component.on.system.forms()).up_to(height, |x| {
            if x.iter().any(|c| *c.unsigned_abs_ref() > self.covered) {
                self.waiting.push(x.to_vec());
            }
            if self.waiting.len() < self.budget.at_once { Continue(()) } else { Break(()) }
        });
        self.covered = if outcome.is_break() { self.budget.height } else { height };
        self.waiting.sort_by_cached_key(|x| {
            let lifted = vector::primitive(component.on.lift(x));
            Reverse((lifted.iter().map(Integer::unsigned_abs_ref).max().cloned(), lifted))
        });
    }
}

impl PointSource for Listed {
    fn draw(&mut self, context: &mut Context) -> Draw {
        while self.waiting.is_empty() && self.covered < self.budget.height {
            self.search_next_stage(context.component);
        }
        Draw::or_spent(self.waiting.pop())
    }
}

/// The solver's own search on a pair, told to pass over the points that have been met.
pub(crate) struct FarPoints {
    pub(crate) search: fn(&Pair, &Options) -> Answer,
}

impl PointSource for FarPoints {
    fn draw(
        &mut self,
        Context { component, met, wish, options, searched, .. }: &mut Context,
    ) -> Draw {
        let Some(pair) = component.on.system.as_pair() else { return Draw::Spent };
        // On a curve with few known points, any other may generate what is wanted.
        let takes_any = pair.size() == 4 && met.set.len() <= MOST_TORSION;
        let (old, wish, on) = (met.set.clone(), wish.clone(), component.on.clone());
        let pair = pair.filtered(move |x| {
            let is_wanted = || wish.accepts_up_to_signs(&on.lift(x));
            !old.contains(&vector::primitive(x.to_vec())) && (takes_any || is_wanted())
        });
        match (self.search)(&pair, options) {
            Answer::Insoluble(_) => Draw::Exhausted,
            Answer::Undecided(undecided) => {
                **searched = Some(undecided);
                Draw::Spent
            }
            answer => Draw::or_spent(answer.into_point()),
        }
    }
}
