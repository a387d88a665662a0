//! The points of an ellipsoid: drawn while that is fruitful, and then swept if they are few.

use std::sync::OnceLock;

use isotrope_arith::control::stage;
use malachite::Integer;

use super::source::{End, Request, Source, ended, listed};
use crate::certificate::Certificate;
use crate::ellipsoid::{Ellipsoid, Sweep};
use crate::ledger::Ledger;
use crate::list::{List, Listing};
use crate::search::{Search, ellipses};
use crate::shape::Shape;

/// An ellipsoid with at most this many steps is listed at once, the shortest points first.
const TINY_STEPS: u64 = 100;

/// After this many fruitless steps the sweep is measured. If it is within the limit, it begins once
/// the search has also spent this part of its steps.
const BRIEF_STEPS: u64 = 1 << 11;
const SWEEP_SHARE: u64 = 8;

struct Bounded {
    search: Search,
    budget: u64,
    ellipsoid: Ellipsoid,
    ledger: Ledger,
    /// Once they are counted: the sweep's steps, if they are within the limit.
    steps: OnceLock<Option<u64>>,
    sweeping: Option<Sweeping>,
}

struct Sweeping {
    sweep: Sweep,
    /// Counts what a checker would have to hold.
    swept: List,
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
    let search = Search::new(samplers, request.signs, request.solver.seed);
    let steps = OnceLock::new();
    Box::new(Bounded { search, budget: request.budget, ellipsoid, ledger, steps, sweeping: None })
}

fn complete(ledger: &Ledger) -> End {
    End::Complete(Certificate::Enumeration { primes: ledger.primes() })
}

impl Source for Bounded {
    fn next_point(&mut self) -> Result<Vec<Integer>, End> {
        if let Some(sweeping) = &mut self.sweeping {
            return sweeping.next_point(&mut self.search, &mut self.ledger);
        }
        if let Ok(point) = self.search.next_point(BRIEF_STEPS.min(self.budget)) {
            return Ok(point);
        }
        let steps = self.steps.get_or_init(|| self.ellipsoid.steps(self.ledger.steps_left()));
        let Some(steps) = *steps else {
            return self.search.next_point(self.budget).map_err(End::Undecided);
        };
        if let Ok(point) = self.search.next_point(self.budget.min(steps / SWEEP_SHARE)) {
            return Ok(point);
        }
        let sweep = self.ellipsoid.clone().sweep(steps);
        self.sweeping = Some(Sweeping { sweep, swept: List::default() });
        self.next_point()
    }
}

impl Sweeping {
    /// The next point that the search has not given. It only filters, and draws no more.
    fn next_point(
        &mut self,
        search: &mut Search,
        ledger: &mut Ledger,
    ) -> Result<Vec<Integer>, End> {
        loop {
            if let Ok(point) = search.next_point(0) {
                return Ok(point);
            }
            let Some(points) = self.sweep.next_plane(ledger).map_err(End::Undecided)? else {
                return Err(complete(ledger));
            };
            self.swept.reserve(&points).map_err(End::Undecided)?;
            search.offer(points);
        }
    }
}
