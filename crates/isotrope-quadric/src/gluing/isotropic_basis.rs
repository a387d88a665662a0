//! Short isotropic subspaces of a small unimodular form of signature `(m, m)`, in machine words.
//!
//! A short zero is found by trial. It splits off a unimodular plane, and the work goes on in the
//! reduced quotient, which is unimodular again.

use isotrope_arith::Random;
use isotrope_arith::control::checkpoint;
use isotrope_matrix::{IntegerMatrix, Symmetric};
use malachite::base::num::arithmetic::traits::Gcd;

use super::word_lattice::{ENTRY_BOUND, WordLattice};

/// With entries of the form below this, rows below [`ENTRY_BOUND`] and at most [`MOST_VARIABLES`],
/// a pairing is below `2^(12 + 2·19 + 2·6)`.
const FORM_BOUND: i64 = 1 << 12;
const MOST_VARIABLES: usize = 64;

/// The quotient's entries stay below this, so that the values of trial vectors fit a word.
const QUOTIENT_BOUND: i64 = 1 << 30;

/// The trials for one zero, and how many of them share a number of steps. The longest walks reach
/// coordinates near 10, which is enough for a quotient with entries of some 7 bits.
const TRIALS: usize = 1200;
const TRIALS_OF_ONE_LENGTH: usize = 4;

/// The fresh starts after an overflow, or a quotient with no zero in sight.
const STARTS: usize = 8;

/// The rows that [`IsotropicBasis::pencil`] builds.
const PENCIL_ROWS: usize = 4;

/// A basis `u₁, …, uₘ, gₘ, …, g₁`. The `uᵢ` span an isotropic subspace, `H(uᵢ, gᵢ) = 1`, and `uᵢ`
/// is orthogonal to every row before `gᵢ`.
pub(super) struct IsotropicBasis {
    size: usize,
    form: Vec<i64>,
    rows: WordLattice,
}

impl IsotropicBasis {
    pub(super) fn draw(form: &Symmetric, random: &mut Random) -> Option<Self> {
        let size = Some(form.size()).filter(|&size| size <= MOST_VARIABLES)?;
        let word = |x| i64::try_from(x).ok().filter(|x| x.unsigned_abs() < FORM_BOUND as u64);
        let form: Vec<i64> = form.matrix().entries().iter().map(word).collect::<Option<_>>()?;
        (0..STARTS).find_map(|_| {
            let rows = WordLattice::identity(size, PENCIL_ROWS);
            let mut basis = Self { size, form: form.clone(), rows };
            (0..size / 2).try_for_each(|done| basis.split_off_plane(done, random))?;
            Some(basis)
        })
    }

    /// The `uᵢ`.
    pub(super) fn zeros(&self) -> IntegerMatrix {
        self.rows.to_matrix(0..self.size / 2)
    }

    /// For `m ≥ 2`: the rows `u₁, …, uₘ₋₂, p₀, p₁, q₀, q₁`, such that the `uᵢ`, `s·p₀ + t·p₁` and
    /// `s·q₀ + t·q₁` span an isotropic subspace for every `(s : t)`.
    ///
    /// With `e₁, e₂` the last two zeros and `f₁, f₂` isotropic and dual to them, these are
    /// `s·e₁ + t·f₂` and `s·e₂ − t·f₁`.
    pub(super) fn pencil(mut self) -> Option<IntegerMatrix> {
        let fixed = (self.size / 2).checked_sub(2)?;
        let [e1, e2, f2, f1] = [0, 1, 2, 3].map(|k| fixed + k);
        let [p0, p1, q0, q1] = [0, 1, 2, 3].map(|k| self.size + k);
        self.rows.add(f1, -self.pairing(e2, f1), f2)?;
        if self.pairing(f1, f1) & self.pairing(f2, f2) & 1 == 1 {
            self.rows.add(f2, 1, f1)?;
            self.rows.add(e1, -1, e2)?;
        }
        self.rows.add(f1, -self.pairing(f1, f2), e2)?;
        // `f − H(f)·e/2` is isotropic; where `H(f)` is odd, the generator is doubled.
        for (from_e, from_f, [e, f, partner], sign) in
            [(p0, p1, [e1, f2, e2], 1), (q0, q1, [e2, f1, e1], -1)]
        {
            let value = self.pairing(f, f);
            let scale = 1 + (value & 1);
            self.rows.add(from_e, scale, e)?;
            self.rows.add(from_f, sign * scale, f)?;
            self.rows.add(from_f, -sign * (scale * value / 2), partner)?;
        }
        // Gauss's reduction of the parameter, modulo the fixed zeros.
        for _ in 0..ENTRY_BOUND.ilog2() {
            [p0, p1, q0, q1].into_iter().try_for_each(|i| self.rows.size_reduce(i, fixed))?;
            let dot =
                |i: usize, j: usize| self.rows.dot(p0 + i, p0 + j) + self.rows.dot(q0 + i, q0 + j);
            let (mixed, [short, long]) =
                (dot(0, 1), if dot(0, 0) <= dot(1, 1) { [0, 1] } else { [1, 0] });
            let norm = dot(short, short);
            if 2 * mixed.abs() <= norm {
                break;
            }
            let multiple = -(2 * mixed + norm).div_euclid(2 * norm);
            self.rows.add(p0 + long, multiple, p0 + short)?;
            self.rows.add(q0 + long, multiple, q0 + short)?;
        }
        Some(self.rows.to_matrix((0..fixed).chain(p0..=q1)))
    }

    fn pairing(&self, i: usize, j: usize) -> i64 {
        let images = self.form.chunks_exact(self.size).map(|row| dot(row, self.rows.row(j)));
        images.zip(self.rows.row(i)).map(|(x, y)| x * y).sum()
    }

    /// With `done` planes split off, makes the next row a zero, and the last free row its partner.
    fn split_off_plane(&mut self, done: usize, random: &mut Random) -> Option<()> {
        checkpoint();
        let end = self.size - done;
        let mut zero = short_zero(&self.quotient(done)?, end - done, random)?;
        // The coordinates of a vector change as the inverse transpose of the rows.
        let holder =
            euclid(&mut zero, |i, multiple, j| self.rows.add(done + j, -multiple, done + i))?;
        self.rows.swap(done, done + holder);
        self.rows.orthogonalize(done)?;
        let first = done + 1;
        let mut pairings: Vec<i64> = (first..end).map(|j| self.pairing(j, done)).collect();
        let partner =
            euclid(&mut pairings, |i, multiple, j| self.rows.add(first + i, multiple, first + j))?;
        match pairings[partner] {
            1 => {}
            -1 => self.rows.negate(first + partner),
            _ => return None,
        }
        self.rows.swap(first + partner, end - 1);
        self.rows.reduce(first..end - 1)
    }

    /// The form on the rows between the zeros and their partners.
    fn quotient(&self, done: usize) -> Option<Vec<i64>> {
        let free = done..self.size - done;
        let (mut entries, mut image) = (Vec::with_capacity(free.len().pow(2)), vec![0; self.size]);
        for i in free.clone() {
            let products = self.form.chunks_exact(self.size).map(|row| dot(row, self.rows.row(i)));
            image.iter_mut().zip(products).for_each(|(x, product)| *x = product);
            entries.extend(free.clone().map(|j| dot(&image, self.rows.row(j))));
        }
        entries.iter().all(|x| x.abs() < QUOTIENT_BOUND).then_some(entries)
    }
}

fn dot(xs: &[i64], ys: &[i64]) -> i64 {
    xs.iter().zip(ys).map(|(x, y)| x * y).sum()
}

/// Clears all the numbers but one, and returns its index. Each step adds a multiple of number `j`
/// to number `i`, and is told to `step` as `(i, multiple, j)`.
fn euclid(
    numbers: &mut [i64],
    mut step: impl FnMut(usize, i64, usize) -> Option<()>,
) -> Option<usize> {
    loop {
        let least =
            (0..numbers.len()).filter(|&i| numbers[i] != 0).min_by_key(|&i| numbers[i].abs())?;
        let mut is_last = true;
        for i in (0..numbers.len()).filter(|&i| i != least) {
            let multiple = -numbers[i] / numbers[least];
            if multiple != 0 {
                numbers[i] += multiple * numbers[least];
                step(i, multiple, least)?;
            }
            is_last &= numbers[i] == 0;
        }
        if is_last {
            return Some(least);
        }
    }
}

/// Takes random walks of growing length from the origin, and tries the neighbours of their ends.
fn short_zero(form: &[i64], size: usize, random: &mut Random) -> Option<Vec<i64>> {
    let sign = |random: &mut Random| 1 - 2 * random.below(2) as i64;
    if let [a, b, c] = [form[0], form[1], form[size + 1]]
        && size == 2
    {
        // The discriminant is 1, and the two zeros lead to the two families of subspaces.
        let root = sign(random);
        let [x, y] = if a != 0 || root != b { [root - b, a] } else { [c, -2 * b] };
        let common = x.unsigned_abs().gcd(y.unsigned_abs()).max(1) as i64;
        return Some(vec![x / common, y / common]);
    }
    let mut x = vec![0; size];
    let mut gradient = vec![0; size];
    for trial in 0..TRIALS {
        x.fill(0);
        (0..trial.div_ceil(TRIALS_OF_ONE_LENGTH))
            .for_each(|_| x[random.below(size)] += sign(random));
        gradient.iter_mut().zip(form.chunks_exact(size)).for_each(|(g, row)| *g = dot(row, &x));
        let (value, start) = (dot(&gradient, &x), random.below(size));
        for i in (start..size).chain(0..start) {
            let (even, odd) = (value + form[i * size + i], 2 * gradient[i]);
            if even.abs() == odd.abs() {
                let step = if even == odd { -1 } else { 1 };
                x[i] += step;
                if x.iter().any(|&c| c != 0) {
                    return Some(x);
                }
                x[i] -= step;
            }
        }
    }
    None
}
