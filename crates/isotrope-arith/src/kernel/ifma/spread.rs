//! One long number at a time, with its digits spread across the lanes.

use std::arch::x86_64::{
    _mm512_add_epi64 as add, _mm512_alignr_epi64 as align, _mm512_madd52hi_epu64 as add_high,
    _mm512_madd52lo_epu64 as add_low, _mm512_set1_epi64 as splat,
};

use malachite::Natural;

use super::{
    DIGIT_BITS, DIGIT_MASK, Ifma, MAX_DIGITS, Vector, ZERO, assemble, digit, negated_inverse,
    vector, words,
};
use crate::kernel::ring::padded_bits;
use crate::kernel::{LANES, Ring, reduce_once};

/// Shorter moduli are faster in 64-bit limbs.
const MIN_DIGITS: usize = 10;

type Product = unsafe fn(&Spread, &[u64], &[u64]) -> Vec<u64>;

/// The number of vectors that each version of the product holds.
const PRODUCTS: [(usize, Product); 14] = {
    macro_rules! products {
        ($($vectors:literal)*) => { [$(($vectors, product::<$vectors>)),*] };
    }
    products!(2 3 4 5 6 7 8 9 12 16 21 27 40 63)
};

/// A one-lane ring. Its elements are digits, padded with zeros to whole vectors.
pub(in crate::kernel) struct Spread<'a> {
    modulus: &'a Natural,
    n: Vec<u64>,
    inverse: u64,
    /// Digits in the radix R.
    length: usize,
    product: Product,
    _proof: Ifma,
}

impl<'a> Spread<'a> {
    /// The ring for an odd `modulus`, if its length suits.
    pub(in crate::kernel) fn new(proof: Ifma, modulus: &'a Natural) -> Option<Self> {
        let length = padded_bits(modulus).div_ceil(DIGIT_BITS);
        if !(MIN_DIGITS..=MAX_DIGITS).contains(&length) {
            return None;
        }
        let &(vectors, product) = PRODUCTS.iter().find(|(vectors, _)| vectors * LANES >= length)?;
        let n = (0..vectors * LANES).map(|i| digit(modulus, i)).collect();
        Some(Self { modulus, n, inverse: negated_inverse(modulus), length, product, _proof: proof })
    }
}

/// The Montgomery product, a row for each digit of `y`. The lowest digit of the sum decides the
/// next quotient, so it is kept in a scalar register, where it does not wait for the vectors.
#[target_feature(enable = "avx512ifma")]
fn product<const V: usize>(ring: &Spread, x: &[u64], y: &[u64]) -> Vec<u64> {
    let n = &ring.n[..];
    let (x_vectors, n_vectors) = (vectors::<V>(x), vectors::<V>(n));
    let (mut sum, mut lowest) = ([ZERO; V], 0);
    for &digit in &y[..ring.length] {
        let partial = u128::from(lowest) + u128::from(x[0]) * u128::from(digit);
        let quotient = (partial as u64).wrapping_mul(ring.inverse) & DIGIT_MASK;
        let cleared = partial + u128::from(n[0]) * u128::from(quotient);
        lowest = (cleared >> DIGIT_BITS) as u64
            + (x[1].wrapping_mul(digit) & DIGIT_MASK)
            + (n[1].wrapping_mul(quotient) & DIGIT_MASK)
            + words(sum[0])[1];

        let (digit, quotient) = (splat(digit as i64), splat(quotient as i64));
        let mut above = ZERO;
        for i in (0..V).rev() {
            let low = add_low(add_low(sum[i], x_vectors[i], digit), n_vectors[i], quotient);
            let high = add_high(add_high(ZERO, x_vectors[i], digit), n_vectors[i], quotient);
            sum[i] = add(align::<1>(above, low), high);
            above = low;
        }
    }
    let mut digits = sum.map(words);
    digits[0][0] = lowest;
    carried(digits.as_flattened().iter().map(|&digit| digit as i64))
}

#[inline]
fn vectors<const V: usize>(digits: &[u64]) -> [Vector; V] {
    let chunks = &digits.as_chunks().0[..V];
    std::array::from_fn(|i| vector(chunks[i]))
}

/// Passes up the signed carries of a number in `0..R`.
#[inline]
fn carried(sums: impl Iterator<Item = i64>) -> Vec<u64> {
    let mut running = 0;
    sums.map(|sum| {
        running = (running >> DIGIT_BITS) + sum;
        running as u64 & DIGIT_MASK
    })
    .collect()
}

impl Ring for Spread<'_> {
    type Element = Vec<u64>;

    fn modulus(&self) -> &Natural {
        self.modulus
    }

    fn load(&self, value: impl Fn(usize) -> Natural) -> Vec<u64> {
        let scaled = (value(0) << (DIGIT_BITS * self.length)) % self.modulus;
        (0..self.n.len()).map(|i| digit(&scaled, i)).collect()
    }

    fn read(&self, x: &Vec<u64>, _lane: usize) -> Natural {
        let one = (0..self.n.len()).map(|i| u64::from(i == 0)).collect();
        reduce_once(assemble(self.mul(x, &one).into_iter()), self.modulus)
    }

    fn add(&self, x: &Vec<u64>, y: &Vec<u64>) -> Vec<u64> {
        carried(x.iter().zip(y).map(|(&x, &y)| (x + y) as i64))
    }

    fn sub(&self, x: &Vec<u64>, y: &Vec<u64>) -> Vec<u64> {
        carried(x.iter().zip(y).zip(&self.n).map(|((&x, &y), &n)| (x + 2 * n) as i64 - y as i64))
    }

    fn mul(&self, x: &Vec<u64>, y: &Vec<u64>) -> Vec<u64> {
        // SAFETY: `self` holds the proof that the processor has the instructions.
        unsafe { (self.product)(self, x, y) }
    }
}
