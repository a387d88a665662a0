//! The draws that come through the sieve and the caller's test.

use std::sync::LazyLock;

use malachite::Integer;
use malachite::base::num::factorization::traits::Primes;

use super::plan::Plan;
use super::sieve::{Coefficients, Sieve};
use crate::Prime;
use crate::control::checkpoint;
use crate::word::{Divisor, SMALL_PRIME_BOUND, SMALL_PRIMES};

/// The deep sieve is built in parts of this many primes, with a checkpoint before each.
const PART: usize = 2048;

/// The deep sieve's primes below this are prepared once. They serve values of up to 1,000 bits, where
/// preparing them for each search would cost a few percent.
const KEPT_BELOW: u64 = 1 << 14;
static KEPT: LazyLock<Vec<Divisor>> = LazyLock::new(|| deep_primes(KEPT_BELOW));

pub(super) struct Survivors<'a, const K: usize, A> {
    coefficients: Coefficients<K>,
    admit: A,
    tolerated: &'a [Prime],
    plan: Plan,
    /// The primes of the built-in table, which remove most draws.
    shallow: Sieve<K>,
    /// The other primes, prepared when a draw first needs them.
    deep: Option<Vec<Sieve<K>>>,
}

impl<'a, const K: usize, A: FnMut(&[i64; K], &Integer) -> bool> Survivors<'a, K, A> {
    pub(super) fn new(
        coefficients: Coefficients<K>,
        tolerated: &'a [Prime],
        plan: Plan,
        admit: A,
    ) -> Self {
        let in_range = SMALL_PRIMES.partition_point(|prime| prime.value < plan.depth);
        let primes = without(tolerated, SMALL_PRIMES[..in_range].to_vec());
        let shallow = Sieve::new(&coefficients, primes);
        Self { coefficients, admit, tolerated, plan, shallow, deep: None }
    }

    /// The value of a draw that survives. Zero always does.
    pub(super) fn value(&mut self, draw: &[i64; K]) -> Option<Integer> {
        if !self.shallow.spares(draw) && !self.coefficients.vanish_at(draw) {
            return None;
        }
        checkpoint();
        // The caller's test is far cheaper than the deep sieve.
        Some(self.coefficients.value(draw)).filter(|value| {
            *value == 0 || ((self.admit)(draw, value) && self.deep_sieve_spares(draw))
        })
    }

    fn deep_sieve_spares(&mut self, draw: &[i64; K]) -> bool {
        if self.plan.depth <= SMALL_PRIME_BOUND {
            return true;
        }
        let deep = self.deep.get_or_insert_with(|| {
            let depth = self.plan.depth;
            let primes = match depth {
                ..=KEPT_BELOW => KEPT[..KEPT.partition_point(|prime| prime.value < depth)].to_vec(),
                _ => deep_primes(depth),
            };
            let part = |primes: &[Divisor]| {
                checkpoint();
                Sieve::new(&self.coefficients, primes.to_vec())
            };
            without(self.tolerated, primes).chunks(PART).map(part).collect()
        });
        deep.iter().all(|part| part.spares(draw))
    }
}

/// The primes beyond the built-in table and below `depth`.
fn deep_primes(depth: u64) -> Vec<Divisor> {
    u64::primes_less_than(&depth).skip(1 + SMALL_PRIMES.len()).map(Divisor::new).collect()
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
