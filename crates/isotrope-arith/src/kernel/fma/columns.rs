//! Montgomery squares in floating point, one in each lane, a block of columns at a time.
//!
//! A block has an even number `WIDTH` of columns, whose sums stay in registers. Its last columns
//! read past a number's end, so numbers are padded with `WIDTH` − 1 zeros.

use super::vector::Vector;

/// Adding this to a number below 2⁵¹ rounds it to an integer, with ties to even.
pub(super) const ROUNDER: f64 = (3u64 << 51) as f64;

/// A sum of products, exactly `high` − `ROUNDER`·B + `low`. The last place of `high` is B.
#[derive(Clone, Copy)]
struct Column<V> {
    high: V,
    low: V,
}

impl<V: Vector> Column<V> {
    /// What rounding drops from the high part is at most B/2, so a second product recovers it.
    #[inline(always)]
    fn add_product(&mut self, a: V, b: V) {
        let high = a.mul_add(b, self.high);
        self.low = self.low.add(a.mul_add(b, self.high.sub(high)));
        self.high = high;
    }

    #[inline(always)]
    fn scale(&mut self, factor: V, offset: V) {
        self.high = self.high.sub(offset).mul_add(factor, offset);
        self.low = self.low.mul(factor);
    }
}

/// Adds each of `rising` times a window of `falling`, which slides down from its end.
#[inline(always)]
fn add_rows<V: Vector, const WIDTH: usize>(
    block: &mut [Column<V>; WIDTH],
    rising: &[V],
    falling: &[V],
) {
    for (&a, window) in rising.iter().zip(falling.windows(WIDTH).rev()) {
        for column in 0..WIDTH {
            block[column].add_product(a, window[column]);
        }
    }
}

/// The columns of x² from the even `start` on, to which no digit below `first` contributes.
#[inline(always)]
fn square_columns<V: Vector, const WIDTH: usize>(
    x: &[V],
    start: usize,
    first: usize,
    offset: V,
) -> [Column<V>; WIDTH] {
    let mut block = [Column { high: offset, low: V::splat(0.0) }; WIDTH];
    let half = start / 2;
    add_rows(&mut block, &x[first..half], &x[half + 1..start - first + WIDTH]);
    let middle = &x[half..half + WIDTH];
    for i in 0..WIDTH / 2 {
        for j in i + 1..WIDTH - i {
            block[i + j].add_product(middle[i], middle[j]);
        }
    }
    for column in &mut block {
        column.scale(V::splat(2.0), offset);
    }
    for i in 0..WIDTH / 2 {
        block[2 * i].add_product(middle[i], middle[i]);
    }
    block
}

/// An odd modulus in each lane, and room for the quotients by them.
pub(super) struct Moduli<V, const WIDTH: usize> {
    /// The digits, padded.
    n: Vec<V>,
    /// −1/n modulo B.
    inverse: V,
    base: f64,
    quotient: Vec<V>,
}

impl<V: Vector, const WIDTH: usize> Moduli<V, WIDTH> {
    #[inline(always)]
    pub(super) fn new(n: Vec<V>, inverse: V, base: f64) -> Self {
        Self { quotient: vec![inverse; n.len() + 1 - WIDTH], n, inverse, base }
    }

    /// Replaces the padded `x` by `factor`·x²/R, for a factor of 1 or 2 in each lane. Each digit is
    /// overwritten after the last column that reads it.
    #[inline(always)]
    pub(super) fn scaled_square(&mut self, x: &mut [V], factor: V) {
        let (n, quotient) = (&self.n[..], &mut self.quotient[..]);
        let length = quotient.len();
        let (offset, unit) = (V::splat(ROUNDER * self.base), V::splat(1.0 / self.base));
        let mut carry = V::splat(0.0);
        for start in (0..2 * length).step_by(WIDTH) {
            let (first, known) = ((start + 1).saturating_sub(length), start.min(length));
            let mut block = square_columns::<V, WIDTH>(x, start, first, offset);
            for column in &mut block {
                column.scale(factor, offset);
            }
            let reached = &n[start + 1 - known..start - first + WIDTH];
            add_rows(&mut block, &quotient[first..known], reached);
            for column in 0..WIDTH {
                let sum = block[column].low.add(carry);
                let high = block[column].high.mul_add(unit, V::splat(-ROUNDER));
                if start + column < length {
                    let rounded = sum.mul_add(self.inverse, offset);
                    let digit = sum.mul_add(self.inverse, offset.sub(rounded));
                    quotient[start + column] = digit;
                    for later in column + 1..WIDTH {
                        block[later].add_product(digit, n[later - column]);
                    }
                    // The digit makes the sum a multiple of B, so this product is exact.
                    carry = digit.mul_add(n[0], sum).mul_add(unit, high);
                } else {
                    let multiple = sum.add(offset).sub(offset);
                    x[start + column - length] = sum.sub(multiple);
                    carry = multiple.mul_add(unit, high);
                }
            }
        }
    }
}
