//! Numbers as 64-bit words. Malachite's limbs are those words, unless some other crate in the
//! build switches on its `32_bit_limbs` feature; the limb's type then selects a conversion.
//!
//! This serves the inner loops of the other isotrope crates, and is no part of the public interface.

use std::ops::Deref;

use malachite::{Integer, Natural};

trait Limb: Sized {
    fn to_words(limbs: &[Self]) -> impl Deref<Target = [u64]>;
    fn from_words(words: Vec<u64>) -> Vec<Self>;
}

impl Limb for u64 {
    #[inline(always)]
    fn to_words(limbs: &[Self]) -> impl Deref<Target = [u64]> {
        limbs
    }

    #[inline(always)]
    fn from_words(words: Vec<u64>) -> Vec<Self> {
        words
    }
}

impl Limb for u32 {
    fn to_words(limbs: &[Self]) -> impl Deref<Target = [u64]> {
        let join = |pair: &[Self]| pair.iter().rfold(0, |high, &low| high << 32 | u64::from(low));
        limbs.chunks(2).map(join).collect::<Vec<_>>()
    }

    fn from_words(words: Vec<u64>) -> Vec<Self> {
        words.into_iter().flat_map(|word| [word as Self, (word >> 32) as Self]).collect()
    }
}

/// The words of `n` from the lowest up, without leading zeros.
#[inline(always)]
pub fn words(n: &Natural) -> impl Deref<Target = [u64]> {
    Limb::to_words(n.as_limbs_asc())
}

/// The number with these words, lowest first.
#[inline]
pub fn from_words(words: Vec<u64>) -> Natural {
    Natural::from_owned_limbs_asc(Limb::from_words(words))
}

/// The number with these words in two's complement, lowest first.
#[inline]
pub fn from_signed_words(words: Vec<u64>) -> Integer {
    Integer::from_owned_twos_complement_limbs_asc(Limb::from_words(words))
}

#[cfg(test)]
mod tests {
    use super::Limb;

    #[test]
    fn half_words_pair_up() {
        assert_eq!(*u32::to_words(&[1, 2, 3]), [2 << 32 | 1, 3]);
        assert_eq!(u32::from_words(vec![2 << 32 | 1, 3]), [1, 2, 3, 0]);
    }
}
