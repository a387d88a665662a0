//! The draws that come through the sieve.

use std::collections::VecDeque;

use malachite::base::num::factorization::traits::Primes;
use rayon::prelude::*;

use super::plan::Plan;
use super::sieve::{Coefficients, Sieve};
use crate::control::checkpoint;
use crate::word::{Divisor, SMALL_PRIME_BOUND, SMALL_PRIMES};
use crate::{Control, Prime};

/// The deep sieve is built in parts of this many primes, which threads can share.
const PART: usize = 2048;

/// The draws taken in one step at most, so that a step ends even if the sieve spares none.
const STEP: usize = 4096;

pub(super) struct Survivors<'a, const K: usize, D> {
    pub(super) coefficients: Coefficients<K>,
    tolerated: &'a [Prime],
    plan: Plan,
    draws: std::iter::Fuse<D>,
    /// The primes of the built-in table, which remove most draws.
    shallow: Sieve<K>,
    /// The other primes, prepared when a draw first needs them.
    deep: Option<Vec<Sieve<K>>>,
    ready: VecDeque<[i64; K]>,
}

impl<'a, const K: usize, D: Iterator<Item = [i64; K]>> Survivors<'a, K, D> {
    pub(super) fn new(
        coefficients: Coefficients<K>,
        tolerated: &'a [Prime],
        plan: Plan,
        draws: D,
    ) -> Self {
        let in_range = SMALL_PRIMES.partition_point(|prime| prime.value < plan.depth);
        let primes = without(tolerated, SMALL_PRIMES[..in_range].to_vec());
        let shallow = Sieve::new(&coefficients, primes);
        let (draws, ready) = (draws.fuse(), VecDeque::new());
        Self { coefficients, tolerated, plan, draws, shallow, deep: None, ready }
    }

    /// The next survivor, unless the draws end or `allowance` of them are used up first.
    pub(super) fn next_within(&mut self, allowance: &mut usize) -> Option<[i64; K]> {
        while self.ready.is_empty() && *allowance > 0 {
            let taken = self.step();
            if taken == 0 {
                break;
            }
            *allowance = allowance.saturating_sub(taken);
        }
        self.ready.pop_front()
    }

    /// Sieves some more draws into the empty queue, and returns how many it took.
    fn step(&mut self) -> usize {
        let mut taken = 0;
        for draw in self.draws.by_ref().take(STEP) {
            taken += 1;
            if taken % 64 == 0 {
                checkpoint();
            }
            if self.shallow.spares(&draw) || self.coefficients.vanish_at(&draw) {
                self.ready.push_back(draw);
                if self.ready.len() == self.plan.sieved_together {
                    break;
                }
            }
        }
        if self.plan.depth > SMALL_PRIME_BOUND && !self.ready.is_empty() {
            self.sieve_deeply();
        }
        taken
    }

    fn sieve_deeply(&mut self) {
        let (coefficients, plan) = (&self.coefficients, self.plan);
        let deep = self.deep.get_or_insert_with(|| {
            let primes = u64::primes_less_than(&plan.depth).skip(1 + SMALL_PRIMES.len());
            let primes: Vec<_> = primes.collect();
            map_in_order(plan, &Vec::from_iter(primes.chunks(PART)), |part| {
                let part = part.iter().map(|&prime| Divisor::new(prime)).collect();
                Sieve::new(coefficients, without(self.tolerated, part))
            })
        });
        let spared = |draw: &[i64; K]| {
            deep.iter().all(|part| part.spares(draw)) || coefficients.vanish_at(draw)
        };
        let mut verdicts = map_in_order(plan, self.ready.make_contiguous(), spared).into_iter();
        self.ready.retain(|_| verdicts.next() == Some(true));
    }
}

/// Takes the tolerated primes out of an ascending list.
fn without(tolerated: &[Prime], mut primes: Vec<Divisor>) -> Vec<Divisor> {
    for word in tolerated.iter().filter_map(|prime| u64::try_from(prime.get()).ok()) {
        if let Ok(index) = primes.binary_search_by_key(&word, |prime| prime.value) {
            primes.remove(index);
        }
    }
    primes
}

/// Maps `items`, on several threads if the plan says so, with a checkpoint before each.
fn map_in_order<T: Sync, U: Send>(plan: Plan, items: &[T], f: impl Fn(&T) -> U + Sync) -> Vec<U> {
    let checked = |item| {
        checkpoint();
        f(item)
    };
    if plan.sieves_in_parallel() {
        let control = Control::current();
        items.par_iter().map(|item| control.adopt(|| checked(item))).collect()
    } else {
        items.iter().map(checked).collect()
    }
}
