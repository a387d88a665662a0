//! The metric in which a real zero is shrunk, and its hyperbolic partner stretched.

use isotrope_matrix::vector::dot;
use isotrope_matrix::{IntegerMatrix, Symmetric};
use malachite::Integer;
use malachite::base::num::logic::traits::SignificantBits;

/// A real zero, and the bits by which it is shrunk.
#[derive(Clone, Debug)]
pub(super) struct RealTarget {
    pub(super) zero: Vec<Integer>,
    pub(super) bits: i64,
}

impl RealTarget {
    /// The `basis`, reduced for this metric; `lengths` are those of the axes, in bits. With `zₖ` the
    /// largest coordinate, a vector `x` is measured by its projection `zₖ·x − xₖ·z` along the zero,
    /// by `xₖ` shrunk, and by `H(z, x)` stretched.
    pub(super) fn reduce(
        &self,
        form: &Symmetric,
        basis: &IntegerMatrix,
        lengths: &[i64],
    ) -> IntegerMatrix {
        let (z, n) = (&self.zero, self.zero.len());
        let tangent = form.matrix().apply(z);
        let bits = |x: &Integer| x.significant_bits() as i64;
        let k =
            (0..n).filter(|&j| z[j] != 0).max_by_key(|&j| bits(&z[j]) + lengths[j]).unwrap_or(0);
        let slope =
            (0..n).filter(|&j| tangent[j] != 0).map(|j| bits(&tangent[j]) - lengths[j]).max();
        let weight = |j: usize| match j {
            _ if j == n => self.bits - slope.unwrap_or(0),
            _ if j == k => lengths[k] - self.bits,
            _ => lengths[j] - bits(&z[k]),
        };
        let measures = IntegerMatrix::from_fn(n, n + 1, |i, j| {
            let x = basis.row(i);
            match j {
                _ if j == n => dot(x, &tangent),
                _ if j == k => x[k].clone(),
                _ => &z[k] * &x[j] - &x[k] * &z[j],
            }
        });
        let mut rows = measures.beside(basis);
        rows.shorten_rows(&(0..=n).map(weight).collect::<Vec<_>>());
        rows.columns(n + 1..2 * n + 1)
    }
}
