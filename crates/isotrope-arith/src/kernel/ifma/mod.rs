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
pub(super) use spread::Spread;

const DIGIT_BITS: usize = 52;
const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

/// A column of L-digit numbers sums 4L half products, and may be doubled: 8L must be below 2¹².
const MAX_DIGITS: usize = 504;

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
    let limb = |i: usize| u128::from(n.as_limbs_asc().get(i).copied().unwrap_or(0));
    let (at, shift) = (index * DIGIT_BITS / 64, index * DIGIT_BITS % 64);
    ((limb(at) | limb(at + 1) << 64) >> shift) as u64 & DIGIT_MASK
}

/// The digit at `index` of each of eight numbers.
fn digits(numbers: [&Natural; LANES], index: usize) -> Vector {
    vector(numbers.map(|n| digit(n, index)))
}

/// The number with these digits, lowest first.
fn assemble(digits: impl ExactSizeIterator<Item = u64>) -> Natural {
    let mut limbs = Vec::with_capacity(digits.len());
    let (mut pending, mut bits) = (0, 0);
    for digit in digits {
        pending |= u128::from(digit) << bits;
        bits += DIGIT_BITS;
        if bits > 64 {
            limbs.push(pending as u64);
            (pending, bits) = (pending >> 64, bits - 64);
        }
    }
    limbs.push(pending as u64);
    Natural::from_owned_limbs_asc(limbs)
}

/// The number in one lane of these vectors.
fn lane_value(x: &[Vector], lane: usize) -> Natural {
    assemble(x.iter().map(|&digits| words(digits)[lane]))
}

/// Returns −1/n modulo 2⁵².
fn negated_inverse(n: &Natural) -> u64 {
    crate::word::inverse(digit(n, 0)).wrapping_neg() & DIGIT_MASK
}
