//! A column of long integers, stored so that a matrix of words acts on it without allocating.

use malachite::Integer;

use crate::Matrix;
use crate::limbs::{bit_length, from_columns, from_double_word, is_negative, limbs, power_of_two};

/// Signed digits to base 2⁶⁴: first the lowest digit of every entry, then the next, and so on.
pub(super) struct Column {
    height: usize,
    digits: Vec<i64>,
}

impl Column {
    pub(super) fn new<'a>(entries: impl ExactSizeIterator<Item = &'a Integer> + Clone) -> Self {
        let height = entries.len();
        // The top digit needs two bits to spare, for the sign and a carry.
        let depth = (entries.clone().map(bit_length).max().unwrap_or(0) as usize + 2).div_ceil(64);
        let mut digits = Vec::with_capacity((depth + 1) * height);
        digits.resize(depth * height, 0);
        for (row, x) in entries.enumerate() {
            let (sign, mut carry) = (if is_negative(x) { -1 } else { 1 }, 0);
            for (level, &limb) in limbs(x).iter().enumerate() {
                carry += sign * i128::from(limb);
                digits[level * height + row] = take_digit(&mut carry);
            }
            if carry != 0 {
                digits[limbs(x).len() * height + row] = carry as i64;
            }
        }
        Self { height, digits }
    }

    pub(super) fn entry(&self, row: usize) -> Integer {
        match self.top_level(row) {
            0 => from_double_word(self.digits[row].into()),
            top => {
                from_columns((0..=top).map(|level| self.digits[level * self.height + row].into()))
            }
        }
    }

    pub(super) fn is_zero(&self, row: usize) -> bool {
        self.digits[row..].iter().step_by(self.height).all(|&digit| digit == 0)
    }

    /// An entry as `(m, e)`, meaning `m·2^e`.
    pub(super) fn approximate(&self, row: usize) -> (f64, i64) {
        let top = self.top_level(row);
        let digit = |level: usize| self.digits[level * self.height + row] as f64;
        let fraction = if top > 0 { digit(top - 1) * power_of_two(-64) } else { 0.0 };
        (digit(top) + fraction, 64 * top as i64)
    }

    /// Multiplies by `u`, whose rows must each sum to less than 2⁶² in absolute value.
    /// `carries` and `scratch` are as long as the column, and `carries` is zero before and after.
    pub(super) fn transform(&mut self, u: &Matrix<i64>, carries: &mut [i128], scratch: &mut [i64]) {
        // With the length known the products are unrolled. Gluing reduces lattices of these two ranks.
        match self.height {
            4 => multiply(&mut self.digits, u, 4, carries, scratch),
            8 => multiply(&mut self.digits, u, 8, carries, scratch),
            height => multiply(&mut self.digits, u, height, carries, scratch),
        }
        if carries.iter().any(|&carry| carry != 0) {
            self.digits.extend(carries.iter_mut().map(|carry| std::mem::take(carry) as i64));
        }
        self.trim();
    }

    fn top_level(&self, row: usize) -> usize {
        let (mut level, mut start) = (0, 0);
        let mut top = 0;
        while start + self.height < self.digits.len() {
            (level, start) = (level + 1, start + self.height);
            if self.digits[start + row] != 0 {
                top = level;
            }
        }
        top
    }

    fn trim(&mut self) {
        while self.digits.len() > self.height {
            let below = self.digits.len() - self.height;
            if self.digits[below..].iter().any(|&digit| digit != 0) {
                break;
            }
            self.digits.truncate(below);
        }
    }
}

#[inline(always)]
fn multiply(
    digits: &mut [i64],
    u: &Matrix<i64>,
    height: usize,
    carries: &mut [i128],
    scratch: &mut [i64],
) {
    let (carries, scratch) = (&mut carries[..height], &mut scratch[..height]);
    for level in digits.chunks_exact_mut(height) {
        scratch.copy_from_slice(level);
        let rows = u.entries().chunks_exact(height);
        for ((digit, carry), row) in level.iter_mut().zip(&mut *carries).zip(rows) {
            let terms = row.iter().zip(&*scratch);
            *carry += terms.map(|(&a, &b)| i128::from(a) * i128::from(b)).sum::<i128>();
            *digit = take_digit(carry);
        }
    }
}

/// Splits off the lowest signed digit, and leaves the carry.
fn take_digit(total: &mut i128) -> i64 {
    let digit = *total as i64;
    *total = (*total - i128::from(digit)) >> 64;
    digit
}
