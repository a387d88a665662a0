//! A box cut into slabs, which are swept independently.

use std::iter::repeat_n;

use isotrope_control::checkpoint;
use isotrope_matrix::Matrix;

use super::box_size;
use super::tables::Tables;
use crate::lines::balanced_digits;

/// The points in a slab, at most: a third of a millisecond's work between checkpoints.
const SLAB: f64 = 1.6e7;

/// The entries of a table, at most; all the tables in use should fit the first-level cache.
pub(crate) const TABLE: f64 = 2500.0;

/// A table has at most this many times √points entries, so that building it costs less than using
/// it.
const TABLE_PER_ROOT: f64 = 8.0;

/// Slab `k` fixes the later coordinates to the digits of `k` in balanced notation. So slab 0 holds
/// both of `±x`, and the others hold the one that ends positive.
pub(crate) struct Slabs<'a> {
    tables: Tables<'a>,
    radius: i64,
    /// The coordinates that vary within a slab.
    free: usize,
    /// The coordinates that are not 0 throughout.
    used: usize,
}

impl<'a> Slabs<'a> {
    /// For the first `points` of the box, up to sign. The form has at least 2 variables.
    pub(crate) fn new(form: &'a Matrix<u64>, radius: i64, points: f64) -> Self {
        let size = form.height();
        let fitting = |limit: f64| {
            (1..=size).take_while(|&k| 2.0 * box_size(radius, k) <= limit).count().max(1)
        };
        let swept = fitting((TABLE_PER_ROOT * points.sqrt()).min(TABLE)).min(size - 1);
        let free = fitting((points / 2.0).min(SLAB)).max(swept + 1);
        let slab = 2.0 * box_size(radius, free);
        let needed = (points / slab).ceil() * slab;
        let used = (free..size).find(|&k| box_size(radius, k) >= needed).unwrap_or(size);
        Self { tables: Tables::new(form, radius, swept, used), radius, free, used }
    }

    /// The points in a slab.
    pub(crate) fn size(&self) -> f64 {
        2.0 * box_size(self.radius, self.free)
    }

    /// The slabs in the box. It saturates far beyond what any search can finish.
    pub(crate) fn count(&self) -> u128 {
        (2 * self.radius as u128 + 1).saturating_pow((self.used - self.free) as u32) / 2 + 1
    }

    /// The first vector in a slab that has value 0 modulo 2⁶⁴ and that `confirm` accepts. Trailing
    /// coordinates that are 0 throughout are left out.
    pub(crate) fn scan<T>(
        &self,
        index: u128,
        confirm: impl FnMut(&[i64]) -> Option<T>,
    ) -> Option<T> {
        checkpoint();
        let fixed = balanced_digits(index, repeat_n(self.radius as u128, self.used - self.free));
        let x = repeat_n(0, self.free).chain(fixed.map(|c| c as i64)).collect();
        self.tables.scan(x, self.free, confirm)
    }
}
