//! Seysen's reduction, on a block of lattices at once.
//!
//! The step `bᵢ += q·bⱼ, dⱼ −= q·dᵢ` keeps a basis and its dual paired, and lowers `Σ |bᵢ|²|dᵢ|²`
//! most when `q` is nearest to `(dᵢ·dⱼ/|dᵢ|² − bᵢ·bⱼ/|bⱼ|²)/2`. It needs no exchanges, so all lanes
//! run the same instructions, and it shortens the dual basis, which is what bounds the coordinates.
//!
//! Rounded copies of the bases propose the steps. The integer matrices that follow them are exact,
//! so a poor proposal costs time and loses no point.
//!
//! M. Seysen, *Simultaneous reduction of a lattice basis and its reciprocal basis*, Combinatorica 13
//! (1993).
#![allow(clippy::needless_range_loop, reason = "the indices are those of the formulas")]

use super::hermite::Bases;
use super::node::Frame;
use super::square::{MOST_VARIABLES, Row, Square};
use crate::instructions::lanes::Singles;
use crate::instructions::{FloatRegister, Registers};

/// A step is exact in `f32` if the integer entries are below 2²³ before and after it. They are kept
/// in units of 2²², where one bit tells: `OVERFLOW` is set in just those `f32` that are at least 2
/// in absolute value, or are not numbers.
const UNIT: f32 = 4_194_304.0;
const OVERFLOW: u32 = 1 << 30;

/// Rounding errors can keep a very skew lattice moving for ever. Others settle in half as many.
const MOST_ROUNDS: usize = 16;

/// The reduction ends after a round in which all the lanes together took at most `n³` steps over
/// this. One more would cost more than it saves in the sweep (benchmark `search`).
const FEW_STEPS: usize = 4;

/// Reduces `exact`, with `rough` as working space, to entries below 2²². The result is zero in the
/// lanes where an entry grew too large, and whose bases are therefore void.
#[inline(always)]
pub(super) fn reduce<R: Registers>(
    r: R,
    n: usize,
    frame: &Frame,
    exact: &mut Bases,
    rough: &mut Bases,
) -> Singles {
    for i in 0..n {
        for k in 0..n {
            rough.primal[i][k] = combination(r, n, &exact.primal[i], &frame.primal, k).lanes();
            rough.dual[i][k] = combination(r, n, &exact.dual[i], &frame.dual, k).lanes();
        }
        for k in 0..n {
            exact.primal[i][k] = (r.floats(&exact.primal[i][k]) * r.float(1.0 / UNIT)).lanes();
            exact.dual[i][k] = (r.floats(&exact.dual[i][k]) * r.float(1.0 / UNIT)).lanes();
        }
    }
    // With a constant size, the rows that a pass works on stay in registers.
    let mut bits = match n {
        4 => rounds(r, 4, exact, rough),
        5 => rounds(r, 5, exact, rough),
        6 => rounds(r, 6, exact, rough),
        _ => rounds(r, n, exact, rough),
    };
    for i in 0..n {
        for k in 0..n {
            let (u, v) = (r.floats(&exact.primal[i][k]), r.floats(&exact.dual[i][k]));
            bits = bits | (u + u) | (v + v);
            exact.primal[i][k] = (u * r.float(UNIT)).lanes();
            exact.dual[i][k] = (v * r.float(UNIT)).lanes();
        }
    }
    bits.lanes().map(|bits| if bits.to_bits() & OVERFLOW == 0 { 1.0 } else { 0.0 })
}

/// Returns the union of the bits of all the entries that the steps produced.
#[inline(always)]
fn rounds<R: Registers>(r: R, n: usize, exact: &mut Bases, rough: &mut Bases) -> R::Floats {
    let (b, d, u, v) = (&mut rough.primal, &mut rough.dual, &mut exact.primal, &mut exact.dual);
    let (half, zero) = (r.float(0.5), r.float(0.0));
    let ([mut weights, mut multiples], mut bits) = ([[zero; MOST_VARIABLES]; 2], zero);
    for i in 0..n {
        weights[i] = half / dot(r, n, &load(r, n, &b[i]), &b[i]);
    }
    // The loops over the rows are not to be unrolled.
    let rows = std::hint::black_box(n).min(n);
    for _ in 0..MOST_ROUNDS {
        let mut steps = 0;
        for i in 0..rows {
            let (mut bi, di) = (load(r, n, &b[i]), load(r, n, &d[i]));
            let dual_weight = half / dot(r, n, &di, &d[i]);
            for other in 1..rows {
                let j = if i >= other { i - other } else { i + n - other };
                let best = dot(r, n, &di, &d[j]) * dual_weight - dot(r, n, &bi, &b[j]) * weights[j];
                let q = best.nearest();
                for k in 0..n {
                    bi[k] = bi[k] + q * r.floats(&b[j][k]);
                    d[j][k] = (r.floats(&d[j][k]) - q * di[k]).lanes();
                }
                multiples[j] = q;
            }
            for k in 0..n {
                b[i][k] = bi[k].lanes();
            }
            weights[i] = half / dot(r, n, &bi, &b[i]);
            let (mut ui, vi) = (load(r, n, &u[i]), load(r, n, &v[i]));
            for other in 1..rows {
                let j = if i >= other { i - other } else { i + n - other };
                let q = multiples[j];
                steps += q.nonzero().count_ones() as usize;
                for k in 0..n {
                    let dual = r.floats(&v[j][k]) - q * vi[k];
                    (ui[k], v[j][k]) = (ui[k] + q * r.floats(&u[j][k]), dual.lanes());
                    bits = bits | ui[k] | dual;
                }
            }
            for k in 0..n {
                u[i][k] = ui[k].lanes();
            }
        }
        if steps <= n * n * n / FEW_STEPS {
            break;
        }
    }
    bits
}

/// Entry `k` of a combination of the rows.
#[inline(always)]
pub(super) fn combination<R: Registers>(
    r: R,
    n: usize,
    weights: &Row<Singles>,
    rows: &Square<f32>,
    k: usize,
) -> R::Floats {
    let mut sum = r.floats(&weights[0]) * r.float(rows[0][k]);
    for j in 1..n {
        sum = sum + r.floats(&weights[j]) * r.float(rows[j][k]);
    }
    sum
}

#[inline(always)]
fn load<R: Registers>(r: R, n: usize, row: &Row<Singles>) -> Row<R::Floats> {
    let mut registers = [r.float(0.0); MOST_VARIABLES];
    for k in 0..n {
        registers[k] = r.floats(&row[k]);
    }
    registers
}

#[inline(always)]
fn dot<R: Registers>(r: R, n: usize, xs: &Row<R::Floats>, ys: &Row<Singles>) -> R::Floats {
    // Two sums halve the wait for the result.
    let mut sums = [xs[0] * r.floats(&ys[0]), xs[1] * r.floats(&ys[1])];
    for k in 2..n {
        sums[k % 2] = sums[k % 2] + xs[k] * r.floats(&ys[k]);
    }
    sums[0] + sums[1]
}
