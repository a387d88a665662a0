//! Numbers as digits of fewer than 64 bits.

use malachite::Natural;

use isotrope_poly::words::{from_words, words};

/// The digit of `n` at `index`, counting from the lowest, to the base 2^`bits`.
#[inline]
pub(super) fn digit(n: &Natural, index: usize, bits: usize) -> u64 {
    let words = words(n);
    let word = |i: usize| u128::from(words.get(i).copied().unwrap_or(0));
    let (at, shift) = (index * bits / 64, index * bits % 64);
    ((word(at) | word(at + 1) << 64) >> shift) as u64 & ((1 << bits) - 1)
}

/// The number with these digits, lowest first, to the base 2^`bits`.
pub(super) fn assemble(digits: impl ExactSizeIterator<Item = u64>, bits: usize) -> Natural {
    let mut words = Vec::with_capacity(digits.len());
    let (mut pending, mut filled) = (0, 0);
    for digit in digits {
        pending |= u128::from(digit) << filled;
        filled += bits;
        if filled > 64 {
            words.push(pending as u64);
            (pending, filled) = (pending >> 64, filled - 64);
        }
    }
    words.push(pending as u64);
    from_words(words)
}
