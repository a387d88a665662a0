//! Complex floating point, and the kernel of a nearly singular matrix.

use std::ops::{Add, Div, Mul, Neg, Sub};

use isotrope_control::checkpoint;
use malachite::Float;
use malachite::base::num::basic::traits::Zero;

use super::exponent;

#[derive(Clone, Debug)]
pub(super) struct Complex {
    pub(super) re: Float,
    pub(super) im: Float,
}

impl Complex {
    pub(super) const ZERO: Self = Self::real(Float::ZERO);

    pub(super) const fn real(re: Float) -> Self {
        Self { re, im: Float::ZERO }
    }

    pub(super) fn conjugate(&self) -> Self {
        Self { re: self.re.clone(), im: -&self.im }
    }

    /// `|z|²`.
    pub(super) fn norm(&self) -> Float {
        &self.re * &self.re + &self.im * &self.im
    }

    /// About `log₂|z|`.
    pub(super) fn exponent(&self) -> Option<i64> {
        exponent(&self.re).max(exponent(&self.im))
    }

    /// `z·2^shift`.
    pub(super) fn shifted(&self, shift: i64) -> Self {
        Self { re: &self.re << shift, im: &self.im << shift }
    }
}

impl Add<&Complex> for Complex {
    type Output = Self;

    fn add(self, other: &Self) -> Self {
        Self { re: self.re + &other.re, im: self.im + &other.im }
    }
}

impl Sub<Complex> for &Complex {
    type Output = Complex;

    fn sub(self, other: Complex) -> Complex {
        -other + self
    }
}

impl Neg for Complex {
    type Output = Self;

    fn neg(self) -> Self {
        Self { re: -self.re, im: -self.im }
    }
}

impl Mul for &Complex {
    type Output = Complex;

    fn mul(self, other: Self) -> Complex {
        Complex {
            re: &self.re * &other.re - &self.im * &other.im,
            im: &self.re * &other.im + &self.im * &other.re,
        }
    }
}

impl Div for &Complex {
    type Output = Complex;

    fn div(self, other: Self) -> Complex {
        let (product, norm) = (self.mul(&other.conjugate()), other.norm());
        Complex { re: product.re / &norm, im: product.im / norm }
    }
}

/// The kernel of a square matrix of corank 1, by elimination with complete pivoting. The last
/// pivot is rounding error, and is taken for zero.
pub(super) fn kernel_vector(mut rows: Vec<Vec<Complex>>, precision: u64) -> Vec<Complex> {
    let n = rows.len();
    let mut free: Vec<usize> = (0..n).collect();
    let mut pivots = Vec::new();
    for left in (2..=n).rev() {
        let places = (0..left).flat_map(|i| (0..left).map(move |k| (i, k)));
        let (i, k) = places.max_by_key(|&(i, k)| rows[i][free[k]].exponent()).unwrap_or_default();
        let (pivot_row, column) = (rows.swap_remove(i), free.swap_remove(k));
        for row in &mut rows {
            checkpoint();
            if row[column].exponent().is_some() {
                let multiple = &row[column] / &pivot_row[column];
                free.iter().for_each(|&j| row[j] = &row[j] - &multiple * &pivot_row[j]);
            }
        }
        pivots.push((pivot_row, column));
    }
    let mut kernel = vec![Complex::ZERO; n];
    kernel[free[0]] = Complex::real(Float::one_prec(precision));
    for (row, column) in pivots.into_iter().rev() {
        let sum = free.iter().fold(Complex::ZERO, |sum, &j| &row[j] * &kernel[j] + &sum);
        kernel[column] = -(&sum / &row[column]);
        free.push(column);
    }
    kernel
}
