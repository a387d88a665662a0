//! The paper's algorithms over ℝ. Each runs in floating point at doubling precisions, until its
//! result passes a check in exact arithmetic. A division by zero at too low a precision gives a
//! NaN or an infinity, which fails the check like any other error.

mod blocks;
mod complex;
mod complex_roots;
mod negative_zero;
mod newton;
mod real_point;

use isotrope_control::checkpoint;
use isotrope_matrix::vector;
use malachite::Float;
use malachite::base::num::basic::traits::Zero;
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode::Nearest;

use crate::{Integer, Rational, Symmetric};

/// Two words: a shorter `Float` is hardly faster.
const FIRST_PRECISION: u64 = 128;

/// The first success of `attempt`, at a precision that doubles each time.
fn at_rising_precision<T>(mut attempt: impl FnMut(u64) -> Option<T>) -> T {
    let mut precision = FIRST_PRECISION;
    loop {
        checkpoint();
        if let Some(result) = attempt(precision) {
            return result;
        }
        precision *= 2;
    }
}

fn float(x: &Integer, precision: u64) -> Float {
    Float::from_integer_prec_ref(x, precision).0
}

/// The `e` with `2^(e − 1) ≤ |x| < 2^e`. `None`, the least, stands for zero and for no number.
fn exponent(x: &Float) -> Option<i64> {
    x.get_exponent().map(i64::from)
}

fn dot(xs: &[Float], ys: &[Float]) -> Float {
    xs.iter().zip(ys).fold(Float::ZERO, |sum, (x, y)| sum + x * y)
}

/// `Σ cₖ·rowₖ`.
fn combine(terms: &[(&Float, &[Float])]) -> Vec<Float> {
    let column = |j: usize| terms.iter().fold(Float::ZERO, |sum, (c, row)| sum + *c * &row[j]);
    (0..terms[0].1.len()).map(column).collect()
}

/// A symmetric matrix rounded to the working precision.
struct FloatForm(isotrope_matrix::Matrix<Float>);

impl FloatForm {
    fn new(form: &Symmetric, precision: u64) -> Self {
        Self(form.matrix().map(|x| float(x, precision)))
    }

    fn apply(&self, x: &[Float]) -> Vec<Float> {
        checkpoint();
        self.0.rows().map(|row| dot(row, x)).collect()
    }

    fn pairing(&self, x: &[Float], y: &[Float]) -> Float {
        dot(&self.apply(x), y)
    }

    fn value(&self, x: &[Float]) -> Float {
        self.pairing(x, x)
    }
}

/// A multiple of `x` with `bits` bits, rounded; `None` unless `x` is finite and nonzero.
fn to_integers(x: &[Float], bits: u64) -> Option<Vec<Integer>> {
    let shift = bits as i64 - x.iter().map(exponent).max()??;
    let round = |c: &Float| Integer::rounding_from(c << shift, Nearest).0;
    if x.iter().all(Float::is_finite) { Some(x.iter().map(round).collect()) } else { None }
}

/// The index of a coordinate of largest absolute value.
fn largest(x: &[Integer]) -> usize {
    (0..x.len()).max_by_key(|&i| x[i].unsigned_abs_ref()).unwrap_or(0)
}

/// `x`, which is not zero, divided by its largest coordinate.
fn normalized(x: &[Integer]) -> Vec<Rational> {
    let top = &x[largest(x)];
    x.iter().map(|c| Rational::from_integers_ref(c, top)).collect()
}

/// `x` times a power of 2, at least 2⁸, that makes a unit negligible at `bits` bits.
fn magnified(x: &[Integer], bits: u64) -> Vec<Integer> {
    let shift = bits.saturating_sub(vector::bits(x)) + 8;
    x.iter().map(|c| c << shift).collect()
}
