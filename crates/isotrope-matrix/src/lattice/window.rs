//! LLL on the leading bits of a basis, wholly in `f64`.
//!
//! The rows, scaled to entries below 1, are extended by `ε` times the identity. That bounds the
//! condition number by `1/ε` and the transformation with it, whatever lies below the window.

use isotrope_control::checkpoint;

use crate::Matrix;
use crate::integer::product::ROWS_PER_CHECK;

/// `ε`. It leaves 15 of the 53 bits for the rounding errors of a whole reduction.
const FLOOR: f64 = 1.0 / (1u64 << 38) as f64;

/// Entries of the transformation stay below this, where `f64` holds integers exactly.
const EXACT: u64 = 1 << 50;

/// Each row of the transformation sums to less than this, as `Column::transform` needs.
const ROW_SUM: u64 = 1 << 62;

/// Lovász's constant in the loose pass, which makes the most progress per exchange, and in the
/// strict one, which polishes the final basis.
const LOOSE: f64 = 0.6;
const STRICT: f64 = 0.9;

/// Enough above the 0.99 that is to be proved for rounding errors not to matter.
const FINAL: f64 = 0.991;

/// A coefficient up to this counts as reduced, so that rounding errors cannot flip it for ever.
const ETA: f64 = 0.51;

/// The potential allows about 40n² exchanges; rounding errors must not allow more than ten times that.
const STEPS_PER_SQUARE: usize = 400;

/// About a millisecond of work on 100 rows.
const STEPS_PER_CHECK: usize = 4096;

/// A row within this factor of the length that `ε` alone gives it is unresolved.
const MARGIN: f64 = 16.0;

/// The transformation that a window yields.
pub(super) struct Step {
    pub(super) transformation: Matrix<i64>,
    /// If `ε` played a part in the first few rows at most, their number. The rest are reduced.
    pub(super) unresolved: Option<usize>,
}

pub(super) fn reduce(rows: &Matrix<f64>) -> Step {
    let n = rows.height();
    let mut window = Window::new(triangular_beside_identity(rows));
    let nearly_done = window.run(LOOSE, ETA).is_some() && 2 * window.unresolved() < n;
    let unresolved =
        if nearly_done { window.run(STRICT, ETA).map(|()| window.unresolved()) } else { None };
    Step { transformation: window.transformation(), unresolved }
}

/// The transformation that makes a nearly reduced basis reduced with room to spare, barring rounding.
pub(super) fn finish(mut rows: Matrix<f64>) -> Matrix<i64> {
    let (n, width) = (rows.height(), rows.width());
    let mut factor = Matrix::from_fn(n, 2 * n, |i, j| f64::from(u8::from(j == n + i)));
    orthonormalize(&mut rows, &mut factor, |_| width);
    let mut window = Window::new(factor);
    window.run(FINAL, 0.5);
    window.transformation()
}

/// Modified Gram–Schmidt. Leaves orthonormal rows, and writes the lower triangular factor into the
/// first columns of `factor`. `used(k)` says how many leading entries of row `k` may be nonzero.
pub(super) fn orthonormalize(
    rows: &mut Matrix<f64>,
    factor: &mut Matrix<f64>,
    used: impl Fn(usize) -> usize,
) {
    for k in 0..rows.height() {
        if k % ROWS_PER_CHECK == ROWS_PER_CHECK - 1 {
            checkpoint();
        }
        let pivot = &mut rows.row_mut(k)[..used(k)];
        let length = dot(pivot, pivot).sqrt();
        let inverse = if length > 0.0 { 1.0 / length } else { 0.0 };
        pivot.iter_mut().for_each(|x| *x *= inverse);
        factor[(k, k)] = length;
        for i in k + 1..rows.height() {
            let (pivot, row) = rows.row_pair(k, i);
            let pivot = &pivot[..used(k)];
            let along = dot(pivot, row);
            subtract(row, along, pivot);
            factor[(i, k)] = along;
        }
    }
}

/// `[L | I]`, where `L` is the triangular factor of `[rows | εI]`.
fn triangular_beside_identity(rows: &Matrix<f64>) -> Matrix<f64> {
    let (n, width) = (rows.height(), rows.width());
    let mut extended = Matrix::from_fn(n, width + n, |_, _| 0.0);
    let mut result = Matrix::from_fn(n, 2 * n, |_, _| 0.0);
    for i in 0..n {
        extended.row_mut(i)[..width].copy_from_slice(rows.row(i));
        extended[(i, width + i)] = FLOOR;
        result[(i, n + i)] = 1.0;
    }
    orthonormalize(&mut extended, &mut result, |k| width + k + 1);
    result
}

struct Window {
    n: usize,
    /// `[L | U]`: the triangular factor of the current basis, and the transformation so far.
    rows: Matrix<f64>,
    /// For each row, an upper bound on its entries in `U`.
    bounds: Vec<f64>,
    /// No bound may reach this.
    limit: f64,
}

impl Window {
    fn new(rows: Matrix<f64>) -> Self {
        let n = rows.height();
        Self { n, rows, bounds: vec![1.0; n], limit: EXACT.min(ROW_SUM / n as u64) as f64 }
    }

    /// `None` if it had to stop early; the transformation is unimodular even then.
    fn run(&mut self, delta: f64, eta: f64) -> Option<()> {
        let mut steps = 0..STEPS_PER_SQUARE * self.n * self.n;
        let mut k = 1;
        while k < self.n {
            if steps.next()? % STEPS_PER_CHECK == STEPS_PER_CHECK - 1 {
                checkpoint();
            }
            self.size_reduce(k, k - 1, eta)?;
            let (above, x, y) =
                (self.rows[(k - 1, k - 1)], self.rows[(k, k - 1)], self.rows[(k, k)]);
            let exchanged = x * x + y * y;
            if exchanged < delta * above * above {
                self.exchange(k, x, y, exchanged.sqrt());
                k = (k - 1).max(1);
            } else {
                (0..k - 1).rev().try_for_each(|j| self.size_reduce(k, j, eta))?;
                k += 1;
            }
        }
        Some(())
    }

    #[inline(always)]
    fn size_reduce(&mut self, k: usize, j: usize, eta: f64) -> Option<()> {
        let (along, length) = (self.rows[(k, j)], self.rows[(j, j)]);
        if along.abs() <= eta * length.abs() {
            return Some(());
        }
        let quotient = round(along / length);
        let limit = self.limit;
        let grown =
            |bounds: &[f64]| Some(bounds[k] + quotient.abs() * bounds[j]).filter(|&b| b < limit);
        self.bounds[k] = grown(&self.bounds).or_else(|| {
            (self.bounds[k], self.bounds[j]) = (self.largest_entry(k), self.largest_entry(j));
            grown(&self.bounds)
        })?;
        let (row, earlier) = self.rows.row_pair(k, j);
        subtract(row, quotient, earlier);
        Some(())
    }

    /// Exchanges rows `k − 1` and `k`; a reflection of two columns restores the triangle.
    fn exchange(&mut self, k: usize, x: f64, y: f64, length: f64) {
        self.rows.swap_rows(k - 1, k);
        self.bounds.swap(k - 1, k);
        let (cosine, sine) = (x / length, y / length);
        let width = 2 * self.n;
        for row in self.rows.entries_mut()[k * width..].chunks_exact_mut(width) {
            let (a, b) = (row[k - 1], row[k]);
            (row[k - 1], row[k]) = (cosine * a + sine * b, sine * a - cosine * b);
        }
        (self.rows[(k - 1, k - 1)], self.rows[(k - 1, k)]) = (length, 0.0);
    }

    fn transformation(&self) -> Matrix<i64> {
        Matrix::from_fn(self.n, self.n, |i, j| self.rows[(i, self.n + j)] as i64)
    }

    fn largest_entry(&self, k: usize) -> f64 {
        self.rows.row(k)[self.n..].iter().fold(0.0, |most, x| x.abs().max(most))
    }

    /// How many rows there are up to the last whose length is mostly `ε`'s.
    fn unresolved(&self) -> usize {
        let is_unresolved =
            |&k: &usize| self.rows[(k, k)].abs() <= MARGIN * FLOOR * self.largest_entry(k);
        (0..self.n).rfind(is_unresolved).map_or(0, |k| k + 1)
    }
}

/// The nearest integer, for `|x| < 2⁵¹`, without a call into the maths library.
pub(super) fn round(x: f64) -> f64 {
    const SHIFT: f64 = (3u64 << 51) as f64;
    (x + SHIFT) - SHIFT
}

/// Four partial sums, in a fixed order, hide the latency of addition.
pub(super) fn dot(xs: &[f64], ys: &[f64]) -> f64 {
    let ((blocks, rest), (others, other_rest)) =
        (xs.as_chunks::<4>(), ys[..xs.len()].as_chunks::<4>());
    let add = |sums: [f64; 4], (x, y): (&[f64; 4], &[f64; 4])| {
        std::array::from_fn(|k| sums[k] + x[k] * y[k])
    };
    let [a, b, c, d] = blocks.iter().zip(others).fold([0.0; 4], add);
    rest.iter().zip(other_rest).fold((a + c) + (b + d), |sum, (x, y)| sum + x * y)
}

pub(super) fn subtract(xs: &mut [f64], multiple: f64, ys: &[f64]) {
    xs.iter_mut().zip(ys).for_each(|(x, y)| *x -= multiple * y);
}
