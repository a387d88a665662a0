//! The zeros of the equations modulo a small prime.

use isotrope_control::checkpoint;
use isotrope_matrix::Symmetric;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Mod;
use malachite::base::num::conversion::traits::WrappingFrom;

use super::square::{MOST_VARIABLES, Row, Square, square};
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
        let fraction = u64::MAX / p as u64 + 1;
        let mut scan = Scan { residues: self, polynomials, fraction, x: [0; MOST_VARIABLES] };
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
    /// `⌈2⁶⁴/p⌉`.
    fraction: u64,
    x: Row<i64>,
}

impl Scan<'_> {
    /// Runs through the first `free` coordinates.
    fn complete(&mut self, free: usize, fixed: [Partial; 2], visit: &mut dyn FnMut(&Row<i64>)) {
        let p = self.residues.prime as u32;
        match free {
            0 if fixed.iter().all(|partial| partial.value % p == 0) => visit(&self.x),
            0 => {}
            1 => self.solve(fixed.map(|partial| [partial.value, partial.slopes[0]]), visit),
            2 => {
                for c in 0..p {
                    let line = |k: usize| {
                        let (Partial { value, slopes }, row) = (&fixed[k], &self.polynomials[k][1]);
                        [value + c * (slopes[1] + c * row[1]), slopes[0] + c * row[0]]
                    };
                    let lines = [line(0), line(1)];
                    self.x[1] = c.into();
                    self.solve(lines, visit);
                }
            }
            _ => {
                checkpoint();
                let i = free - 1;
                for c in 0..p {
                    let mut next = fixed;
                    for (partial, form) in next.iter_mut().zip(&self.polynomials) {
                        partial.value += c * (partial.slopes[i] + c * form[i][i]);
                        partial.slopes.iter_mut().zip(form[i]).for_each(|(s, a)| *s += c * a);
                    }
                    self.x[i] = c.into();
                    self.complete(i, next, visit);
                }
            }
        }
    }

    /// Finds `x₀` from each equation's constant and linear term in it.
    #[inline(always)]
    fn solve(&mut self, [first, second]: [[u32; 2]; 2], visit: &mut dyn FnMut(&Row<i64>)) {
        let (p, curvature) = (self.residues.prime as u32, self.polynomials[1][0][0]);
        // Lemire's remainder by two multiplications, which is exact for all of u32.
        let fraction = self.fraction;
        let reduce = |x: u32| {
            ((u128::from(fraction.wrapping_mul(x.into())) * u128::from(p)) >> u64::BITS) as u32
        };
        let candidates = match [reduce(first[0]), reduce(first[1])] {
            [0, 0] => 0..p,
            [_, 0] => return,
            [value, slope] => {
                let root = reduce((p - value) * self.residues.inverses[slope as usize] as u32);
                root..root + 1
            }
        };
        for c in candidates {
            if reduce(second[0] + c * (second[1] + c * curvature)) == 0 {
                self.x[0] = c.into();
                visit(&self.x);
            }
        }
    }
}
