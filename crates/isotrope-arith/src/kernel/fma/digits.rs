//! The choice of a base, and the way to signed digits and back.

use malachite::Natural;

use crate::kernel::digits::{assemble, digit};
use crate::kernel::reduce_once;

/// The widest digits, which serve up to three of them, and the narrowest, which serve 65,000 bits.
const DIGIT_BITS: std::ops::RangeInclusive<usize> = 40..=49;

/// The Montgomery radix R = B^`length`, with B = 2^`digit_bits`.
#[derive(Clone, Copy)]
pub(super) struct Radix {
    pub(super) digit_bits: usize,
    pub(super) length: usize,
}

impl Radix {
    /// The radix of at least `bits` bits with the widest digits that keep every sum exact. Its length
    /// is a multiple of `group`.
    pub(super) fn new(bits: usize, group: usize) -> Option<Self> {
        let radix = |digit_bits| Self {
            digit_bits,
            length: bits.div_ceil(digit_bits).next_multiple_of(group),
        };
        DIGIT_BITS.rev().map(radix).find(|radix| 5 * radix.length <= 1 << (53 - radix.digit_bits))
    }

    pub(super) fn base(self) -> f64 {
        (1u64 << self.digit_bits) as f64
    }

    /// The signed digit of `n` at `index`. A digit in the upper half of its range lends one to the
    /// next, which therefore depends on a single bit below it.
    pub(super) fn digit(self, n: &Natural, index: usize) -> f64 {
        let unsigned = |index| digit(n, index, self.digit_bits);
        let lent = index.checked_sub(1).map_or(0, |below| unsigned(below) >> (self.digit_bits - 1));
        (self.signed(unsigned(index)) + lent as i64) as f64
    }

    /// −1/n modulo B.
    pub(super) fn negated_inverse(self, n: &Natural) -> f64 {
        self.signed(crate::word::inverse(digit(n, 0, self.digit_bits)).wrapping_neg()) as f64
    }

    /// The least residue modulo `n` of a number in `-n..n`, from its signed digits.
    pub(super) fn residue(self, x: impl Fn(usize) -> f64, n: &Natural) -> Natural {
        let mut running = 0;
        let plus_n = (0..self.length).map(|i| {
            running >>= self.digit_bits;
            running += x(i) as i64 + digit(n, i, self.digit_bits) as i64;
            running as u64 & ((1 << self.digit_bits) - 1)
        });
        reduce_once(assemble(plus_n, self.digit_bits), n)
    }

    /// The residue of `word` in `-B/2..B/2`.
    fn signed(self, word: u64) -> i64 {
        (word << (64 - self.digit_bits)) as i64 >> (64 - self.digit_bits)
    }
}
