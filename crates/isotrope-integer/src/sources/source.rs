//! Solutions one at a time, and how they end.

use std::collections::HashSet;

use isotrope_arith::Prime;
use malachite::Integer;

use crate::certificate::Certificate;
use crate::outcome::Undecided;
use crate::search::{Sampler, Search};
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

impl Request {
    /// The same, with a part of the budget.
    pub(super) fn with_budget_over(&self, divisor: u64) -> Self {
        Self { budget: self.budget / divisor, ..self.clone() }
    }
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

/// Some solutions, with no claim about others.
pub(super) fn partial(points: Vec<Vec<Integer>>) -> Box<dyn Source> {
    listed(points, Signs::Any, End::Undecided(Undecided::Unsupported("no more were looked for")))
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
struct Searched {
    search: Search,
    budget: u64,
    excuse: Option<Undecided>,
}

/// The excuse, if there is one, is a better reason for giving up than the budget.
pub(super) fn searched(
    samplers: Vec<Box<dyn Sampler>>,
    request: &Request,
    excuse: Option<Undecided>,
) -> Box<dyn Source> {
    let search = Search::new(samplers, request.signs, request.solver.seed);
    Box::new(Searched { search, budget: request.budget, excuse })
}

impl Source for Searched {
    fn next_point(&mut self) -> Result<Vec<Integer>, End> {
        let next = self.search.next_point(self.budget);
        next.map_err(|why| match (why, self.excuse.take()) {
            (Undecided::Budget { .. }, Some(why)) | (why, _) => End::Undecided(why),
        })
    }
}

type Builder = Box<dyn FnOnce() -> Box<dyn Source> + Send + Sync>;

/// The solutions of a cheap source, and then the others from one that is built only if it is needed.
struct Prefaced {
    current: Box<dyn Source>,
    /// `None` once the cheap source has ended.
    build: Option<Builder>,
    cheap_points: HashSet<Vec<Integer>>,
}

pub(super) fn prefaced(
    cheap: Box<dyn Source>,
    build: impl FnOnce() -> Box<dyn Source> + Send + Sync + 'static,
) -> Box<dyn Source> {
    Box::new(Prefaced {
        current: cheap,
        build: Some(Box::new(build)),
        cheap_points: HashSet::new(),
    })
}

impl Source for Prefaced {
    fn next_point(&mut self) -> Result<Vec<Integer>, End> {
        if self.build.is_some()
            && let Ok(point) = self.current.next_point()
        {
            self.cheap_points.insert(point.clone());
            return Ok(point);
        }
        if let Some(build) = self.build.take() {
            self.current = build();
        }
        loop {
            let point = self.current.next_point()?;
            if !self.cheap_points.contains(&point) {
                return Ok(point);
            }
        }
    }
}
