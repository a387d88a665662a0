//! Samplers, and the search in which they take turns.

use std::collections::{HashSet, VecDeque};

use isotrope_arith::control::{checkpoint, report};
use isotrope_arith::{Event, Random};
use malachite::Integer;

use crate::list::List;
use crate::outcome::Undecided;
use crate::signs::{Signs, sort_shortest_first};

/// The steps that a search may take from one solution to the next: some seconds.
pub(crate) const SEARCH_STEPS: u64 = 1 << 18;

/// Progress is reported once in this many steps.
const REPORT_STEPS: u64 = 1 << 12;

/// A way to draw solutions. They may repeat, and have any signs.
pub(crate) trait Sampler: Send + Sync {
    /// Makes one attempt, and returns its cost in steps, or `None` if it has no more to make. A step
    /// is the work of solving one plane with short numbers.
    fn draw(&mut self, random: &mut Random, found: &mut Vec<Vec<Integer>>) -> Option<u64>;
}

/// Samplers that take turns, and the solutions that they have found.
pub(crate) struct Search {
    /// Each with the steps that it has taken.
    samplers: Vec<(Box<dyn Sampler>, u64)>,
    signs: Signs,
    random: Random,
    seen: HashSet<Vec<Integer>>,
    /// Counts what `seen` holds, and then why no more may be drawn.
    memory: List,
    overflow: Option<Undecided>,
    waiting: VecDeque<Vec<Integer>>,
    /// The steps since the last new solution.
    fruitless: u64,
}

impl Search {
    pub(crate) fn new(samplers: Vec<Box<dyn Sampler>>, signs: Signs, seed: u64) -> Self {
        Self {
            samplers: samplers.into_iter().map(|sampler| (sampler, 0)).collect(),
            signs,
            random: Random::new(seed),
            seen: HashSet::new(),
            memory: List::default(),
            overflow: None,
            waiting: VecDeque::new(),
            fruitless: 0,
        }
    }

    /// Keeps those of these solutions that are new and have the right signs.
    pub(crate) fn offer(&mut self, mut points: Vec<Vec<Integer>>) {
        points.retain(|point| self.signs.admits(point) && self.seen.insert(point.clone()));
        self.overflow = self.memory.reserve(&points).err();
        sort_shortest_first(&mut points);
        self.waiting.extend(points);
    }

    /// The next solution, unless `budget` steps have passed since the last.
    pub(crate) fn next_point(&mut self, budget: u64) -> Result<Vec<Integer>, Undecided> {
        loop {
            checkpoint();
            if let Some(point) = self.waiting.pop_front() {
                self.fruitless = 0;
                return Ok(point);
            }
            if let Some(overflow) = &self.overflow {
                return Err(overflow.clone());
            }
            let turn = (0..self.samplers.len()).min_by_key(|&index| self.samplers[index].1);
            let Some(turn) = turn.filter(|_| self.fruitless < budget) else {
                return Err(Undecided::Budget { steps: self.fruitless.min(budget) });
            };
            let (sampler, spent) = &mut self.samplers[turn];
            let mut found = Vec::new();
            match sampler.draw(&mut self.random, &mut found) {
                Some(steps) => {
                    *spent += steps;
                    self.spend(steps, budget);
                }
                None => drop(self.samplers.remove(turn)),
            }
            self.offer(found);
        }
    }

    fn spend(&mut self, steps: u64, budget: u64) {
        let before = self.fruitless;
        self.fruitless += steps.max(1);
        if before / REPORT_STEPS != self.fruitless / REPORT_STEPS {
            report(Event::Candidates { tried: self.fruitless, expected: budget });
        }
    }
}
