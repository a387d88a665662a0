//! The points of an ellipsoid: drawn while that is fruitful, and then swept if they are few.

use isotrope_arith::control::stage;
use malachite::Integer;

use super::source::{End, Request, Source, ended, listed};
use crate::certificate::Certificate;
use crate::ellipsoid::{Ellipsoid, Sweep};
use crate::ledger::Ledger;
use crate::outcome::Undecided;
use crate::search::{Search, ellipses};
use crate::shape::{List, Listing, Shape};

/// An ellipsoid with at most this many steps is listed at once, the shortest points first.
const TINY_STEPS: u64 = 100;

/// After this many fruitless steps, a sweep is begun if one is within the limit.
const BRIEF_STEPS: u64 = 1 << 11;

struct Bounded {
    search: Search,
    budget: u64,
    ledger: Ledger,
    /// Kept until the steps of its sweep have been counted.
    unmeasured: Option<Ellipsoid>,
    sweep: Option<Sweep>,
    /// Counts what a checker would have to hold.
    swept: List,
    overflow: Option<Undecided>,
}

pub(super) fn source(
    ellipsoid: Ellipsoid,
    mut ledger: Ledger,
    request: &Request,
) -> Box<dyn Source> {
    if ellipsoid.steps(TINY_STEPS).is_some() {
        return match Shape::Ellipsoid(ellipsoid).list(&mut ledger) {
            Ok(Listing::Finite(points)) => listed(points, request.signs, complete(&ledger)),
            Ok(Listing::Infinite) => unreachable!("an ellipsoid is bounded"),
            Err(why) => ended(End::Undecided(why)),
        };
    }
    let restriction = ellipsoid.restriction();
    stage("drawing planes", restriction.unknowns(), restriction.equation.hessian().bits());
    let samplers = ellipses(restriction, &request.solver, request.signs);
    Box::new(Bounded {
        search: Search::new(samplers, request.signs, request.solver.seed),
        budget: request.budget,
        ledger,
        unmeasured: Some(ellipsoid),
        sweep: None,
        swept: List::default(),
        overflow: None,
    })
}

fn complete(ledger: &Ledger) -> End {
    End::Complete(Certificate::Enumeration { primes: ledger.primes() })
}

impl Source for Bounded {
    fn next_point(&mut self) -> Result<Vec<Integer>, End> {
        if self.unmeasured.is_some()
            && let Ok(point) = self.search.next_point(BRIEF_STEPS.min(self.budget))
        {
            return Ok(point);
        }
        if let Some(ellipsoid) = self.unmeasured.take() {
            let steps = ellipsoid.steps(self.ledger.steps_left());
            self.sweep = steps.map(|steps| ellipsoid.sweep(steps));
        }
        let Some(sweep) = &mut self.sweep else {
            return self.search.next_point(self.budget).map_err(End::Undecided);
        };
        loop {
            if let Ok(point) = self.search.next_point(0) {
                return Ok(point);
            }
            let Some(points) = sweep.next_plane(&mut self.ledger).map_err(End::Undecided)? else {
                return Err(self
                    .overflow
                    .take()
                    .map_or_else(|| complete(&self.ledger), End::Undecided));
            };
            self.overflow = self.swept.reserve(&points).err();
            self.search.offer(points);
        }
    }
}
