//! Takes turns among the components, and on each among its sources, to give wanted points.

mod curve;
mod further;
mod ledger;
mod list;

use std::collections::VecDeque;

use isotrope_arith::Random;
use isotrope_arith::control::{checkpoint, stage};
use isotrope_matrix::vector;
use malachite::Integer;

pub use self::further::Ending;
pub(crate) use self::further::FurtherPoints;
use self::ledger::Ledger;
pub(crate) use self::list::List;
use crate::methods::components::{Component, Cover};
use crate::methods::sources::{Context, Draw, Met};
use crate::strategy::{self, Schedule, Scope};
use crate::system::Subsystem;
use crate::wish::Wish;
use crate::{Options, Undecided};

/// The wanted solutions of a problem, in its homogeneous coordinates.
pub(crate) struct Supply {
    feeds: VecDeque<Feed>,
    ledger: Ledger,
    options: Options,
    random: Random,
    /// Whether all the solutions lie on components that have finitely many, or none wanted.
    is_finite: bool,
    /// Whether a descent has shown that a curve holds no further point.
    has_exhausted_a_curve: bool,
    /// What the last search that failed had covered.
    searched: Option<Undecided>,
}

/// The work on one component.
struct Feed {
    component: Component,
    met: Met,
    schedule: Schedule,
}

impl Supply {
    /// `known` holds solutions of `quadrics`, perhaps at infinity.
    pub(crate) fn new(
        quadrics: &Subsystem,
        known: &[Vec<Integer>],
        wish: Wish,
        scope: Scope,
        options: &Options,
    ) -> Self {
        stage("components", quadrics.system.size(), quadrics.system.bits());
        let cover = strategy::components_with_points(quadrics, known, &wish, options);
        Self::on_cover(cover, wish, scope, options)
    }

    /// Just these points, which are all that there are.
    fn of_points(points: &[Vec<Integer>], wish: Wish, options: &Options) -> Self {
        Self::on_cover(Cover::of_points(points), wish, Scope::FromKnownPoints, options)
    }

    fn on_cover(cover: Cover, wish: Wish, scope: Scope, options: &Options) -> Self {
        let are_points = cover.components.iter().all(|component| component.size() == 1);
        let feed = |component: Component| Feed {
            schedule: strategy::schedule(&component, &wish, scope, options),
            met: strategy::nothing_met(),
            component,
        };
        Self {
            feeds: cover.components.into_iter().map(feed).collect(),
            ledger: Ledger::new(wish),
            options: options.clone(),
            random: Random::new(options.seed),
            is_finite: are_points && !cover.has_gaps,
            has_exhausted_a_curve: false,
            searched: None,
        }
    }

    /// A point that is no sign change of an earlier one.
    pub(crate) fn next_fresh(&mut self) -> Option<Vec<Integer>> {
        while let Some(mut feed) = self.feeds.pop_front() {
            if let Some(point) = self.draw(&mut feed) {
                self.feeds.push_back(feed);
                return Some(point);
            }
        }
        None
    }

    fn draw(&mut self, Feed { component, met, schedule }: &mut Feed) -> Option<Vec<Integer>> {
        loop {
            checkpoint();
            let mut context = Context {
                component,
                met,
                wish: &self.ledger.wish,
                options: &self.options,
                random: &mut self.random,
                searched: &mut self.searched,
            };
            match schedule.source()?.draw(&mut context) {
                Draw::Spent => schedule.note_spent(),
                Draw::Exhausted => {
                    self.has_exhausted_a_curve = true;
                    return None;
                }
                Draw::Miss => schedule.note_miss(),
                Draw::Point(x) => {
                    met.insert(&x);
                    let lifted = vector::primitive(component.on.lift(&x));
                    let is_wanted = self.ledger.wish.accepts_up_to_signs(&lifted);
                    let point = self.ledger.offer(lifted);
                    schedule.note_point(&x, is_wanted);
                    if point.is_some() {
                        schedule.note_success();
                        return point;
                    }
                }
            }
        }
    }
}
