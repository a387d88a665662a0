//! Fermat tests on batches of candidates, as far as the first batch with a hit.
//!
//! Each thread takes the next batch and tests it, so that one sieves while another exponentiates.
//! A batch is abandoned as soon as an earlier one has a hit.

use std::collections::VecDeque;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU64, AtomicUsize};
use std::sync::{Arc, Mutex, PoisonError};

use super::Hit;
use super::plan::Plan;
use crate::control::{checkpoint, report};
use crate::threads::on_threads;
use crate::{Control, Event, Kernel};

type Batch<const K: usize> = Vec<Hit<K>>;

/// Hands out numbered batches in draw order.
struct Dealer<const K: usize, F> {
    /// Batches that were taken, and then not needed.
    returned: VecDeque<Batch<K>>,
    fresh: F,
    taken: usize,
}

pub(super) struct Race<const K: usize, F> {
    dealer: Mutex<Dealer<K, F>>,
    kernel: Kernel,
    plan: Plan,
    tried: AtomicU64,
}

/// A batch, its number, and the verdicts on it unless it was abandoned.
type Tested<const K: usize> = (usize, Batch<K>, Option<Vec<bool>>);

impl<const K: usize, F: FnMut() -> Option<Batch<K>> + Send> Race<K, F> {
    pub(super) fn new(kernel: Kernel, plan: Plan, fresh: F) -> Self {
        let dealer = Mutex::new(Dealer { returned: VecDeque::new(), fresh, taken: 0 });
        Self { dealer, kernel, plan, tried: 0.into() }
    }

    /// The hits of the next batch that has any.
    pub(super) fn next_hits(&mut self) -> Option<Batch<K>> {
        let mut ends = self.run_threads();
        ends.sort_unstable_by_key(|(number, ..)| *number);
        let mut ends = ends.into_iter();
        // Only a hit makes a later batch be abandoned, so the first of these has one.
        let (_, batch, verdicts) = ends.next()?;
        let dealer = self.dealer.get_mut().unwrap_or_else(PoisonError::into_inner);
        ends.rev().for_each(|(_, later, _)| dealer.returned.push_front(later));
        Some(
            batch
                .into_iter()
                .zip(verdicts?)
                .filter_map(|(hit, passes)| passes.then_some(hit))
                .collect(),
        )
    }

    /// The batch at which each thread stopped. All the others had no hit.
    fn run_threads(&self) -> Vec<Tested<K>> {
        let (winner, threads) = (Arc::new(AtomicUsize::new(usize::MAX)), self.plan.threads());
        if threads == 1 {
            return Vec::from_iter(self.work(&winner, |_, batch| Some(self.test(batch))));
        }
        let ends = Mutex::new(Vec::new());
        let test = |number, batch: &Batch<K>| {
            let winner = Arc::clone(&winner);
            let is_beaten = move || winner.load(Relaxed) < number;
            let verdicts = Control::current().until(is_beaten).run(|| self.test(batch));
            checkpoint();
            verdicts.ok()
        };
        on_threads(threads, || {
            let end = self.work(&winner, test);
            ends.lock().unwrap_or_else(PoisonError::into_inner).extend(end);
        });
        ends.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    fn work(
        &self,
        winner: &AtomicUsize,
        test: impl Fn(usize, &Batch<K>) -> Option<Vec<bool>>,
    ) -> Option<Tested<K>> {
        while winner.load(Relaxed) == usize::MAX {
            let (number, batch) = self.take()?;
            let verdicts = test(number, &batch);
            if verdicts.as_ref().is_none_or(|verdicts| verdicts.contains(&true)) {
                winner.fetch_min(number, Relaxed);
                return Some((number, batch, verdicts));
            }
        }
        None
    }

    /// `None` when the draws end, or when another thread has unwound with the lock.
    fn take(&self) -> Option<(usize, Batch<K>)> {
        let dealer = &mut *self.dealer.lock().ok()?;
        dealer.taken += 1;
        Some((dealer.taken, dealer.returned.pop_front().or_else(&mut dealer.fresh)?))
    }

    fn test(&self, batch: &Batch<K>) -> Vec<bool> {
        let long: Vec<_> = batch.iter().filter(|hit| !hit.is_short()).map(Hit::cofactor).collect();
        let mut residues = self.kernel.fermat_residues(&long).into_iter();
        let tried = self.tried.fetch_add(long.len() as u64, Relaxed) + long.len() as u64;
        report(Event::Candidates { tried, expected: self.plan.expected_tests() });
        batch
            .iter()
            .map(|hit| hit.is_short() || residues.next().is_some_and(|r| r == 1u32))
            .collect()
    }
}
