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
use super::lanes::{MOST_VARIABLES, Row, Singles, Square};
use super::node::Frame;

/// 2²². If an integer entry is below this before and after a step, the step was exact in `f32`.
const EXACT: f32 = 4_194_304.0;

/// Rounding errors can keep a very skew lattice moving for ever. Others settle in half as many.
const MOST_ROUNDS: usize = 16;

/// Reduces `exact`, with `rough` as working space. The result is zero in the lanes where an entry
/// grew too large, and whose bases are therefore void.
#[inline(always)]
pub(super) fn reduce(n: usize, frame: &Frame, exact: &mut Bases, rough: &mut Bases) -> Singles {
    let (half, zero) = (Singles::all(0.5), Singles::all(0.0));
    let mut weights = [zero; MOST_VARIABLES];
    for i in 0..n {
        for k in 0..n {
            rough.primal[i][k] = combination(n, &exact.primal[i], &frame.primal, k);
            rough.dual[i][k] = combination(n, &exact.dual[i], &frame.dual, k);
        }
        weights[i] = half / dot(n, &rough.primal[i], &rough.primal[i]);
    }
    let (b, d, u, v) = (&mut rough.primal, &mut rough.dual, &mut exact.primal, &mut exact.dual);
    let mut largest = zero;
    for _ in 0..MOST_ROUNDS {
        let mut moved = false;
        for i in 0..n {
            let dual_weight = half / dot(n, &d[i], &d[i]);
            for j in (0..n).filter(|&j| j != i) {
                let best = dot(n, &d[i], &d[j]) * dual_weight - dot(n, &b[i], &b[j]) * weights[j];
                // The comparison also turns away what is not a number.
                let q = best.map(|x| if x.abs() < EXACT { x } else { 0.0 }).rounded();
                if !q.any(|q| q != 0.0) {
                    continue;
                }
                moved = true;
                for k in 0..n {
                    b[i][k] = b[i][k] + q * b[j][k];
                    d[j][k] = d[j][k] - q * d[i][k];
                    let (primal, dual) = (u[i][k] + q * u[j][k], v[j][k] - q * v[i][k]);
                    (u[i][k], v[j][k]) = (primal, dual);
                    largest = largest.bounding(primal).bounding(dual);
                }
            }
            weights[i] = half / dot(n, &b[i], &b[i]);
        }
        if !moved {
            break;
        }
    }
    largest.map(|x| if x < EXACT { 1.0 } else { 0.0 })
}

/// Entry `k` of a combination of the rows.
#[inline(always)]
pub(super) fn combination(
    n: usize,
    weights: &Row<Singles>,
    rows: &Square<f32>,
    k: usize,
) -> Singles {
    let mut sum = weights[0] * Singles::all(rows[0][k]);
    for j in 1..n {
        sum = sum + weights[j] * Singles::all(rows[j][k]);
    }
    sum
}

#[inline(always)]
fn dot(n: usize, xs: &Row<Singles>, ys: &Row<Singles>) -> Singles {
    let mut sum = xs[0] * ys[0];
    for k in 1..n {
        sum = sum + xs[k] * ys[k];
    }
    sum
}
