//! Exact sums of products in floating point, and Montgomery's reduction a block of them at a time.
//!
//! A block has an even number `WIDTH` of columns of the square, whose sums stay in registers.

use super::vector::Vector;

/// Zero digits above a number, which the last columns read.
pub(super) const PADDING: usize = 4;

/// Adding this to a number below 2⁵¹ rounds it to an integer, with ties to even.
pub(super) const ROUNDER: f64 = (3u64 << 51) as f64;

/// A way to take Montgomery squares, one in each lane.
pub(super) trait Squarer<V: Vector> {
    fn new(moduli: Moduli<V>) -> Self;

    /// Replaces the padded `x` by `factor`·x²/R, for a factor of 1 or 2 in each lane. Each digit is
    /// overwritten after the last column that reads it.
    fn scaled_square(&mut self, x: &mut [V], factor: V);
}

/// A sum of products, exactly `high` − `ROUNDER`·B + `low`. The last place of `high` is B.
#[derive(Clone, Copy)]
pub(super) struct Column<V> {
    pub(super) high: V,
    pub(super) low: V,
}

impl<V: Vector> Column<V> {
    /// What rounding drops from the high part is at most B/2, so a second product recovers it.
    #[inline(always)]
    pub(super) fn add_product(&mut self, a: V, b: V) {
        let high = a.mul_add(b, self.high);
        self.low = self.low.add(a.mul_add(b, self.high.sub(high)));
        self.high = high;
    }
}

/// Adds `scale` times each of `rising` times a window of `falling`, which slides down from its end.
#[inline(always)]
pub(super) fn add_rows<V: Vector, const WIDTH: usize>(
    block: &mut [Column<V>; WIDTH],
    scale: V,
    rising: &[V],
    falling: &[V],
) {
    for (&a, window) in rising.iter().zip(falling.windows(WIDTH).rev()) {
        for column in 0..WIDTH {
            block[column].add_product(a.mul(scale), window[column]);
        }
    }
}

/// Adds the terms of `factor`·x² in which both digits are from `half` on, to the block that begins
/// with column 2·`half`.
#[inline(always)]
pub(super) fn add_middle<V: Vector, const WIDTH: usize>(
    block: &mut [Column<V>; WIDTH],
    factor: V,
    x: &[V],
    half: usize,
) {
    let middle = &x[half..half + WIDTH];
    for i in 0..WIDTH / 2 {
        let scaled = middle[i].mul(factor);
        block[2 * i].add_product(scaled, middle[i]);
        for j in i + 1..WIDTH - i {
            block[i + j].add_product(scaled.add(scaled), middle[j]);
        }
    }
}

/// An odd modulus in each lane.
pub(super) struct Moduli<V> {
    /// The digits, padded.
    pub(super) n: Vec<V>,
    /// −1/n modulo B.
    pub(super) inverse: V,
    pub(super) base: f64,
}

impl<V: Vector> Moduli<V> {
    /// The number of digits.
    #[inline(always)]
    pub(super) fn length(&self) -> usize {
        self.n.len() - PADDING
    }

    #[inline(always)]
    pub(super) fn empty_column(&self) -> Column<V> {
        Column { high: V::splat(ROUNDER * self.base), low: V::splat(0.0) }
    }

    /// Returns the digit of the quotient that clears a column of the lower half. Its products with n
    /// go to the carry and to the rest of the block.
    #[inline(always)]
    pub(super) fn clear<const WIDTH: usize>(
        &self,
        block: &mut [Column<V>; WIDTH],
        column: usize,
        carry: &mut V,
    ) -> V {
        let (sum, offset) = (block[column].low.add(*carry), self.empty_column().high);
        let digit = sum.mul_add(self.inverse, offset.sub(sum.mul_add(self.inverse, offset)));
        for (gap, later) in block[column + 1..].iter_mut().enumerate() {
            later.add_product(digit, self.n[gap + 1]);
        }
        // The digit makes the sum a multiple of B, so this product is exact.
        *carry = self.carry(block[column], digit.mul_add(self.n[0], sum));
        digit
    }

    /// Returns the digit of the result that a column of the upper half leaves.
    #[inline(always)]
    pub(super) fn settle(&self, column: Column<V>, carry: &mut V) -> V {
        let (sum, offset) = (column.low.add(*carry), self.empty_column().high);
        let multiple = sum.add(offset).sub(offset);
        *carry = self.carry(column, multiple);
        sum.sub(multiple)
    }

    /// A column's high part and another multiple of B, divided by B.
    #[inline(always)]
    fn carry(&self, column: Column<V>, multiple: V) -> V {
        let unit = V::splat(1.0 / self.base);
        multiple.mul_add(unit, column.high.mul_add(unit, V::splat(-ROUNDER)))
    }
}
