//! Real and rational zeros of `q` on which `r` has a chosen sign.
//!
//! Where the real points are few, short zeros of `q` all give `r` one sign, and `r` is definite on
//! every plane drawn. One zero with the rare sign cures that.

use std::cmp::Ordering;

use isotrope_arith::Random;
use isotrope_arith::control::checkpoint;
use isotrope_matrix::vector::{self, combine};
use isotrope_matrix::{IntegerMatrix, Symmetric};
use isotrope_quadric::chord;
use isotrope_real::Pencil;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{FloorSqrt, ShrRound, Sign};
use malachite::base::rounding_modes::RoundingMode::Nearest;

/// Algorithm 16: from an approximation `target` of a real zero of `q` with `r` of this `sign`, to a
/// rational one. The chord from the rational zero `start` through a vector near the target ends
/// near the target; the coarsest rounding that works is taken. `None` if `target` is too rough,
/// or orthogonal to `start`.
pub(crate) fn approximate(
    [q, r]: [&Symmetric; 2],
    start: &[Integer],
    target: &[Integer],
    sign: Ordering,
    random: &mut Random,
) -> Option<Vec<Integer>> {
    let length = vector::bits(target);
    let precisions = std::iter::successors(Some(2), |kept| Some(kept + 1 + kept / 8));
    precisions.take_while(|&kept| kept < length).find_map(|kept| {
        checkpoint();
        // Dithering makes the result generic at every prime.
        let round =
            |x: &Integer| ((x + random.integer(length - kept)).shr_round(length - kept, Nearest)).0;
        let zero = chord(q, start, &target.iter().map(round).collect::<Vec<_>>());
        (r.value(&zero).sign() == sign).then_some(zero)
    })
}

/// A real zero of `q`, on the plane of two witnesses or a witness itself.
pub(crate) struct RealZero {
    /// An approximation, to twice the length of the forms.
    pub(crate) zero: Vec<Integer>,
    /// The indices of those witnesses.
    pub(crate) between: [usize; 2],
}

/// A real zero of `q` at which `r` has this sign, from `witnesses`: vectors whose values under the
/// two forms surround the origin. It costs far less than Algorithms 12 to 15.
///
/// If `q(x) > 0 > q(y)`, their plane holds two real zeros of `q`. If the segment between the values
/// of `x` and `y` crosses `q = 0` where `r` has this sign, so has `r` at one of the two.
pub(crate) fn real_zero(
    [q, r]: [&Symmetric; 2],
    witnesses: &IntegerMatrix,
    sign: Ordering,
) -> Option<RealZero> {
    let gram = q.restrict(witnesses);
    let precision = 2 * (gram.bits() + r.bits() + witnesses.bits()) + 64;
    let count = gram.size();
    let on_quadric = (0..count).filter(|&i| gram[(i, i)] == 0).map(|i| RealZero {
        zero: witnesses.row(i).iter().map(|x| x << precision).collect(),
        between: [i, i],
    });
    let pairs = (0..count).flat_map(|i| (0..count).map(move |j| (i, j)));
    let crossings =
        pairs.filter(|&(i, j)| gram[(i, i)] > 0 && gram[(j, j)] < 0).flat_map(|(i, j)| {
            let (a, b, c) = (&gram[(i, i)], &gram[(i, j)], &gram[(j, j)]);
            let root = ((b * b - a * c) << (2 * precision)).floor_sqrt();
            let (x, y) = (witnesses.row(i), witnesses.row(j));
            [-&root, root].map(|root| RealZero {
                zero: combine(&(root - (b << precision)), x, &(a << precision), y),
                between: [i, j],
            })
        });
    crossings.chain(on_quadric).find(|found| r.value(&found.zero).sign() == sign)
}

/// The witnesses of a pair, if it has smooth real zeros.
pub(crate) fn witnesses([q, r]: [&Symmetric; 2]) -> Option<IntegerMatrix> {
    Pencil::new(q.clone(), r.clone()).ok()?.witnesses()
}

/// The sign that `r` has not at `x`.
pub(crate) fn opposite_sign(r: &Symmetric, x: &[Integer]) -> Ordering {
    if r.value(x) > 0 { Ordering::Less } else { Ordering::Greater }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With the target orthogonal to `e₁`, step 3 of Algorithm 16 returns a vector off the quadric.
    #[test]
    fn a_target_orthogonal_to_the_start_never_gives_a_false_zero() {
        let entry = |i, j| {
            if (i, j) == (0, 1) {
                1
            } else if i == j {
                [0, 0, 1, -1, 1][i]
            } else {
                0
            }
        };
        let q = Symmetric::from_fn(5, |i, j| entry(i, j).into());
        let r = Symmetric::diagonal([1, 2, -3, -4, 5]);
        let target = [0, 0, 1_000_000_000, 1_414_213_562, 1_000_000_000].map(Integer::from);
        let from = |start: [i64; 5]| {
            approximate(
                [&q, &r],
                &start.map(Integer::from),
                &target,
                Ordering::Less,
                &mut Random::new(0),
            )
        };
        let is_right = |z: Vec<Integer>| q.value(&z) == 0 && r.value(&z) < 0;
        assert!(from([1, 0, 0, 0, 0]).is_none_or(is_right));
        assert!(from([2, 1, 0, 2, 0]).is_some_and(is_right));
    }
}
