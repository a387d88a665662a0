//! Curves whose answers are known.

use std::collections::HashSet;
use std::time::Duration;

use isotrope_arith::{Control, primes_up_to};
use isotrope_curve::{
    Descent, Effort, EllipticCurve, Goal, Integer, Jacobian, JacobianMap, Natural, Rational,
    Refusal, Solver, Status, Symmetric,
};

use crate::pairs::{HEIGHT, Pair, concordant, descent, finite, is_on, quartic, vector};

/// Tunnell's criterion. It is necessary for a congruent number, and is known to suffice this far.
fn is_congruent(n: i64) -> bool {
    let (n, a) = if n % 2 == 0 { (n / 2, 4) } else { (n, 2) };
    let count = |c: i64| {
        let range = || -20..=20i64;
        let triples =
            range().flat_map(|x| range().flat_map(move |y| range().map(move |z| (x, y, z))));
        triples.filter(|(x, y, z)| a * x * x + y * y + c * z * z == n).count()
    };
    count(8) == 2 * count(32)
}

#[test]
fn congruent_numbers_agree_with_tunnell() {
    for n in (1..300).filter(|n| (2..18).all(|p| n % (p * p) != 0)) {
        let pair = concordant(n, -n);
        let mut descent =
            Descent::new(pair.each_ref(), &[vector([1, 1, 1, 0])], &Solver::new()).unwrap();
        match descent.advance(Goal::InfinitelyMany, HEIGHT) {
            Status::Infinite => {
                let point = descent.points().find(|x| x[3] != 0).unwrap();
                assert!(is_congruent(n) && is_on(&pair, &point), "{n}");
            }
            Status::Finite { points, certificate } => {
                assert!(!is_congruent(n) && points.len() == 4, "{n}");
                assert_eq!(certificate.check(pair.each_ref()), Ok(points));
            }
            _ => panic!("{n} is open"),
        }
    }
}

#[test]
fn finite_lists_have_the_order_of_the_torsion() {
    let four_squares = [Symmetric::diagonal([1, -2, 1, 0]), Symmetric::diagonal([0, 1, -2, 1])];
    let cases = [
        (quartic([2, 0, 0, 0, -34]), 0),
        (quartic([0, 1, 0, 257, 0]), 2),
        (quartic([1, 0, 0, 0, 1]), 4),
        (quartic([0, 1, 0, 0, 1]), 6),
        (four_squares, 8),
        (quartic([0, 1, 25, -512, 0]), 10),
        (quartic([0, 1, -183, 9216, 0]), 12),
        (concordant(-27, -32), 12),
        (concordant(81, 256), 16),
    ];
    for (pair, count) in cases {
        assert_eq!(finite(&pair).0.len(), count, "{pair:?}");
    }
}

#[test]
fn the_generator_of_bremner_and_cassels_is_found_by_rising_heights() {
    let pair = quartic([0, 1, 0, 877, 0]);
    let mut descent = descent(&pair);
    assert_eq!(descent.advance(Goal::InfinitelyMany, 0), Status::Open);
    assert!(!descent.is_exhausted() && descent.points().count() == 2);
    assert_eq!(descent.advance(Goal::InfinitelyMany, HEIGHT), Status::Infinite);
    let root: Integer = "612776083187947368101".parse().unwrap();
    let mut xs = descent
        .points()
        .take(6)
        .filter(|x| x[2] != 0)
        .map(|x| Rational::from_integers_ref(&x[1], &x[2]));
    assert!(xs.any(|x| x.to_numerator() == &root * &root));
}

#[test]
fn ranks_are_those_of_ellrank() {
    for (a, b, rank) in [
        (0, 17, 0),
        (37, 160, 0),
        (-3, -990, 1),
        (0, -82, 3),
        (0, -1254 * 1254, 3),
        (0, -29274 * 29274, 4),
    ] {
        let mut jacobian =
            Jacobian::new(&EllipticCurve::new(a.into(), b.into()).unwrap(), &Solver::new())
                .unwrap();
        let [least, greatest] = jacobian.rank_bounds();
        assert!(least == 0 && greatest >= rank);
        jacobian.search(HEIGHT);
        assert_eq!(jacobian.rank_bounds(), [rank; 2], "a = {a}, b = {b}");
    }
}

#[test]
fn points_are_distinct_and_reach_all_the_low_ones() {
    let pair = concordant(34, -34);
    let mut descent = descent(&pair);
    descent.search_generators(HEIGHT);
    let points: HashSet<_> = descent.points().take(200).collect();
    assert!(points.len() == 200 && points.iter().all(|x| is_on(&pair, x)));
    for low in [[145, 161, 127, 12], [353, 497, 47, 60], [353, -497, 47, -60]] {
        assert!(points.contains(&vector(low)), "{low:?}");
    }
    let jacobian = descent.jacobian();
    let map = JacobianMap::new(pair.each_ref(), jacobian.curve()).unwrap();
    for x in &points {
        assert_eq!(jacobian.torsion().contains(&map.image(x).unwrap()), x[3] == 0);
    }
}

#[test]
fn refusals_tell_their_causes_apart() {
    let refusal = |pair: &Pair| {
        Descent::new(pair.each_ref(), &[], &Solver::new().effort(Effort::Quick)).err()
    };
    assert_eq!(refusal(&concordant(5, 5)), Some(Refusal::NotACurve));
    assert_eq!(
        refusal(&[Symmetric::diagonal([1, 1, -1]), Symmetric::diagonal([1, 2, -3])]),
        Some(Refusal::NotACurve)
    );
    assert_eq!(refusal(&quartic([0, 1, 0, 0, -2])), Some(Refusal::NoPointOfOrderTwo));
    assert_eq!(refusal(&quartic([3, 0, 0, 0, 3])), Some(Refusal::NotLocallySoluble));
    assert_eq!(refusal(&quartic([-1, 0, 0, 0, -1])), Some(Refusal::NotLocallySoluble));

    let area = |n: &Natural| {
        let n = Integer::from(n);
        [[1.into(), (-1).into(), 0.into(), n.clone()], [1.into(), 0.into(), (-1).into(), -n]]
            .map(Symmetric::diagonal)
    };
    let [p, q] = [89, 107].map(|bits| Natural::from((1u128 << bits) - 1));
    let pair = area(&(&p * &q));
    assert_eq!(refusal(&pair), Some(Refusal::Unfactored { cofactor: &p * q }));
    assert!(
        Descent::new(pair.each_ref(), &[], &Solver::new().effort(Effort::Quick).primes([p]))
            .is_ok()
    );

    let primorial: Natural = primes_up_to(800).iter().map(|p| p.get()).product();
    let curve = EllipticCurve::new(0.into(), primorial.into()).unwrap();
    assert_eq!(Jacobian::new(&curve, &Solver::new()).err(), Some(Refusal::TooManyPrimes));
}

#[test]
fn a_descent_can_be_shared() {
    fn is_shareable<T: Send + Sync + 'static>(_: &T) {}
    let descent = descent(&concordant(5, -5));
    is_shareable(&(descent.points(), descent));
}

#[test]
fn a_descent_that_was_cancelled_can_go_on() {
    for (pair, is_soluble) in
        [(concordant(157, -157), true), (quartic([3526, 0, 3440, 0, 1892]), false)]
    {
        for micros in [0, 100, 300, 1000, 3000, 10_000] {
            let mut descent = descent(&pair);
            let control = Control::new().timeout(Duration::from_micros(micros));
            if micros == 0 {
                control.cancel();
            }
            let first = control.run(|| descent.advance(Goal::InfinitelyMany, HEIGHT));
            assert!(micros > 0 || first.is_err());
            match descent.advance(Goal::InfinitelyMany, HEIGHT) {
                Status::Finite { certificate, .. } => {
                    assert_eq!(certificate.check(pair.each_ref()), Ok(Vec::new()))
                }
                status => assert!(is_soluble && status == Status::Infinite),
            }
        }
    }
}
