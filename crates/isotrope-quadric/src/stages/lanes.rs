//! Evaluating a form on a whole box, modulo 2¹⁶, at one vector addition for many points.
//!
//! Write `x = (a, b)`, with `a` the first few coordinates. A table holds `q(a) + 2q(a, b)` for all
//! `a`. While `b` walks a Gray code, each step adds one fixed table to it, and the zeros are the
//! entries equal to `−q(b)`. The compiler turns that loop into vector instructions.

use isotrope_matrix::Matrix;

use super::draws::alternating;

/// The tables of one form for coordinates in `−radius..=radius`.
pub(super) struct Lanes<'a> {
    form: &'a Matrix<u64>,
    radius: i64,
    /// How many coordinates the tables range over.
    inner: usize,
    /// `q(a)`.
    values: Vec<u16>,
    /// For each other coordinate `j`, `2q(a, eⱼ)`.
    slopes: Matrix<u16>,
}

impl<'a> Lanes<'a> {
    /// `form` holds the entries modulo 2⁶⁴, and only its first `used` variables will vary.
    pub(super) fn new(form: &'a Matrix<u64>, radius: i64, inner: usize, used: usize) -> Self {
        let base = 2 * radius as usize + 1;
        let length = base.pow(inner as u32);
        let mut values = vec![0u16; length];
        let mut slopes = vec![0u16; length * used];
        for i in 0..inner {
            let filled = base.pow(i as u32);
            for digit in 1..base {
                let c = alternating(digit as i64) as u16;
                let (known, new) = values.split_at_mut(digit * filled);
                let square = c.wrapping_mul(c).wrapping_mul(form[(i, i)] as u16);
                for ((x, known), slope) in
                    new.iter_mut().zip(&known[..filled]).zip(&slopes[i * length..])
                {
                    *x = known.wrapping_add(c.wrapping_mul(*slope)).wrapping_add(square);
                }
                for (j, table) in slopes.chunks_exact_mut(length).enumerate().skip(i + 1) {
                    let (known, new) = table.split_at_mut(digit * filled);
                    let step = c.wrapping_mul(2).wrapping_mul(form[(i, j)] as u16);
                    new.iter_mut()
                        .zip(&known[..filled])
                        .for_each(|(x, known)| *x = known.wrapping_add(step));
                }
            }
        }
        let slopes =
            Matrix::stack(length, slopes.chunks_exact(length).map(|row| row.iter().copied()));
        Self { form, radius, inner, values, slopes }
    }

    /// Runs through the vectors that agree with `x` from coordinate `free` on, and returns the
    /// first that has value 0 modulo 2⁶⁴ and that `confirm` accepts.
    pub(super) fn scan<T>(
        &self,
        mut x: Vec<i64>,
        free: usize,
        confirm: impl Fn(&[i64]) -> Option<T>,
    ) -> Option<T> {
        x[..self.inner].fill(0);
        x[self.inner..free].fill(-self.radius);
        let mut table = self.values.clone();
        for (&c, slope) in x.iter().zip(self.slopes.rows()).filter(|(c, _)| **c != 0) {
            table
                .iter_mut()
                .zip(slope)
                .for_each(|(t, s)| *t = t.wrapping_add(s.wrapping_mul(c as u16)));
        }
        let mut directions = vec![1; free];
        let mut outer = value(self.form, &x) as u16;
        let mut any = true;
        loop {
            if any && let Some(found) = self.inspect(&table, outer.wrapping_neg(), &x, &confirm) {
                return Some(found);
            }
            let j = (self.inner..free).find(|&j| (x[j] + directions[j]).abs() <= self.radius)?;
            directions[self.inner..j].iter_mut().for_each(|direction| *direction = -*direction);
            let (step, row) = (directions[j], self.form.row(j));
            let change = pairing(row, &x).wrapping_mul((2 * step) as u64).wrapping_add(row[j]);
            outer = outer.wrapping_add(change as u16);
            x[j] += step;
            any = if step > 0 {
                update(&mut table, self.slopes.row(j), outer.wrapping_neg(), u16::wrapping_add)
            } else {
                update(&mut table, self.slopes.row(j), outer.wrapping_neg(), u16::wrapping_sub)
            };
        }
    }

    fn inspect<T>(
        &self,
        table: &[u16],
        target: u16,
        outer: &[i64],
        confirm: impl Fn(&[i64]) -> Option<T>,
    ) -> Option<T> {
        const BLOCK: usize = 32;
        let base = 2 * self.radius + 1;
        let blocks = table.chunks(BLOCK).enumerate();
        let marked =
            blocks.filter(|(_, block)| block.iter().fold(false, |any, t| any | (*t == target)));
        let mut matches = marked.flat_map(|(k, block)| {
            (0..block.len())
                .filter(move |&i| block[i] == target)
                .map(move |i| (k * BLOCK + i) as i64)
        });
        let mut x = outer.to_vec();
        matches.find_map(|mut index| {
            for c in &mut x[..self.inner] {
                (*c, index) = (alternating(index % base), index / base);
            }
            (value(self.form, &x) == 0).then(|| confirm(&x))?
        })
    }
}

/// Applies `step` to the table, and tells whether an entry now equals `target`.
#[inline]
fn update(table: &mut [u16], slope: &[u16], target: u16, step: impl Fn(u16, u16) -> u16) -> bool {
    let mut hits = 0u16;
    for (entry, &s) in table.iter_mut().zip(slope) {
        *entry = step(*entry, s);
        hits = hits.wrapping_add(u16::from(*entry == target));
    }
    hits != 0
}

fn pairing(row: &[u64], x: &[i64]) -> u64 {
    row.iter().zip(x).fold(0, |sum: u64, (a, &c)| sum.wrapping_add(a.wrapping_mul(c as u64)))
}

fn value(form: &Matrix<u64>, x: &[i64]) -> u64 {
    let terms = form.rows().zip(x).filter(|(_, c)| **c != 0);
    terms.fold(0, |sum: u64, (row, &c)| sum.wrapping_add(pairing(row, x).wrapping_mul(c as u64)))
}
