//! Integers as 64-bit words, for the loops that would otherwise allocate or divide.

use std::ops::Deref;

use isotrope_poly::words::{from_words, words};
use malachite::base::num::arithmetic::traits::Sign;
use malachite::{Integer, Natural};

/// The words of `|x|` from the lowest up, without leading zeros.
#[inline(always)]
pub(crate) fn limbs(x: &Integer) -> impl Deref<Target = [u64]> {
    words(x.unsigned_abs_ref())
}

#[inline]
pub(crate) fn from_double_word(x: i128) -> Integer {
    let magnitude = match x.unsigned_abs() {
        short @ ..=0xffff_ffff_ffff_ffff => Natural::from(short as u64),
        long => from_words(vec![long as u64, (long >> 64) as u64]),
    };
    Integer::from_sign_and_abs(x >= 0, magnitude)
}

/// `Σ cₖ·2^(64k)`, provided that the last column leaves no carry but a sign.
pub(crate) fn from_columns(columns: impl Iterator<Item = i128>) -> Integer {
    let mut carry = 0;
    let mut digits: Vec<u64> = columns
        .map(|column| {
            let total = carry + column;
            carry = total >> 64;
            total as u64
        })
        .collect();
    if carry < 0 {
        let mut borrow = true;
        for digit in &mut digits {
            (*digit, borrow) = (!*digit).overflowing_add(u64::from(borrow));
        }
    }
    Integer::from_sign_and_abs(carry >= 0, from_words(digits))
}

#[inline]
pub(crate) fn is_negative(x: &Integer) -> bool {
    x.sign().is_lt()
}

/// As `significant_bits`, which cannot be inlined from outside malachite.
#[inline]
pub(crate) fn bit_length(x: &Integer) -> u64 {
    let words = limbs(x);
    words.last().map_or(0, |top| 64 * words.len() as u64 - u64::from(top.leading_zeros()))
}

/// `x·2^shift` in floating point, for any length of `x`; 0 where that is below 2⁻⁹⁰⁰.
pub(crate) fn scaled_float(x: &Integer, shift: i64) -> f64 {
    let magnitude = match &*limbs(x) {
        [] => 0.0,
        &[only] => only as f64 * power_of_two(shift),
        all @ &[.., low, high] => {
            let top = high as f64 + low as f64 * power_of_two(-64);
            top * power_of_two(shift + 64 * (all.len() as i64 - 1))
        }
    };
    if *x < 0 { -magnitude } else { magnitude }
}

/// `2^exponent`, kept clear of the subnormal and the infinite.
pub(crate) fn power_of_two(exponent: i64) -> f64 {
    /// Leaves room for a word's 64 bits within the exponents of `f64`.
    const REACH: i64 = 900;
    if exponent < -REACH {
        0.0
    } else {
        f64::from_bits(((exponent.min(REACH) + 1023) as u64) << 52)
    }
}
