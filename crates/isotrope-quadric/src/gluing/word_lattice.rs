//! Short vectors in machine words, and their reduction.
//!
//! Every operation that could lengthen a row is checked, and gives `None` rather than overflow.

use std::ops::Range;

use isotrope_matrix::IntegerMatrix;

/// The entries stay below this.
pub(super) const ENTRY_BOUND: i64 = 1 << 19;

/// Lovász's constant. A stricter one gains nothing in these dimensions.
const DELTA: f64 = 0.9;

/// Rows of `width` entries, with the Gram–Schmidt vectors of the leading ones.
pub(super) struct WordLattice {
    width: usize,
    entries: Vec<i64>,
    orthogonal: Vec<f64>,
    norms: Vec<f64>,
    /// The Gram–Schmidt coefficients of the row last reduced.
    coefficients: Vec<f64>,
}

impl WordLattice {
    /// The identity, followed by `spare` zero rows.
    pub(super) fn identity(width: usize, spare: usize) -> Self {
        let mut entries = vec![0; (width + spare) * width];
        (0..width).for_each(|i| entries[i * width + i] = 1);
        let orthogonal = vec![0.0; width * width];
        Self { width, entries, orthogonal, norms: vec![0.0; width], coefficients: vec![0.0; width] }
    }

    pub(super) fn row(&self, i: usize) -> &[i64] {
        &self.entries[i * self.width..][..self.width]
    }

    pub(super) fn to_matrix(&self, rows: impl Iterator<Item = usize>) -> IntegerMatrix {
        IntegerMatrix::stack(self.width, rows.map(|i| self.row(i).iter().map(|&x| x.into())))
    }

    /// Adds `multiple` times row `source` to row `target`.
    pub(super) fn add(&mut self, target: usize, multiple: i64, source: usize) -> Option<()> {
        if multiple.abs() >= ENTRY_BOUND {
            return None;
        }
        let mut largest = 0;
        for j in 0..self.width {
            let sum = self.entries[target * self.width + j]
                + multiple * self.entries[source * self.width + j];
            self.entries[target * self.width + j] = sum;
            largest |= sum.abs();
        }
        (largest < ENTRY_BOUND).then_some(())
    }

    pub(super) fn negate(&mut self, i: usize) {
        self.entries[i * self.width..][..self.width].iter_mut().for_each(|x| *x = -*x);
    }

    pub(super) fn swap(&mut self, i: usize, j: usize) {
        (0..self.width).for_each(|k| self.entries.swap(i * self.width + k, j * self.width + k));
    }

    pub(super) fn dot(&self, i: usize, j: usize) -> i64 {
        self.row(i).iter().zip(self.row(j)).map(|(x, y)| x * y).sum()
    }

    /// Shortens a row by the first `count` rows, which have been orthogonalised.
    pub(super) fn size_reduce(&mut self, i: usize, count: usize) -> Option<()> {
        for j in (0..count).rev() {
            let star = &self.orthogonal[j * self.width..][..self.width];
            let along: f64 = self.row(i).iter().zip(star).map(|(&x, y)| x as f64 * y).sum();
            let coefficient = along / self.norms[j];
            let nearest = (coefficient + 0.49f64.copysign(coefficient)) as i64;
            if nearest != 0 {
                self.add(i, nearest.checked_neg().filter(|_| nearest != i64::MAX)?, j)?;
            }
            self.coefficients[j] = coefficient - nearest as f64;
        }
        Some(())
    }

    /// Shortens a row by all before it, and finds its Gram–Schmidt vector.
    pub(super) fn orthogonalize(&mut self, i: usize) -> Option<()> {
        self.size_reduce(i, i)?;
        let (earlier, later) = self.orthogonal.split_at_mut(i * self.width);
        let star = &mut later[..self.width];
        star.iter_mut().zip(&self.entries[i * self.width..]).for_each(|(y, &x)| *y = x as f64);
        for (other, coefficient) in earlier.chunks_exact(self.width).zip(&self.coefficients) {
            star.iter_mut().zip(other).for_each(|(y, x)| *y -= coefficient * x);
        }
        self.norms[i] = star.iter().map(|y| y * y).sum();
        (self.norms[i] > 0.0).then_some(())
    }

    /// LLL on a block of rows, projected away from the orthogonalised rows before it.
    pub(super) fn reduce(&mut self, block: Range<usize>) -> Option<()> {
        let mut k = block.start;
        // Rounding errors must not allow more steps than the potential does.
        for _ in 0..100 * self.width * self.width {
            if k == block.end {
                return Some(());
            }
            self.orthogonalize(k)?;
            let is_reduced = k == block.start || {
                let coefficient = self.coefficients[k - 1];
                self.norms[k] >= (DELTA - coefficient * coefficient) * self.norms[k - 1]
            };
            if is_reduced {
                k += 1;
            } else {
                self.swap(k - 1, k);
                k -= 1;
            }
        }
        None
    }
}
