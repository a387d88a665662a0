//! Size reduction of long rows against far shorter ones, which no single window shows together.
//!
//! L. Babai, *On Lovász' lattice reduction and the nearest lattice point problem*, Combinatorica 6
//! (1986), 1–13.

use isotrope_control::checkpoint;
use malachite::Integer;

use super::window::{dot, orthonormalize, round, subtract};
use crate::limbs::{bit_length, power_of_two, scaled_float};
use crate::vector::subtract_multiple;
use crate::{IntegerMatrix, Matrix};

/// Each pass takes this many leading bits of each quotient.
const QUOTIENT_BITS: i64 = 36;

/// A pass that shortens a row by no more bits than this has reached the lattice's own scale.
const LEAST_GAIN: i64 = 4;

/// A component this small beside the whole row does not affect its length.
const NEGLIGIBLE: f64 = 1.0 / (1u64 << 20) as f64;

/// The bit length of the largest weighted entry; `None` if all are zero.
pub(super) fn length(row: &[Integer], weights: &[i64]) -> Option<i64> {
    let lengths = row.iter().map(bit_length).zip(weights).filter(|&(bits, _)| bits > 0);
    lengths.map(|(bits, weight)| bits as i64 + weight).max()
}

/// Babai's nearest plane for a reduced basis, with each row scaled by its own length.
pub(super) struct NearestPlane<'a> {
    basis: &'a IntegerMatrix,
    weights: &'a [i64],
    lengths: Vec<i64>,
    directions: Matrix<f64>,
    factor: Matrix<f64>,
}

impl<'a> NearestPlane<'a> {
    pub(super) fn new(basis: &'a IntegerMatrix, weights: &'a [i64]) -> Self {
        let n = basis.height();
        let lengths: Vec<i64> = basis.rows().map(|row| length(row, weights).unwrap_or(0)).collect();
        let entry = |i: usize, j: usize| scaled_float(&basis[(i, j)], weights[j] - lengths[i]);
        let mut directions = Matrix::from_fn(n, weights.len(), entry);
        let mut factor = Matrix::from_fn(n, n, |_, _| 0.0);
        orthonormalize(&mut directions, &mut factor, |_| weights.len());
        Self { basis, weights, lengths, directions, factor }
    }

    /// Subtracts lattice vectors from `row` while that shortens it. True if it changed.
    pub(super) fn reduce(&self, row: &mut [Integer]) -> bool {
        let (mut current, mut changed) = (length(row, self.weights), false);
        while let Some(before) = current {
            checkpoint();
            changed |= self.pass(row, before);
            current = length(row, self.weights).filter(|&after| after < before - LEAST_GAIN);
        }
        changed
    }

    fn pass(&self, row: &mut [Integer], length: i64) -> bool {
        let mut changed = false;
        let scaled = |(x, weight)| scaled_float(x, weight - length);
        let target: Vec<f64> = row.iter().zip(self.weights).map(scaled).collect();
        let mut along: Vec<f64> = self.directions.rows().map(|unit| dot(unit, &target)).collect();
        for j in (0..along.len()).rev() {
            let gap = length - self.lengths[j];
            let kept = gap.min(QUOTIENT_BITS);
            let quotient = round(along[j] / self.factor[(j, j)] * power_of_two(kept));
            if along[j].abs() > NEGLIGIBLE && (1.0..power_of_two(50)).contains(&quotient.abs()) {
                changed = true;
                subtract(&mut along, quotient * power_of_two(-kept), self.factor.row(j));
                let quotient = Integer::from(quotient as i64) << (gap - kept);
                subtract_multiple(row, &quotient, self.basis.row(j));
            }
        }
        changed
    }
}
