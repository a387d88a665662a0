//! Evaluating a form on a whole box, modulo 2¹⁶, at a few vector instructions for many points.
//!
//! Write `x = (a, c, b)`, with `a` the first few coordinates and `c` the next. A table holds
//! `q(a) + 2q(a, b)` for all `a`. While `b` walks a Gray code, each step adds one fixed table to
//! it; between steps, `c` sweeps its range by finite differences.

use isotrope_matrix::Matrix;

use super::kernel::{Block, LANES, Sweep};
use crate::projective_points::alternating;

/// The tables of one form for coordinates in `−radius..=radius`.
pub(super) struct Tables<'a> {
    form: &'a Matrix<u64>,
    radius: i64,
    /// The index of `c`; the tables range over the coordinates before it.
    swept: usize,
    /// The entries of a table, padding aside.
    length: usize,
    /// `q(a)`.
    values: Vec<Block>,
    /// For each coordinate `j` in turn, `2q(a, eⱼ)`.
    slopes: Vec<Block>,
}

impl<'a> Tables<'a> {
    /// `form` holds the entries modulo 2⁶⁴, and only its first `used > swept` variables will vary.
    pub(super) fn new(form: &'a Matrix<u64>, radius: i64, swept: usize, used: usize) -> Self {
        let base = 2 * radius as usize + 1;
        let length = base.pow(swept as u32);
        let blocks = length.div_ceil(LANES);
        let (mut values, mut slopes) = (vec![[0; LANES]; blocks], vec![[0; LANES]; blocks * used]);
        let (stride, all_slopes) = (blocks * LANES, slopes.as_flattened_mut());
        for i in 0..swept {
            let filled = base.pow(i as u32);
            for digit in 1..base {
                let c = alternating(digit as i64) as u16;
                let (known, new) = values.as_flattened_mut().split_at_mut(digit * filled);
                let square = c.wrapping_mul(c).wrapping_mul(form[(i, i)] as u16);
                for ((x, known), slope) in
                    new.iter_mut().zip(&known[..filled]).zip(&all_slopes[i * stride..])
                {
                    *x = c.wrapping_mul(*slope).wrapping_add(*known).wrapping_add(square);
                }
                for (table, &entry) in
                    all_slopes.chunks_exact_mut(stride).zip(form.row(i)).skip(i + 1)
                {
                    let (known, new) = table.split_at_mut(digit * filled);
                    let step = c.wrapping_mul(2).wrapping_mul(entry as u16);
                    new.iter_mut()
                        .zip(&known[..filled])
                        .for_each(|(x, known)| *x = step.wrapping_add(*known));
                }
            }
        }
        Self { form, radius, swept, length, values, slopes }
    }

    /// Runs through the vectors that agree with `x` from coordinate `free > swept` on, and returns
    /// the first that has value 0 modulo 2⁶⁴ and that `confirm` accepts.
    pub(super) fn scan<T>(
        &self,
        mut x: Vec<i64>,
        free: usize,
        mut confirm: impl FnMut(&[i64]) -> Option<T>,
    ) -> Option<T> {
        x[..self.swept].fill(0);
        x[self.swept..free].fill(-self.radius);
        let mut table = self.values.clone();
        (0..x.len()).filter(|&j| x[j] != 0).for_each(|j| self.add_slopes(&mut table, j, x[j]));
        let (mut directions, mut outer) = (vec![1; free], value(self.form, &x));
        loop {
            let sweep = Sweep {
                value: outer as u16,
                slope: self.difference(&x, self.swept, 1) as u16,
                curvature: (self.form[(self.swept, self.swept)] as u16).wrapping_mul(2),
                terms: 2 * self.radius as usize + 1,
            };
            if let Some(found) = self.inspect(sweep, &table, &mut x, &mut confirm) {
                return Some(found);
            }
            let j =
                (self.swept + 1..free).find(|&j| (x[j] + directions[j]).abs() <= self.radius)?;
            directions[..j].iter_mut().for_each(|direction| *direction = -*direction);
            outer = outer.wrapping_add(self.difference(&x, j, directions[j]));
            x[j] += directions[j];
            self.add_slopes(&mut table, j, directions[j]);
        }
    }

    /// Confirms the lanes that vanish during one sweep. Unless it succeeds, `x` is left as it was.
    fn inspect<T>(
        &self,
        sweep: Sweep,
        table: &[Block],
        x: &mut [i64],
        mut confirm: impl FnMut(&[i64]) -> Option<T>,
    ) -> Option<T> {
        let (slopes, base, mut start) = (self.slopes_of(self.swept), 2 * self.radius + 1, 0);
        while let Some((skipped, mut lanes)) = sweep.find(&table[start..], &slopes[start..]) {
            let block = start + skipped;
            while lanes != 0 {
                let lane = lanes.trailing_zeros() as usize;
                lanes &= lanes - 1;
                if block * LANES + lane >= self.length {
                    break;
                }
                let mut index = (block * LANES + lane) as i64;
                for c in &mut x[..self.swept] {
                    (*c, index) = (alternating(index % base), index / base);
                }
                for term in sweep.zeros(table[block][lane], slopes[block][lane]) {
                    x[self.swept] = term as i64 - self.radius;
                    if value(self.form, x) == 0
                        && let Some(found) = confirm(x)
                    {
                        return Some(found);
                    }
                }
                x[..self.swept].fill(0);
                x[self.swept] = -self.radius;
            }
            start = block + 1;
        }
        None
    }

    /// `q(x + step·eⱼ) − q(x)`, for a step of ±1.
    fn difference(&self, x: &[i64], j: usize, step: i64) -> u64 {
        let row = self.form.row(j);
        pairing(row, x).wrapping_mul((2 * step) as u64).wrapping_add(row[j])
    }

    fn slopes_of(&self, j: usize) -> &[Block] {
        &self.slopes[j * self.values.len()..][..self.values.len()]
    }

    fn add_slopes(&self, table: &mut [Block], j: usize, multiple: i64) {
        let entries = table.as_flattened_mut().iter_mut().zip(self.slopes_of(j).as_flattened());
        entries.for_each(|(entry, slope)| {
            *entry = entry.wrapping_add(slope.wrapping_mul(multiple as u16))
        });
    }
}

fn pairing(row: &[u64], x: &[i64]) -> u64 {
    row.iter().zip(x).fold(0, |sum: u64, (a, &c)| sum.wrapping_add(a.wrapping_mul(c as u64)))
}

/// The form's value modulo 2⁶⁴.
pub(super) fn value(form: &Matrix<u64>, x: &[i64]) -> u64 {
    let terms = form.rows().zip(x).filter(|(_, c)| **c != 0);
    terms.fold(0, |sum: u64, (row, &c)| sum.wrapping_add(pairing(row, x).wrapping_mul(c as u64)))
}
