//! Small square matrices in floating point, with correctly rounded operations in a fixed order.

use std::ops::Index;

#[derive(Clone)]
pub(super) struct Square {
    size: usize,
    entries: Vec<f64>,
}

impl Square {
    pub(super) fn from_fn(size: usize, entry: impl Fn(usize, usize) -> f64) -> Self {
        Self { size, entries: (0..size * size).map(|k| entry(k / size, k % size)).collect() }
    }

    pub(super) fn identity(size: usize) -> Self {
        Self::from_fn(size, |i, j| f64::from(u8::from(i == j)))
    }

    pub(super) fn size(&self) -> usize {
        self.size
    }

    pub(super) fn dot(&self, other: &Self) -> f64 {
        self.entries.iter().zip(&other.entries).map(|(x, y)| x * y).sum()
    }

    /// Frobenius's norm.
    pub(super) fn length(&self) -> f64 {
        self.dot(self).sqrt()
    }

    pub(super) fn scaled(mut self, factor: f64) -> Self {
        self.entries.iter_mut().for_each(|x| *x *= factor);
        self
    }

    /// `self + multiple·other`.
    pub(super) fn plus(&self, multiple: f64, other: &Self) -> Self {
        let entries = self.entries.iter().zip(&other.entries).map(|(x, y)| x + multiple * y);
        Self { size: self.size, entries: entries.collect() }
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let n = self.size;
        let mut entries = vec![0.0; n * n];
        for (target, row) in entries.chunks_exact_mut(n).zip(self.entries.chunks_exact(n)) {
            for (x, source) in row.iter().zip(other.entries.chunks_exact(n)) {
                target.iter_mut().zip(source).for_each(|(sum, y)| *sum += x * y);
            }
        }
        Self { size: n, entries }
    }

    /// The inverse of a positive definite matrix, and pivots whose product is the determinant.
    pub(super) fn inverse(&self) -> (Self, Vec<f64>) {
        let (n, mut a) = (self.size, self.entries.clone());
        let mut pivots = Vec::with_capacity(n);
        for k in 0..n {
            let pivot = std::mem::replace(&mut a[k * n + k], 1.0);
            a[k * n..][..n].iter_mut().for_each(|x| *x /= pivot);
            for i in (0..n).filter(|&i| i != k) {
                let multiple = std::mem::take(&mut a[i * n + k]);
                (0..n).for_each(|j| a[i * n + j] -= multiple * a[k * n + j]);
            }
            pivots.push(pivot);
        }
        (Self { size: n, entries: a }, pivots)
    }
}

impl Index<(usize, usize)> for Square {
    type Output = f64;

    fn index(&self, (i, j): (usize, usize)) -> &f64 {
        &self.entries[i * self.size + j]
    }
}
