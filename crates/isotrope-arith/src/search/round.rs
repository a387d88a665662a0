//! Fermat tests on a round of candidates, only as far as its next hit.

use std::collections::VecDeque;
use std::sync::OnceLock;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};

use super::Hit;
use super::plan::Plan;
use crate::control::report;
use crate::{Control, Event, Kernel};

struct Candidate<const K: usize> {
    hit: Hit<K>,
    passes: OnceLock<bool>,
}

/// Candidates in draw order. Those that await a test are consecutive.
pub(super) struct Round<const K: usize> {
    candidates: VecDeque<Candidate<K>>,
    kernel: Kernel,
    plan: Plan,
    /// Tests done in this round and those before it.
    tried: AtomicU64,
}

impl<const K: usize> Round<K> {
    pub(super) fn new(kernel: Kernel, plan: Plan) -> Self {
        Self { candidates: VecDeque::with_capacity(plan.round), kernel, plan, tried: 0.into() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.candidates.is_empty()
    }

    /// Adds a candidate, and tells whether there is reason to add more. There is none after one
    /// that needs no test.
    pub(super) fn push(&mut self, hit: Hit<K>) -> bool {
        let short = hit.cofactor <= u32::MAX;
        let passes = if short { OnceLock::from(true) } else { OnceLock::new() };
        self.candidates.push_back(Candidate { hit, passes });
        !short && self.candidates.len() < self.plan.round
    }

    /// Removes the candidates up to the next hit, and returns it.
    pub(super) fn next_hit(&mut self) -> Option<Hit<K>> {
        loop {
            if self.candidates.front()?.passes.get().is_none() {
                self.test_until_one_passes();
            }
            let candidate = self.candidates.pop_front()?;
            if candidate.passes.get() == Some(&true) {
                return Some(candidate.hit);
            }
        }
    }

    /// Threads take batches in order, and finish those they took, so no gap is left.
    fn test_until_one_passes(&mut self) {
        let candidates = &*self.candidates.make_contiguous();
        let waiting = &candidates[..candidates.partition_point(|c| c.passes.get().is_none())];
        let batches = waiting.chunks(self.kernel.batch_size());
        let (taken, found) = (AtomicUsize::new(0), AtomicBool::new(false));
        let test_a_batch = || {
            if found.load(Relaxed) {
                return None;
            }
            let batch = batches.clone().nth(taken.fetch_add(1, Relaxed))?;
            found.fetch_or(test(self.kernel, batch), Relaxed);
            Some(self.tried.fetch_add(batch.len() as u64, Relaxed) + batch.len() as u64)
        };
        let test_and_report = || {
            while let Some(tried) = test_a_batch() {
                report(Event::Candidates { tried, expected: self.plan.expected_tests() });
            }
        };
        let threads = self.plan.threads().min(batches.len());
        if threads == 1 {
            return test_and_report();
        }
        let control = Control::current();
        rayon::in_place_scope(|scope| {
            for _ in 1..threads {
                scope.spawn(|_| control.adopt(|| while test_a_batch().is_some() {}));
            }
            test_and_report();
        });
    }
}

/// Records a verdict on each candidate, and tells whether any passed.
fn test<const K: usize>(kernel: Kernel, batch: &[Candidate<K>]) -> bool {
    let cofactors: Vec<_> = batch.iter().map(|candidate| &candidate.hit.cofactor).collect();
    let verdicts = batch.iter().zip(kernel.fermat_residues(&cofactors));
    verdicts.fold(false, |any, (c, residue)| any | c.passes.get_or_init(|| residue == 1u32))
}
