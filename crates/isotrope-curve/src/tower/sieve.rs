//! A quick look for a point on a quartic.

use isotrope_matrix::vector;
use isotrope_pair::curve::BinaryQuartic;
use isotrope_search::quartic::QuarticSearch;
use malachite::Integer;
use malachite::base::num::conversion::traits::ExactFrom;
use malachite::base::num::factorization::traits::IsSquare;

/// Up to this height every pair is tried in double words, since preparing the sieve would take longer
/// than the rest of an easy descent.
pub(super) const TRIAL_HEIGHT: u64 = 24;

/// The height of the look at a minimal quartic.
pub(crate) const SIEVE_HEIGHT: u64 = 300;

/// With coefficients of this length, the values that are tried fit in a double word.
const TRIAL_BITS: u64 = 100;

/// An `(l : m)` up to this height at which `g` is a square.
pub(crate) fn sieve(g: &BinaryQuartic, height: u64) -> Option<[Integer; 2]> {
    let mut covered = 0;
    if vector::bits(g.coefficients()) <= TRIAL_BITS {
        covered = height.min(TRIAL_HEIGHT);
        let point = by_trial(g.coefficients().each_ref().map(i128::exact_from), covered.into());
        if point.is_some() || covered == height {
            return point.map(|point| point.map(Integer::from));
        }
    }
    let search = QuarticSearch::new(g.coefficients());
    search.first(covered + 1..=height, |l, m, _| Some([l.into(), m.into()]))
}

/// The lowest point, whose coordinates are therefore coprime.
fn by_trial([e, d, c, b, a]: [i128; 5], height: i128) -> Option<[i128; 2]> {
    let is_point = |&[l, m]: &[i128; 2]| {
        let value = (a * l * l + b * l * m + c * m * m) * l * l + (d * l + e * m) * m * m * m;
        u128::try_from(value).is_ok_and(is_square)
    };
    let is_even = b == 0 && d == 0;
    let of_height =
        |h: i128| (if is_even { 0 } else { -h }..=h).flat_map(move |k| [[k, h], [h, k]]);
    (1..=height).flat_map(of_height).find(is_point)
}

fn is_square(n: u128) -> bool {
    u64::try_from(n).map_or_else(|_| n.isqrt().pow(2) == n, |word| word.is_square())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn a_point_is_found_if_the_sieve_has_one(g in prop::array::uniform5(-40..40i64), shift in 0..60u64) {
            let g = BinaryQuartic::new(g.map(|c| Integer::from(c) << (2 * shift)));
            let expected = QuarticSearch::new(g.coefficients()).first(1..=40, |_, _, _| Some(()));
            let found = sieve(&g, 40);
            prop_assert_eq!(found.is_some(), expected.is_some());
            prop_assert!(found.is_none_or(|[l, m]| isotrope_poly::quadratic::square_root(&g.value(&l, &m)).is_some()));
        }
    }
}
