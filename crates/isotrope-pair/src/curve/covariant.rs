//! The metric for which a smooth binary quartic is reduced.
//!
//! The roots of a quartic are permuted by three involutions, whose axes in hyperbolic space meet
//! in one point: the covariant point of Julia's reduction theory. The ends of those axes are the
//! roots of the sextic covariant, and seen from that point they are a regular octahedron, however
//! close the quartic's own roots are. So the sextic's norm has a sharp minimum there, which a walk
//! downhill finds in exact arithmetic, without computing a root.

use isotrope_control::checkpoint;
use isotrope_matrix::{IntegerMatrix, vector};
use isotrope_poly::binary_form::substitute;
use malachite::Integer;

use super::quartic::BinaryQuartic;

/// The walk's steps have hyperbolic length about `1/k`, for each of these `k` in turn.
const FINENESS: [i64; 3] = [1, 4, 16];

/// A matrix `W` such that `|v·W|²` is nearly the covariant metric. The quartic must be smooth.
pub(super) fn metric(quartic: &BinaryQuartic) -> IntegerMatrix {
    let mut sextic = vector::primitive(quartic.sextic().into());
    let mut frame = IntegerMatrix::identity(2);
    for k in FINENESS {
        let steps = [[k + 1, 0, k], [k, 0, k + 1], [2 * k, 1, 2 * k], [2 * k, -1, 2 * k]].map(
            |[a, b, d]| (IntegerMatrix::from([[a, 0], [b, d]]), Integer::from((a * d).pow(6))),
        );
        let mut latest = 0;
        loop {
            checkpoint();
            let present = norm(&sextic);
            // The step that served last is likely to serve again.
            let downhill = (0..4).map(|turn| (latest + turn) % 4).find_map(|index| {
                let (rows, weight) = &steps[index];
                let moved = substitute(&sextic, [rows.row(0), rows.row(1)]);
                Some((index, moved)).filter(|(_, moved)| norm(moved) < &present * weight)
            });
            let Some((index, moved)) = downhill else { break };
            sextic = vector::primitive(moved);
            frame = &steps[index].0 * &frame;
            latest = index;
        }
    }
    // The rows of the frame are orthonormal, and the adjugate is a multiple of its inverse.
    let entry = |i, j| if i == j { frame[(1 - i, 1 - i)].clone() } else { -&frame[(i, j)] };
    IntegerMatrix::from_fn(2, 2, entry)
}

/// A multiple of Bombieri's norm `Σ cₖ²/C(6, k)`, which rotations preserve.
fn norm(sextic: &[Integer]) -> Integer {
    sextic.iter().zip([60, 10, 4, 3, 4, 10, 60]).map(|(c, w)| c * c * Integer::from(w)).sum()
}
