//! The one source of chance.

use malachite::base::num::arithmetic::traits::{ModPowerOf2, PowerOf2};
use malachite::{Integer, Natural};

/// A seeded generator (SplitMix64) whose stream is the same on every machine and in every
/// release. It is not for secrets.
///
/// ```
/// use isotrope_arith::Random;
///
/// assert_eq!(Random::new(7).word(), Random::new(7).word());
/// assert!(Random::new(7).within(3).abs() <= 3);
/// ```
#[derive(Clone, Debug)]
pub struct Random {
    state: u64,
}

impl Random {
    /// Starts the stream that `seed` names.
    pub fn new(seed: u64) -> Self {
        Self { state: seed }
    }

    /// Draws 64 bits.
    pub fn word(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.state ^ (self.state >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    /// Draws from `0..bound`, or returns 0 if that range is empty.
    pub fn below(&mut self, bound: usize) -> usize {
        ((u128::from(self.word()) * bound as u128) >> 64) as usize
    }

    /// Draws from `-radius..=radius`.
    pub fn within(&mut self, radius: u32) -> i64 {
        let width = 2 * u128::from(radius) + 1;
        ((u128::from(self.word()) * width) >> 64) as i64 - i64::from(radius)
    }

    /// Draws from `0..2^bits`.
    pub fn natural(&mut self, bits: u64) -> Natural {
        let limbs = (0..bits.div_ceil(64)).map(|_| self.word()).collect();
        isotrope_poly::words::from_words(limbs).mod_power_of_2(bits)
    }

    /// Draws from `-2^bits..2^bits`.
    pub fn integer(&mut self, bits: u64) -> Integer {
        Integer::from(self.natural(bits + 1)) - Integer::power_of_2(bits)
    }
}
