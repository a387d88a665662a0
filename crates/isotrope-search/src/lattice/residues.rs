//! The zeros of the equations modulo a small prime.

use isotrope_control::checkpoint;
use isotrope_matrix::Symmetric;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Mod;
use malachite::base::num::conversion::traits::WrappingFrom;

use super::lanes::{MOST_VARIABLES, Row, Square, square};
use crate::equations::Equations;

/// Two equations modulo `p³`. Missing ones are 0.
pub(super) struct Residues {
    pub(super) size: usize,
    pub(super) prime: i64,
    /// The inverses modulo `p`, and 0 for 0.
    pub(super) inverses: Vec<i64>,
    /// Modulo `2p³`, and not negative.
    hessians: [Square<i64>; 2],
}

impl Residues {
    pub(super) fn new(equations: &Equations, prime: i64) -> Self {
        let (size, modulus) = (equations.size, Integer::from(2 * prime.pow(3)));
        let reduced = |form: Option<&Symmetric>| {
            let mut residues = square(0);
            for (row, entries) in
                residues.iter_mut().zip(form.into_iter().flat_map(|form| form.matrix().rows()))
            {
                for (residue, entry) in row.iter_mut().zip(entries) {
                    *residue = i64::wrapping_from(&entry.mod_op(&modulus));
                }
            }
            residues
        };
        let mut inverses = vec![0, 1];
        for a in 2..prime {
            inverses.push((prime - prime / a) * inverses[(prime % a) as usize] % prime);
        }
        let hessians = [0, 1].map(|k| reduced(equations.hessians.get(k)));
        Self { size, prime, inverses, hessians }
    }

    /// `1/a` modulo `p`.
    pub(super) fn inverse(&self, a: i64) -> i64 {
        self.inverses[a.rem_euclid(self.prime) as usize]
    }

    /// The value and the gradient of equation `k` at `x`, right modulo `p³` and not reduced.
    pub(super) fn expand(&self, k: usize, x: &Row<i64>) -> (i64, Row<i64>) {
        let mut gradient = [0; MOST_VARIABLES];
        for (slope, row) in gradient.iter_mut().zip(&self.hessians[k]).take(self.size) {
            *slope = dot(row, x);
        }
        (dot(&gradient, x) / 2, gradient)
    }

    /// Visits each projective zero modulo `p` with the index of its last nonzero coordinate, which
    /// is 1.
    pub(super) fn for_each_zero(&self, mut visit: impl FnMut(&Row<i64>, usize)) {
        let p = self.prime;
        let mut polynomials = self.hessians.map(|mut coefficients| {
            for (i, row) in coefficients.iter_mut().enumerate() {
                row[i] /= 2;
            }
            coefficients.map(|row| row.map(|c| c % p))
        });
        // Make the first equation linear in x₀.
        if polynomials[1][0][0] == 0 && polynomials[0][0][0] != 0 {
            polynomials.swap(0, 1);
        }
        let [first, second] = &mut polynomials;
        let ratio = (p - first[0][0]) * self.inverse(second[0][0]);
        for (c, d) in first.as_flattened_mut().iter_mut().zip(second.as_flattened()) {
            *c = (*c + ratio * d) % p;
        }
        let polynomials = polynomials.map(|form| form.map(|row| row.map(|c| c as u32)));
        let mut scan = Scan { residues: self, polynomials, x: [0; MOST_VARIABLES] };
        for lead in 0..self.size {
            scan.x = [0; MOST_VARIABLES];
            scan.x[lead] = 1;
            let fixed =
                polynomials.map(|form| Partial { value: form[lead][lead], slopes: form[lead] });
            scan.complete(lead, fixed, &mut |x| visit(x, lead));
        }
    }
}

pub(super) fn dot(xs: &Row<i64>, ys: &Row<i64>) -> i64 {
    xs.iter().zip(ys).map(|(x, y)| x * y).sum()
}

/// The constant and the linear terms of a polynomial whose later coordinates are fixed. They are
/// below `n²p³`.
#[derive(Clone, Copy)]
struct Partial {
    value: u32,
    slopes: Row<u32>,
}

struct Scan<'a> {
    residues: &'a Residues,
    /// The coefficient of `xᵢxⱼ` modulo `p` stands at both `(i, j)` and `(j, i)`.
    polynomials: [Square<u32>; 2],
    x: Row<i64>,
}

impl Scan<'_> {
    /// Runs through the first `free` coordinates.
    fn complete(&mut self, free: usize, fixed: [Partial; 2], visit: &mut dyn FnMut(&Row<i64>)) {
        let p = self.residues.prime as u32;
        let Some(i) = free.checked_sub(1) else {
            if fixed.iter().all(|partial| partial.value % p == 0) {
                visit(&self.x);
            }
            return;
        };
        let mut candidates = 0..p;
        if i == 0 {
            let (value, slope) = (fixed[0].value % p, fixed[0].slopes[0] % p);
            if slope != 0 {
                let root = (p - value) * self.residues.inverses[slope as usize] as u32 % p;
                candidates = root..root + 1;
            } else if value != 0 {
                return;
            }
            let (second, curvature) = (fixed[1], self.polynomials[1][0][0]);
            for c in candidates {
                if (second.value + c * (second.slopes[0] + c * curvature)) % p == 0 {
                    self.x[0] = c.into();
                    visit(&self.x);
                }
            }
            return;
        }
        if i > 2 {
            checkpoint();
        }
        for c in candidates {
            let mut next = fixed;
            for (partial, form) in next.iter_mut().zip(&self.polynomials) {
                partial.value += c * (partial.slopes[i] + c * form[i][i]);
                for (slope, coefficient) in partial.slopes.iter_mut().zip(form[i]) {
                    *slope = slope.wrapping_add(c.wrapping_mul(coefficient));
                }
            }
            self.x[i] = c.into();
            self.complete(i, next, visit);
        }
    }
}
