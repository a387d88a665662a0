//! Prime fields that fit a word, and the way back from them to the integers.

use std::sync::{Mutex, PoisonError};

use isotrope_control::checkpoint;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::AddMulAssign;
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::factorization::traits::IsPrime;

use crate::limbs::{bit_length, is_negative, limbs};

/// The primes lie just below 2 to this power.
const BITS: u32 = 60;

/// This many products of residues, and one residue more, fit a double word.
const LAZY_TERMS: usize = (1 << (128 - 2 * BITS)) - 1;

/// The integers modulo a prime `p = 2⁶⁰ − gap`. The first 10⁸ such primes have gaps below 2³².
#[derive(Clone, Copy)]
pub(crate) struct Field {
    gap: u64,
}

impl Field {
    /// The fields in descending order. Their primes are found once for the whole process.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        static GAPS: Mutex<Vec<u64>> = Mutex::new(Vec::new());
        (0..).map(|index| {
            let mut gaps = GAPS.lock().unwrap_or_else(PoisonError::into_inner);
            while gaps.len() <= index {
                let mut odd = (gaps.last().map_or(1, |gap| gap + 2)..).step_by(2);
                gaps.extend(odd.find(|&gap| Self { gap }.prime().is_prime()));
            }
            Self { gap: gaps[index] }
        })
    }

    /// The field of the largest prime.
    pub(crate) const FIRST: Self = Self { gap: 93 };

    #[inline]
    pub(crate) fn prime(self) -> u64 {
        (1 << BITS) - self.gap
    }

    /// Since 2⁶⁰ ≡ `gap`, three folds bring 128 bits to 101, to 74, and below 2p.
    #[inline]
    fn reduce_wide(self, x: u128) -> u64 {
        let low = |x: u128| x as u64 & ((1 << BITS) - 1);
        let x = (x >> BITS) * u128::from(self.gap) + u128::from(low(x));
        let x = u128::from((x >> BITS) as u64) * u128::from(self.gap) + u128::from(low(x));
        self.reduce_once((x >> BITS) as u64 * self.gap + low(x))
    }

    #[inline]
    fn reduce_once(self, x: u64) -> u64 {
        x.min(x.wrapping_sub(self.prime()))
    }

    pub(crate) fn reduce(self, x: &Integer) -> u64 {
        let magnitude = match *limbs(x) {
            [] => 0,
            [word] => self.reduce_wide(word.into()),
            [ref lower @ .., low, high] => {
                let base = self.gap << (64 - BITS);
                let square = if lower.is_empty() { 0 } else { self.mul(base, base) };
                let step = |sum: u128, &word: &u64| {
                    wide((sum >> 64) as u64, square) + wide(sum as u64, base) + u128::from(word)
                };
                self.reduce_wide(lower.iter().rfold(u128::from(high) << 64 | u128::from(low), step))
            }
        };
        if is_negative(x) { self.neg(magnitude) } else { magnitude }
    }

    #[inline]
    pub(crate) fn neg(self, x: u64) -> u64 {
        self.sub(0, x)
    }

    #[inline]
    pub(crate) fn sub(self, x: u64, y: u64) -> u64 {
        self.reduce_once(x + self.prime() - y)
    }

    #[inline]
    pub(crate) fn mul(self, x: u64, y: u64) -> u64 {
        self.reduce_wide(wide(x, y))
    }

    /// The inverse of a nonzero residue, by Euclid's algorithm.
    pub(crate) fn inverse(self, unit: u64) -> u64 {
        let ((mut a, mut s), (mut b, mut t)) = ((self.prime(), 0), (unit, 1));
        while b > 1 {
            (a, s, b, t) = (b, t, a % b, s - (a / b) as i64 * t);
        }
        self.reduce_once(self.prime().wrapping_add_signed(t))
    }

    /// The scalar product, over the coordinates that both vectors have.
    #[inline]
    pub(crate) fn dot(self, xs: &[u64], ys: &[u64]) -> u64 {
        xs.chunks(LAZY_TERMS).zip(ys.chunks(LAZY_TERMS)).fold(0, |so_far, (xs, ys)| {
            let products = xs.iter().zip(ys).map(|(&x, &y)| wide(x, y));
            self.reduce_wide(products.sum::<u128>() + u128::from(so_far))
        })
    }

    /// `target += c·source`.
    pub(crate) fn add_multiple(self, target: &mut [u64], c: u64, source: &[u64]) {
        if c != 0 {
            for (x, &y) in target.iter_mut().zip(source) {
                *x = self.reduce_wide(wide(c, y) + u128::from(*x));
            }
        }
    }
}

#[inline]
fn wide(x: u64, y: u64) -> u128 {
    u128::from(x) * u128::from(y)
}

/// The `count` integers below `2^bits` in absolute value that have these `residues`, by the Chinese
/// remainder theorem. Finitely many fields may be declined.
pub(crate) fn from_residues(
    count: usize,
    bits: u64,
    mut residues: impl FnMut(Field) -> Option<Vec<u64>>,
) -> Vec<Integer> {
    let (mut values, mut modulus) = (vec![Integer::ZERO; count], Integer::ONE);
    for field in Field::all() {
        checkpoint();
        let Some(residues) = residues(field) else { continue };
        let inverse = field.inverse(field.reduce(&modulus));
        for (value, residue) in values.iter_mut().zip(residues) {
            // With digits of either sign, the value is always the one nearest to zero.
            let digit = field.mul(field.sub(residue, field.reduce(value)), inverse);
            let excess = if 2 * digit > field.prime() { field.prime() } else { 0 };
            value.add_mul_assign(&modulus, Integer::from(digit as i64 - excess as i64));
        }
        modulus *= Integer::from(field.prime());
        if bit_length(&modulus) > bits + 1 {
            break;
        }
    }
    values
}

#[cfg(test)]
mod tests {
    use isotrope_arith::Random;
    use malachite::base::num::arithmetic::traits::Mod;
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn the_first_field_is_first() {
        assert_eq!(Field::all().next().unwrap().prime(), Field::FIRST.prime());
    }

    #[test]
    fn the_longest_sums_do_not_overflow() {
        let minus_ones = vec![Field::FIRST.neg(1); 1000];
        assert_eq!(Field::FIRST.dot(&minus_ones, &minus_ones), 1000);
    }

    proptest! {
        #[test]
        fn folding_matches_division(x: u128, gap: u32, seed: u64, bits in 0..400u64) {
            let (field, long) = (Field { gap: gap.into() }, Random::new(seed).integer(bits));
            for x in [x, u128::MAX] {
                prop_assert_eq!(u128::from(field.reduce_wide(x)), x % u128::from(field.prime()));
            }
            prop_assert_eq!(field.reduce(&long), long.mod_op(Integer::from(field.prime())));
        }

        #[test]
        fn residues_give_back_the_extremes(bits in 0..400u64) {
            let top = (Integer::ONE << bits) - Integer::ONE;
            let values = [-&top, top, Integer::ZERO];
            let residues = |field: Field| Some(values.iter().map(|x| field.reduce(x)).collect());
            prop_assert_eq!(from_residues(3, bits, residues), values.to_vec());
        }
    }
}
