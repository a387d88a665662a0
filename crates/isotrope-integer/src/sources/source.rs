//! Solutions one at a time, and how they end.

use std::collections::HashSet;

use isotrope_arith::Prime;
use malachite::Integer;

use crate::certificate::Certificate;
use crate::outcome::Undecided;
use crate::search::Search;
use crate::signs::{Signs, sort_shortest_first};
use crate::solver::Solver;

/// Why a source has no more.
#[derive(Clone)]
pub(crate) enum End {
    /// There is no solution in ℤₚ.
    Insoluble(Prime),
    Complete(Certificate),
    Undecided(Undecided),
}

/// Distinct solutions, with the signs that were asked for.
pub(crate) trait Source: Send + Sync {
    /// The next one. It is not asked again after an end.
    fn next_point(&mut self) -> Result<Vec<Integer>, End>;
}

/// What is asked of a source.
#[derive(Clone)]
pub(crate) struct Request {
    pub(crate) solver: Solver,
    pub(crate) signs: Signs,
    /// The steps that a search may take for each solution.
    pub(crate) budget: u64,
    /// Whether any one solution is all that will be taken, which can be cheaper.
    pub(crate) is_for_one: bool,
}

/// Solutions that are known already.
struct Listed {
    points: std::vec::IntoIter<Vec<Integer>>,
    end: End,
}

pub(super) fn listed(mut points: Vec<Vec<Integer>>, signs: Signs, end: End) -> Box<dyn Source> {
    points.retain(|point| signs.admits(point));
    sort_shortest_first(&mut points);
    Box::new(Listed { points: points.into_iter(), end })
}

pub(super) fn ended(end: End) -> Box<dyn Source> {
    listed(Vec::new(), Signs::Any, end)
}

impl Source for Listed {
    fn next_point(&mut self) -> Result<Vec<Integer>, End> {
        self.points.next().ok_or_else(|| self.end.clone())
    }
}

/// A search, until it has spent its budget.
pub(super) struct Searched {
    pub(super) search: Search,
    pub(super) budget: u64,
    /// A better reason to give than the budget.
    pub(super) excuse: Option<Undecided>,
}

impl Source for Searched {
    fn next_point(&mut self) -> Result<Vec<Integer>, End> {
        let next = self.search.next_point(self.budget);
        next.map_err(|spent| End::Undecided(self.excuse.take().unwrap_or(spent)))
    }
}

type Builder = Box<dyn FnOnce() -> Box<dyn Source> + Send + Sync>;

/// Some short solutions, and then the others from a source that is built only if it is needed.
struct Prefaced {
    first: std::vec::IntoIter<Vec<Integer>>,
    given: HashSet<Vec<Integer>>,
    build: Option<Builder>,
    rest: Option<Box<dyn Source>>,
}

pub(super) fn prefaced(
    first: Vec<Vec<Integer>>,
    build: impl FnOnce() -> Box<dyn Source> + Send + Sync + 'static,
) -> Box<dyn Source> {
    let build: Option<Builder> = Some(Box::new(build));
    Box::new(Prefaced { first: first.into_iter(), given: HashSet::new(), build, rest: None })
}

impl Source for Prefaced {
    fn next_point(&mut self) -> Result<Vec<Integer>, End> {
        if let Some(point) = self.first.next() {
            self.given.insert(point.clone());
            return Ok(point);
        }
        if let Some(build) = self.build.take() {
            self.rest = Some(build());
        }
        let rest = self.rest.as_mut().expect("it has been built");
        loop {
            let point = rest.next_point()?;
            if !self.given.contains(&point) {
                return Ok(point);
            }
        }
    }
}
