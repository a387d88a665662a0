//! Fast reduction of long bases, in the manner of Lehmer's gcd.
//!
//! Each round reduces the leading bits in floating point and applies the transformation, a matrix
//! of words, exactly. Rows that drop out of the window form a lower layer, reduced on its own.

use isotrope_control::checkpoint;
use malachite::Integer;

use super::babai::{NearestPlane, length};
use super::packed::Column;
use super::window;
use crate::limbs::power_of_two;
use crate::{IntegerMatrix, Matrix};

/// Rows this many bits shorter than the longest belong to a lower layer.
const LAYER_BITS: i64 = 12;

/// A window costs the cube of its rows, so those beyond the number of weighted columns, which must
/// turn into relations, are taken in this many at a time.
const SURPLUS_ROWS: usize = 32;

/// Keeps sums of weights and lengths far inside a word.
const HEAVIEST_WEIGHT: u64 = 1 << 40;

/// Far below the window an entry is nothing, and a subnormal square would be slow to compute.
const VISIBLE_BITS: i64 = 250;

/// Up to this dimension [`IntegerMatrix::tidied`] keeps spurious primes out of small determinants.
/// In a large one no prime matters, and the reduction would be dear.
const TIDIED_UP_TO: usize = 24;

impl IntegerMatrix {
    /// A convenient basis for the rational span of independent rows. In a small dimension it is a
    /// short basis of all the integer vectors there, and in a large one it is the rows themselves.
    ///
    /// ```
    /// let rows = isotrope_matrix::IntegerMatrix::from([[200, 202, 0], [303, 306, 0]]);
    /// assert_eq!(rows.tidied().bits(), 1);
    /// ```
    #[must_use]
    pub fn tidied(self) -> Self {
        if self.height() > TIDIED_UP_TO {
            return self;
        }
        let mut basis = self.saturation();
        basis.shorten_rows(&vec![0; basis.width()]);
        basis
    }

    /// Replaces the rows by short ones, through a unimodular transformation.
    ///
    /// Length is Euclidean on the first `weights.len()` columns, with column `j` multiplied by
    /// `2^weights[j]`; the other columns are carried along. Rows of length zero come first, then
    /// roughly the shortest. In practice the result is LLL-reduced, but only [`lll`](Self::lll)
    /// proves that. It is the same on every processor.
    ///
    /// ```
    /// // A heavy first column finds the relations among 1009, 1013 and 1019.
    /// let mut rows = isotrope_matrix::IntegerMatrix::from([[1009, 1, 0, 0], [1013, 0, 1, 0], [1019, 0, 0, 1]]);
    /// rows.shorten_rows(&[40, 0, 0, 0]);
    /// assert_eq!(isotrope_matrix::vector::primitive(rows.row(0).to_vec()), [0, 3, -5, 2]);
    /// ```
    ///
    /// # Cost
    /// For each 30 bits or so that the rows shrink, one LLL in `f64` and one product with a matrix
    /// of words. Rows beyond the number of weights add to it only linearly.
    ///
    /// # Panics
    /// If there are more weights than columns, or one exceeds 2⁴⁰ in absolute value.
    pub fn shorten_rows(&mut self, weights: &[i64]) {
        assert!(weights.len() <= self.width(), "there are more weights than columns");
        assert!(
            weights.iter().all(|w| w.unsigned_abs() <= HEAVIEST_WEIGHT),
            "a weight is out of range"
        );
        if self.height() <= weights.len() + SURPLUS_ROWS {
            return self.shorten_together(weights);
        }
        let width = self.width();
        let (mut null, mut kept) = (Vec::new(), Vec::new());
        let mut rows = self.rows().map(<[Integer]>::to_vec);
        while rows.len() > 0 {
            let room = weights.len().saturating_sub(kept.len()) + SURPLUS_ROWS;
            let mut batch = Self::stack(width, kept.drain(..).chain(rows.by_ref().take(room)));
            batch.shorten_together(weights);
            for row in batch.rows() {
                let list = if length(row, weights).is_none() { &mut null } else { &mut kept };
                list.push(row.to_vec());
            }
        }
        drop(rows);
        *self = Self::stack(width, null.into_iter().chain(kept));
    }

    fn shorten_together(&mut self, weights: &[i64]) {
        if self.height() < 2 {
            return;
        }
        // Clearing the lower layer out of the top one can expose relations there, so alternate.
        let mut least = (usize::MAX, i64::MAX);
        while !self.reduce_top_layer(weights) {
            let size = total(self.rows().filter_map(|row| length(row, weights)));
            if !self.reduce_lower_layer(weights) || size >= least {
                break;
            }
            least = size;
        }
    }

    /// Runs windows while they shorten the rows. True if the whole basis is then reduced.
    fn reduce_top_layer(&mut self, weights: &[i64]) -> bool {
        let n = self.height();
        let mut columns: Vec<Column> =
            (0..self.width()).map(|j| Column::new(self.rows().map(|row| &row[j]))).collect();
        let (mut carries, mut scratch) = (vec![0; n], vec![0; n]);
        let (mut least, mut complete) = ((usize::MAX, i64::MAX), false);
        while !complete {
            checkpoint();
            let view = View::new(&columns, weights, n);
            if view.size >= least {
                break;
            }
            least = view.size;
            let step = window::reduce(&view.rows);
            for column in &mut columns {
                column.transform(&step.transformation, &mut carries, &mut scratch);
            }
            // Rows that the window could not resolve do not matter if they have vanished.
            let has_vanished =
                |i: usize| columns[..weights.len()].iter().all(|column| column.is_zero(i));
            complete = step.unresolved.is_some_and(|count| (0..count).all(has_vanished));
        }
        *self = Self::from_fn(n, self.width(), |i, j| columns[j].entry(i));
        complete
    }

    /// Reduces the short rows among themselves, and the long ones against them. True if that
    /// changed a long row.
    fn reduce_lower_layer(&mut self, weights: &[i64]) -> bool {
        let width = self.width();
        let top = self.rows().filter_map(|row| length(row, weights)).max().unwrap_or(0);
        let (mut null, mut short, mut long) = (Vec::new(), Vec::new(), Vec::new());
        for i in 0..self.height() {
            let row: Vec<Integer> = self.row_mut(i).iter_mut().map(std::mem::take).collect();
            match length(&row, weights) {
                None => null.push(row),
                Some(bits) if bits < top - LAYER_BITS => short.push(row),
                Some(_) => long.push(row),
            }
        }
        let mut lower = Self::stack(width, short);
        lower.shorten_together(weights);
        let mut changed = false;
        if lower.height() > 0 {
            let plane = NearestPlane::new(&lower, weights);
            long.iter_mut().for_each(|row| changed |= plane.reduce(row));
        }
        let mut result = Self::stack(width, null);
        (0..lower.height())
            .for_each(|i| result.push_row(lower.row_mut(i).iter_mut().map(std::mem::take)));
        long.into_iter().for_each(|row| result.push_row(row));
        *self = result;
        changed
    }
}

/// The measure of progress: the number of nonzero rows, then the sum of their bit lengths.
fn total(lengths: impl Iterator<Item = i64>) -> (usize, i64) {
    lengths.fold((0, 0), |(count, sum), length| (count + 1, sum + length))
}

/// The leading bits of a basis.
struct View {
    /// The weighted entries, divided by a power of two that brings the largest just below 1.
    rows: Matrix<f64>,
    size: (usize, i64),
}

impl View {
    fn new(columns: &[Column], weights: &[i64], height: usize) -> Self {
        let entries = Matrix::from_fn(height, weights.len(), |i, j| {
            let (mantissa, exponent) = columns[j].approximate(i);
            (mantissa, exponent + weights[j])
        });
        let bits = |&(mantissa, exponent): &(f64, i64)| {
            let own = (mantissa.abs().to_bits() >> 52) as i64 - 1022;
            if mantissa == 0.0 { None } else { Some(own + exponent) }
        };
        let lengths: Vec<i64> =
            entries.rows().filter_map(|row| row.iter().filter_map(bits).max()).collect();
        let (top, size) = (lengths.iter().copied().max().unwrap_or(0), total(lengths.into_iter()));
        let scale = |shift: i64| if shift < -VISIBLE_BITS { 0.0 } else { power_of_two(shift) };
        Self { rows: entries.map(|&(mantissa, exponent)| mantissa * scale(exponent - top)), size }
    }
}
