//! Montgomery arithmetic in 52-bit digits, with AVX-512 IFMA.
//!
//! The instructions add the low or the high half of a 104-bit product to a 64-bit lane, so sums
//! can run on for thousands of terms before their carries are passed up.

#![allow(unsafe_code)]

mod columns;
mod fermat;
mod lanes;
mod spread;

use std::arch::x86_64::__m512i;
use std::mem::transmute;

use malachite::Natural;

use super::LANES;
#[cfg(test)]
pub(super) use fermat::doubled_square;
pub(super) use spread::Spread;

const DIGIT_BITS: usize = 52;
const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

/// A column of L-digit numbers sums 4L half products, and may be doubled: 8L must be below 2¹².
pub(super) const MAX_DIGITS: usize = 504;

type Vector = __m512i;

const ZERO: Vector = vector([0; LANES]);
const MASK: Vector = vector([DIGIT_MASK; LANES]);

/// Proof that the processor has AVX-512F and AVX-512 IFMA.
#[derive(Clone, Copy)]
pub(super) struct Ifma(());

impl Ifma {
    pub(super) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512ifma"))
            .then_some(Self(()))
    }
}

const fn vector(words: [u64; LANES]) -> Vector {
    // SAFETY: both types are 64 bytes, and every bit pattern is valid in each.
    unsafe { transmute(words) }
}

const fn words(vector: Vector) -> [u64; LANES] {
    // SAFETY: both types are 64 bytes, and every bit pattern is valid in each.
    unsafe { transmute(vector) }
}

/// The digit of `n` at `index`, counting from the lowest.
fn digit(n: &Natural, index: usize) -> u64 {
    super::digits::digit(n, index, DIGIT_BITS)
}

/// The digit at `index` of each of eight numbers.
fn digits(numbers: [&Natural; LANES], index: usize) -> Vector {
    vector(numbers.map(|n| digit(n, index)))
}

/// The number with these digits, lowest first.
fn assemble(digits: impl ExactSizeIterator<Item = u64>) -> Natural {
    super::digits::assemble(digits, DIGIT_BITS)
}

/// The number in one lane of these vectors.
fn lane_value(x: &[Vector], lane: usize) -> Natural {
    assemble(x.iter().map(|&digits| words(digits)[lane]))
}

/// Returns −1/n modulo 2⁵².
fn negated_inverse(n: &Natural) -> u64 {
    crate::word::inverse(digit(n, 0)).wrapping_neg() & DIGIT_MASK
}
