//! A point is planted, and the pair disguised. No descent may deny it.

use isotrope_arith::Random;
use isotrope_curve::{Descent, Goal, Integer, JacobianMap, Refusal, Solver, Status};
use isotrope_matrix::vector::primitive;
use proptest::prelude::*;

use crate::pairs::{Pair, blocks, concordant, disguised, finite, is_on, quartic, vector};

/// A pair through `x`, whose last coordinate is 1. If `mixed` is 0, it is diagonal.
fn through(x: [i64; 4], entries: [[i64; 5]; 2], mixed: i64) -> Pair {
    blocks(entries.map(|[a, b, c, d, e]| {
        let [b, e] = [b * mixed, e * mixed];
        let rest = a * x[0] * x[0]
            + 2 * b * x[0] * x[1]
            + c * x[1] * x[1]
            + d * x[2] * x[2]
            + 2 * e * x[2];
        [a, b, c, d, e, -rest]
    }))
}

fn entries() -> impl Strategy<Value = [[i64; 5]; 2]> {
    prop::array::uniform2(prop::array::uniform5(-6..7i64))
}

proptest! {
    #![proptest_config(ProptestConfig { cases: ProptestConfig::default().cases / 4, ..ProptestConfig::default() })]

    #[test]
    fn a_hidden_point_is_never_denied(
        x in prop::array::uniform3(-60..60i64), entries in entries(), mixed in 0..2i64, bits in 1..40u64, seed: u64,
    ) {
        let pair = disguised(&through([x[0], x[1], x[2], 1], entries, mixed), bits, &mut Random::new(seed));
        let mut descent = match Descent::new(pair.each_ref(), &[], &Solver::new().seed(seed)) {
            Err(Refusal::NotACurve) => return Ok(()),
            other => other.unwrap(),
        };
        let status = descent.advance(Goal::AnyPoint, 1 << 20);
        let is_denied = matches!(status, Status::Finite { .. });
        prop_assert!(!is_denied);
        prop_assert!(descent.points().take(20).all(|x| is_on(&pair, &x)));
    }

    #[test]
    fn a_known_point_is_listed_or_starts_an_endless_list(
        x in prop::array::uniform3(-3..4i64), entries in entries(), mixed in 0..2i64,
    ) {
        let x = [x[0], x[1], x[2], 1];
        let pair = through(x, entries, mixed);
        let known = [vector([0; 4]), vector([1, 2, 3, 40]), vec![Integer::from(1)], vector(x.map(|c| -2 * c))];
        let mut descent = match Descent::new(pair.each_ref(), &known, &Solver::new()) {
            Err(Refusal::NotACurve) => return Ok(()),
            other => other.unwrap(),
        };
        let status = descent.advance(Goal::InfinitelyMany, 0);
        let points: Vec<_> = descent.points().take(100).collect();
        prop_assert!(points.contains(&primitive(vector(x))) && points.iter().all(|x| is_on(&pair, x)));
        prop_assert_eq!(status == Status::Infinite, points.len() > 16);
        let map = JacobianMap::new(pair.each_ref(), descent.jacobian().curve()).unwrap();
        prop_assert!(map.image(&vector(x)).is_some());
        if let Status::Finite { certificate, .. } = status {
            prop_assert_eq!(certificate.check(pair.each_ref()).unwrap().len(), points.len());
        }
    }

    /// `y² = a·x⁴ + c·x² + e` with a point whose `x` has a height in the thousands.
    #[test]
    fn a_far_point_is_never_denied(l in 1..3000i64, a in -20..20i64, c in -20..20i64, y in 1..1000i64) {
        let pair = quartic([a, 0, c, 0, y * y - a * l.pow(4) - c * l * l]);
        if let Ok(mut descent) = Descent::new(pair.each_ref(), &[], &Solver::new()) {
            let is_denied = matches!(descent.advance(Goal::AnyPoint, 0), Status::Finite { .. });
            prop_assert!(!is_denied);
        }
    }
}

#[test]
fn a_disguise_changes_no_count() {
    let random = &mut Random::new(1);
    let no_ruling = blocks([[-1, 4, -9, 2, 7, 9], [-4, 5, 9, -7, -3, 8]]);
    let cases = [
        (concordant(17, -17), 4),
        (quartic([2, 0, 0, 0, -34]), 0),
        (no_ruling, 0),
        (concordant(81, 256), 16),
    ];
    for (pair, count) in cases {
        for bits in [2, 30, 200] {
            assert_eq!(finite(&disguised(&pair, bits, random)).0.len(), count);
        }
    }
}
