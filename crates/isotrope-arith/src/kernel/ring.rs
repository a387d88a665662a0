//! What an algorithm may ask of Montgomery arithmetic.

use malachite::Natural;
use malachite::base::num::logic::traits::SignificantBits;

use crate::control::checkpoint;

/// Residues modulo an odd n, in one or more independent lanes.
///
/// The radix R is at least 16n, so nothing is ever compared with n. Call an element *tight* below
/// 2n, and *loose* below 4n. Products take loose elements and are tight, as (4n)²/R + n ≤ 2n.
/// Sums and differences take tight elements and are loose.
pub(crate) trait Ring {
    type Element: Clone;
    const LANES: usize = 1;

    fn modulus(&self) -> &Natural;
    /// The tight element with `value(lane)` in each lane.
    fn load(&self, value: impl Fn(usize) -> Natural) -> Self::Element;
    /// The least residue in one lane.
    fn read(&self, x: &Self::Element, lane: usize) -> Natural;
    fn add(&self, x: &Self::Element, y: &Self::Element) -> Self::Element;
    fn sub(&self, x: &Self::Element, y: &Self::Element) -> Self::Element;
    fn mul(&self, x: &Self::Element, y: &Self::Element) -> Self::Element;

    #[inline(always)]
    fn square(&self, x: &Self::Element) -> Self::Element {
        self.mul(x, x)
    }

    fn constant(&self, value: u64) -> Self::Element {
        self.load(|_| Natural::from(value))
    }
}

/// A computation that can run in any [`Ring`]: a closure, were closures generic.
pub(crate) trait Task {
    type Output;

    fn run<R: Ring>(self, ring: &R) -> Self::Output;
}

/// The length of a number with the four spare bits that a [`Ring`] needs.
pub(super) fn padded_bits(n: &Natural) -> usize {
    n.significant_bits() as usize + 4
}

/// Above this length a modular product takes microseconds, and a checkpoint is free beside it.
const SLOW_STEP_BITS: u64 = 8192;

/// Steps between checkpoints for shorter moduli: a few milliseconds at most.
const QUICK_STEPS: u32 = 256;

/// Spaces out the checkpoints of a loop whose steps are a few modular products each.
pub(crate) struct Pace {
    interval: u32,
    left: u32,
}

impl Pace {
    pub(crate) fn new(modulus: &Natural) -> Self {
        let interval = if modulus.significant_bits() > SLOW_STEP_BITS { 1 } else { QUICK_STEPS };
        Self { interval, left: interval }
    }

    #[inline(always)]
    pub(crate) fn step(&mut self) {
        self.left -= 1;
        if self.left == 0 {
            self.left = self.interval;
            checkpoint();
        }
    }
}
