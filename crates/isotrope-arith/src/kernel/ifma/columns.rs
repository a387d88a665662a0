//! Eight long Montgomery squares at once, one in each lane.
//!
//! The square and the multiple of n that reduces it are summed together, a block of columns at a
//! time. The sums stay in registers, and the three arrays fit a 48 KiB cache at 11,000 bits.

use std::arch::x86_64::{
    _mm512_add_epi64 as add, _mm512_and_si512 as and, _mm512_madd52hi_epu64 as add_high,
    _mm512_madd52lo_epu64 as add_low, _mm512_sllv_epi64 as shift_left,
    _mm512_srli_epi64 as shift_right,
};

use malachite::Natural;

use super::{MASK, Vector, ZERO, digits, negated_inverse, vector};
use crate::kernel::LANES;

/// Columns in a block. Their eight sums keep two multipliers of latency four busy.
const WIDTH: usize = 4;

/// Zero digits above a number, which the last columns of a block read.
pub(super) const PADDING: usize = WIDTH - 1;

/// The low and the high halves of the products in each column.
struct Block {
    low: [Vector; WIDTH],
    high: [Vector; WIDTH],
}

impl Block {
    #[inline]
    #[target_feature(enable = "avx512ifma")]
    fn add_product(&mut self, column: usize, a: Vector, b: Vector) {
        self.low[column] = add_low(self.low[column], a, b);
        self.high[column] = add_high(self.high[column], a, b);
    }

    /// Adds each of `rising` times a window of `falling`, which slides down from its end.
    #[inline]
    #[target_feature(enable = "avx512ifma")]
    fn add_rows(&mut self, rising: &[Vector], falling: &[Vector]) {
        for (&a, window) in rising.iter().zip(falling.windows(WIDTH).rev()) {
            for (column, &b) in window.iter().enumerate() {
                self.add_product(column, a, b);
            }
        }
    }

    /// The columns of x² from the even `start` on, to which no digit below `first` contributes.
    #[inline]
    #[target_feature(enable = "avx512ifma")]
    fn of_square(x: &[Vector], start: usize, first: usize) -> Self {
        let mut block = Self { low: [ZERO; WIDTH], high: [ZERO; WIDTH] };
        let half = start / 2;
        block.add_rows(&x[first..half], &x[half + 1..start - first + WIDTH]);
        let middle = &x[half..half + WIDTH];
        for i in 0..WIDTH / 2 {
            for j in i + 1..WIDTH - i {
                block.add_product(i + j, middle[i], middle[j]);
            }
        }
        for column in 0..WIDTH {
            block.low[column] = add(block.low[column], block.low[column]);
            block.high[column] = add(block.high[column], block.high[column]);
        }
        for (i, &digit) in middle[..WIDTH / 2].iter().enumerate() {
            block.add_product(2 * i, digit, digit);
        }
        block
    }
}

/// Eight odd moduli, and room for the quotients by them.
pub(super) struct LongModuli {
    n: Vec<Vector>,
    inverse: Vector,
    quotient: Vec<Vector>,
}

impl LongModuli {
    pub(super) fn new(moduli: [&Natural; LANES], length: usize) -> Self {
        Self {
            n: (0..length + PADDING).map(|i| digits(moduli, i)).collect(),
            inverse: vector(moduli.map(negated_inverse)),
            quotient: vec![ZERO; length],
        }
    }

    /// Replaces the padded `x` by its Montgomery square, shifted left in each lane by 0 or 1.
    /// Each digit is overwritten after the last column that reads it.
    #[target_feature(enable = "avx512ifma")]
    pub(super) fn shifted_square(&mut self, x: &mut [Vector], shift: Vector) {
        let (n, quotient) = (&self.n[..], &mut self.quotient[..]);
        let length = quotient.len();
        let (mut carry, mut shifted_carry) = (ZERO, ZERO);
        for start in (0..2 * length).step_by(WIDTH) {
            let (first, known) = ((start + 1).saturating_sub(length), start.min(length));
            let mut block = Block::of_square(x, start, first);
            block.add_rows(&quotient[first..known], &n[start + 1 - known..start - first + WIDTH]);
            for column in 0..WIDTH {
                let sum = add(block.low[column], carry);
                if start + column < length {
                    let digit = add_low(ZERO, sum, self.inverse);
                    quotient[start + column] = digit;
                    for later in column..WIDTH {
                        block.add_product(later, digit, n[later - column]);
                    }
                    // The quotient rounds the sum up to a multiple of 2⁵².
                    carry = add(block.high[column], shift_right::<52>(add(sum, MASK)));
                } else {
                    let shifted = add(shift_left(sum, shift), shifted_carry);
                    x[start + column - length] = and(shifted, MASK);
                    (carry, shifted_carry) = (block.high[column], shift_right::<52>(shifted));
                }
            }
        }
    }
}
