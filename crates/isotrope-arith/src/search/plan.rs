//! How deep to sieve and how far to look ahead.
//!
//! These follow from the coefficients' length alone, so that neither the hits nor the number of
//! draws consumed depends on the kernel or the threads.

use crate::kernel::LANES;

/// From this length a batch of Fermat tests takes longer than waking a thread.
const PARALLEL_TEST_BITS: u64 = 800;

/// From this length the sieve does too.
const PARALLEL_SIEVE_BITS: u64 = 2000;

#[derive(Clone, Copy)]
pub(super) struct Plan {
    bits: u64,
    /// The sieve uses the primes below this.
    pub(super) depth: u64,
    /// How many draws go through the deep sieve together.
    pub(super) sieved_together: usize,
    /// How many candidates are gathered before any is tested.
    pub(super) round: usize,
}

impl Plan {
    pub(super) fn new(bits: u64) -> Self {
        // A prime p saves 1/p of the tests, which cost about bits⁴ in all, and itself costs about
        // bits. Short numbers are sieved further, to save calls of `admit`. The cap bounds memory.
        let depth = (bits.saturating_pow(3) / 120_000).max(2 * bits).min(1 << 22);
        Self {
            bits,
            depth: if bits <= 32 { 0 } else { depth },
            sieved_together: if bits < PARALLEL_SIEVE_BITS { 1 } else { 64 },
            round: LANES
                * if bits < PARALLEL_TEST_BITS { 1 } else { 2 * bits.div_ceil(800) as usize },
        }
    }

    /// The mean number of Fermat tests for a hit, ln N / (e^γ·ln depth), by Mertens' theorem.
    pub(super) fn expected_tests(self) -> u64 {
        (self.bits * 9 / (16 * u64::from(self.depth.max(2).ilog2()))).max(1)
    }

    /// Short searches never call rayon, so that they start no pool.
    pub(super) fn threads(self) -> usize {
        if self.bits < PARALLEL_TEST_BITS { 1 } else { rayon::current_num_threads() }
    }

    pub(super) fn sieves_in_parallel(self) -> bool {
        self.bits >= PARALLEL_SIEVE_BITS && self.threads() > 1
    }
}
