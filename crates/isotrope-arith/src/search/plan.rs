//! How deep to sieve, and when to use threads.
//!
//! The depth follows from the coefficients' length alone, so that the hits do not depend on the
//! kernel or the threads.

/// From this length a batch of Fermat tests takes longer than waking a thread.
const PARALLEL_BITS: u64 = 800;

/// A prime p saves 1/p of the tests, which cost about bits⁴ in all, and itself costs about bits. So
/// the best depth grows as bits³, over this. The optimum is flat: at 2,100 bits half the depth is as
/// fast (benchmark `arith/prime_search` times the search).
const CUBE_PER_DEPTH: u64 = 60_000;

/// Bounds the sieve's memory: 300,000 primes.
const GREATEST_DEPTH: u64 = 1 << 22;

#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub(super) bits: u64,
    /// The sieve uses the primes below this.
    pub(super) depth: u64,
}

impl Plan {
    pub(super) fn new(bits: u64) -> Self {
        // Short numbers are sieved further than their tests warrant, to save calls of `admit`.
        let depth = (bits.saturating_pow(3) / CUBE_PER_DEPTH).max(2 * bits).min(GREATEST_DEPTH);
        Self { bits, depth: if bits <= u64::from(u32::BITS) { 0 } else { depth } }
    }

    /// The mean number of Fermat tests for a hit, ln N / (e^γ·ln depth), by Mertens' theorem.
    pub(super) fn expected_tests(self) -> u64 {
        (self.bits * 9 / (16 * u64::from(self.depth.max(2).ilog2()))).max(1)
    }

    /// Short searches never call rayon, so that they start no pool.
    pub(super) fn threads(self) -> usize {
        if self.bits < PARALLEL_BITS { 1 } else { crate::threads::available() }
    }
}
