//! Matrices with known properties.

use isotrope_arith::Random;
use isotrope_matrix::{IntegerMatrix, Rational, RationalMatrix};
use proptest::prelude::*;

pub(crate) fn dense(random: &mut Random, height: usize, width: usize, bits: u64) -> IntegerMatrix {
    IntegerMatrix::from_fn(height, width, |_, _| random.integer(bits))
}

/// Matrices of every rank, with many zeros when `bits` is small.
pub(crate) fn any_rank(
    random: &mut Random,
    height: usize,
    width: usize,
    bits: u64,
) -> IntegerMatrix {
    let inner = random.below(height.max(width) + 2);
    &dense(random, height, inner, bits) * &dense(random, inner, width, bits)
}

pub(crate) fn unimodular(random: &mut Random, n: usize, bits: u64) -> IntegerMatrix {
    let mut triangle = || {
        IntegerMatrix::from_fn(
            n,
            n,
            |i, j| if j < i { random.integer(bits) } else { (i == j).into() },
        )
    };
    &triangle() * &triangle().transposed()
}

pub(crate) fn sizes() -> impl Strategy<Value = u64> {
    prop_oneof![0..3u64, 3..70u64, 70..500u64]
}

/// Matrices of every rank, whose rows and columns have their own denominators.
pub(crate) fn fractions(random: &mut Random, height: usize, width: usize) -> RationalMatrix {
    let scales: Vec<usize> = (0..height + width).map(|_| 1 + random.below(12)).collect();
    let m = any_rank(random, height, width, 2);
    let entry = |i, j| Rational::from(&m[(i, j)]) / Rational::from(scales[i] * scales[height + j]);
    RationalMatrix::from_fn(height, width, entry)
}
