//! The lists are held to brute force, and the long answers to known values.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use isotrope_arith::{Effort, Factorizer, primes_up_to};
use isotrope_matrix::{IntegerMatrix, vector};
use malachite::base::num::arithmetic::traits::Pow;
use malachite::{Integer, Natural};
use proptest::prelude::*;

use super::branches::Factor;
use super::frame::Point;
use super::members::rays;
use super::{Family, Plane};
use crate::interval::Interval;
use crate::outcome::Undecided;
use crate::signs::Signs;

fn factor(n: &Natural) -> Result<Vec<Natural>, Natural> {
    let found = Factorizer::new().effort(Effort::Quick).factor(n);
    if !found.is_complete() {
        return Err(found.cofactor().clone());
    }
    Ok(found.primes().iter().map(|(p, _)| p.get().clone()).collect())
}

fn refuse(n: &Natural) -> Result<Vec<Natural>, Natural> {
    Err(n.clone())
}

fn plane(coefficients: [i64; 6]) -> Plane {
    Plane::new(coefficients.map(Integer::from))
}

/// x² − dy² = n.
fn pell(d: impl Into<Integer>, n: impl Into<Integer>) -> Plane {
    Plane::new([1.into(), 0.into(), -d.into(), 0.into(), 0.into(), -n.into()])
}

fn point<const N: usize>(x: [i64; N]) -> Point {
    x.map(Integer::from).to_vec()
}

fn solves(coefficients: [i64; 6], point: &[Integer]) -> bool {
    let [x, y] = point else { return false };
    let monomials = [x * x, x * y, y * y, x.clone(), y.clone(), Integer::from(1)];
    vector::dot(&coefficients.map(Integer::from), &monomials) == 0
}

fn brute_force([a, b, c, d, e, f]: [i64; 6], height: i64) -> Vec<[i64; 2]> {
    let pairs = (-height..=height).flat_map(|x| (-height..=height).map(move |y| [x, y]));
    pairs.filter(|[x, y]| (a * x + b * y + d) * x + (c * y + e) * y + f == 0).collect()
}

fn sorted(points: impl IntoIterator<Item = Point>) -> Vec<Point> {
    let mut points: Vec<_> = points.into_iter().collect();
    points.sort();
    points
}

fn in_box(plane: &Plane, factor: Factor, height: u64) -> Vec<Point> {
    let mut points = Vec::new();
    let mut keep = |x| {
        points.push(x);
        ControlFlow::Continue(())
    };
    assert!(plane.in_box(factor, &height.into(), &mut keep).unwrap().is_continue());
    sorted(points)
}

fn members_up_to(families: &[Family], height: u64) -> Vec<Point> {
    let range = Interval::within(height.into());
    sorted(families.iter().flat_map(|family| rays(family.clone(), &range)).flatten())
}

/// Equations of every kind. Most have a planted solution, and many a prime that is repeated.
fn equations() -> impl Strategy<Value = [i64; 6]> {
    let small = || -6i64..=6;
    let quadratic_part = prop_oneof![
        3 => [small(), small(), small()],
        1 => [small(), small(), small(), small()].prop_map(|[p, q, r, s]| [p * r, p * s + q * r, q * s]),
        1 => [small(), small()].prop_map(|[p, q]| [p * p, 2 * p * q, q * q]),
    ];
    let scale = || prop::sample::select(vec![1i64, 1, 1, 2, 3, 4, 5, 6, 9]);
    let linear_part = prop_oneof![Just([0, 0]), [-20i64..=20, -20i64..=20]];
    let offset = prop_oneof![3 => Just(0), 1 => -30i64..=30];
    let general =
        (quadratic_part, [scale(), scale()], linear_part, [-12i64..=12, -12..=12], offset)
            .prop_map(|([a, b, c], [g, s], [d, e], [x, y], offset)| {
                let [a, b, c] = [g * a, g * b * s, g * c * s * s];
                [a, b, c, d, e, offset - (a * x + b * y + d) * x - (c * y + e) * y]
            });
    let two_lines = prop::array::uniform6(small()).prop_map(|[p, q, r, s, t, u]| {
        [p * s, p * t + q * s, q * t, p * u + r * s, q * u + r * t, r * u]
    });
    prop_oneof![8 => general, 1 => two_lines].prop_filter("no curve", |f| *f != [0; 6])
}

proptest! {
    #[test]
    fn every_list_agrees_with_brute_force(f in equations()) {
        let expected = sorted(brute_force(f, 60).into_iter().map(point));
        let plane = plane(f);
        prop_assert_eq!(&in_box(&plane, &mut factor, 60), &expected);
        prop_assert_eq!(&in_box(&plane, &mut refuse, 60), &expected);
        let families = plane.families(&mut factor).unwrap();
        prop_assert_eq!(&members_up_to(&families, 60), &expected);
        for family in &families {
            prop_assert!((-2..=2).all(|k| solves(f, &family.member(k))));
        }
        let first = plane.point(&mut factor).unwrap();
        prop_assert_eq!(first.is_none(), families.is_empty());
        prop_assert!(first.is_none_or(|x| solves(f, &x)));
        let count = plane.finite(&mut factor).unwrap().map(|points| points.len());
        prop_assert_eq!(count.is_some(), families.iter().all(Family::is_finite));
        prop_assert!(count.is_none_or(|count| count == families.len()));
    }

    #[test]
    fn the_orbits_fill_a_large_box_as_the_convergents_do(f in equations()) {
        let families = plane(f).families(&mut factor).unwrap();
        if matches!(families.first(), None | Some(Family::Orbit(_))) {
            let listed = in_box(&plane(f), &mut factor, u64::MAX);
            prop_assert_eq!(listed, members_up_to(&families, u64::MAX));
        }
    }

    #[test]
    fn the_stream_gives_wanted_solutions_and_ends_only_after_all(f in equations()) {
        for wanted in [Signs::Any, Signs::Nonzero, Signs::Positive] {
            let is_wanted = |x: &Point| match wanted {
                Signs::Any => true,
                Signs::Nonzero => x.iter().all(|c| *c != 0),
                Signs::Positive => x.iter().all(|c| *c > 0),
            };
            let stream = plane(f).solutions(&mut factor, wanted);
            let given: Vec<_> = stream.take(12).map(Result::unwrap).collect();
            prop_assert!(given.iter().all(|x| solves(f, x) && is_wanted(x)));
            prop_assert_eq!(given.iter().collect::<BTreeSet<_>>().len(), given.len());
            if given.len() < 12 {
                let mut all = brute_force(f, 60).into_iter().map(point).filter(is_wanted);
                prop_assert!(all.all(|x| given.contains(&x)));
            }
        }
    }

    #[test]
    fn an_embedded_plane_is_listed_in_the_outer_coordinates(
        f in equations(),
        [p, q, r, s, t] in prop::array::uniform5(-3i64..=3),
    ) {
        let rows = vec![point([p, 2, 0]), point([q, r, 3])];
        let plane = plane(f).embedded(&point([s, t, 1]), &IntegerMatrix::from_rows(rows).unwrap());
        let image = |[x, y]: [i64; 2]| [s + p * x + q * y, t + 2 * x + r * y, 1 + 3 * y];
        let images = brute_force(f, 60).into_iter().map(image);
        let expected = sorted(images.filter(|x| x.iter().all(|c| c.abs() <= 50)).map(point));
        prop_assert_eq!(&in_box(&plane, &mut factor, 50), &expected);
        prop_assert_eq!(&in_box(&plane, &mut refuse, 50), &expected);
        prop_assert_eq!(&members_up_to(&plane.families(&mut factor).unwrap(), 50), &expected);
    }

    #[test]
    fn a_planted_solution_of_a_longer_cycle_is_in_an_orbit(
        [a, b, c] in prop::array::uniform3(-3000i64..=3000),
        [x, y] in [-100_000i64..=100_000, -100_000..=100_000],
    ) {
        let f = [a, b, c, 0, 0, -(a * x + b * y) * x - c * y * y];
        prop_assume!(f[5] != 0 && b * b != 4 * a * c);
        let families = plane(f).families(&mut factor).unwrap();
        prop_assert!(families.iter().all(|family| solves(f, &family.member(1))));
        prop_assert!(members_up_to(&families, 100_000).contains(&point([x, y])));
    }
}

fn least_positive(plane: &Plane) -> Point {
    plane.solutions(&mut factor, Signs::Positive).next().unwrap().unwrap()
}

#[test]
fn pell_has_its_known_least_solutions() {
    assert_eq!(least_positive(&pell(61, 1)), point([1_766_319_049, 226_153_980]));
    assert_eq!(least_positive(&pell(61, -1)), point([29718, 3805]));
    assert_eq!(least_positive(&pell(5, 4)), point([3, 1]));
    assert_eq!(pell(34, -1).point(&mut factor), Ok(None));
    // Archimedes' cattle.
    assert_eq!(least_positive(&pell(410_286_423_278_424_u64, 1))[0].to_string().len(), 103_273);
}

#[test]
fn a_long_discriminant_with_a_short_period_is_solved() {
    let m = Integer::from(10).pow(40);
    assert_eq!(least_positive(&pell(&m * &m + Integer::from(1), -1)), [m.clone(), 1.into()]);
    let unit = [&m * &m - Integer::from(1), m.clone()];
    assert_eq!(least_positive(&pell(&m * &m - Integer::from(2), 1)), unit);
    // The period of 4ᵏ + 6·2ᵏ + 1 grows with k, and here takes several strides.
    let d = Integer::from(4).pow(70) + (Integer::from(6) << 70u32) + Integer::from(1);
    let [x, y] = &least_positive(&pell(d.clone(), 1))[..] else { panic!() };
    assert_eq!(x * x - d * y * y, 1);
}

#[test]
fn a_cycle_beyond_the_limit_still_gives_its_low_points() {
    let d = 1_234_567_890_123_456_811_i64;
    let plane = pell(d, 1);
    assert_eq!(plane.point(&mut factor), Ok(Some(point([1, 0]))));
    assert_eq!(in_box(&plane, &mut factor, u64::MAX), [point([-1, 0]), point([1, 0])]);
    let given: Vec<_> = plane.solutions(&mut factor, Signs::Any).collect();
    let why =
        Undecided::Limit { what: "steps in the period of the continued fraction", most: 1 << 24 };
    assert_eq!(given, [Ok(point([1, 0])), Ok(point([-1, 0])), Err(why)]);
}

#[test]
fn a_square_in_the_discriminant_does_not_multiply_the_orbits() {
    let p = Integer::from(1_000_000_007);
    let plane = pell(Integer::from(2) * &p * &p, Integer::from(7) * &p * &p);
    assert_eq!(plane.families(&mut factor).unwrap().len(), 4);
    assert_eq!(least_positive(&plane), point([3_000_000_021, 1]));
}

#[test]
fn too_many_branches_give_points_but_no_list() {
    let primes = primes_up_to(1000).into_iter().map(|p| p.get().clone());
    let n: Natural = primes.filter(|p| p % Natural::from(4u32) == 1u32).product();
    let circle = pell(-1, n.clone());
    assert!(matches!(
        circle.finite(&mut factor),
        Err(Undecided::Limit { what: "cases to go through", .. })
    ));
    let given: Vec<_> = circle.solutions(&mut factor, Signs::Positive).take(50).collect();
    assert_eq!(given.len(), 50);
    assert!(given.into_iter().map(Result::unwrap).all(|x| vector::dot(&x, &x) == n));
}

#[test]
fn a_high_power_has_all_its_representations() {
    let n = Integer::from(5).pow(300) * Integer::from(6).pow(40);
    let points = pell(-1, n.clone()).finite(&mut factor).unwrap().unwrap();
    assert_eq!(points.iter().collect::<BTreeSet<_>>().len(), 4 * 301);
    assert!(points.iter().all(|x| vector::dot(x, x) == n));
}

#[test]
fn a_number_that_resists_is_never_taken_for_a_proof() {
    let why = Undecided::unfactored(21u32.into());
    assert_eq!(pell(-1, 21).point(&mut refuse), Err(why.clone()));
    assert_eq!(pell(1, 21).finite(&mut refuse), Err(why));
    assert_eq!(pell(1, 21).point(&mut refuse), Ok(Some(point([11, 10]))));
    let too_few = &mut |_: &Natural| Ok(vec![3u32.into()]);
    assert_eq!(pell(-1, 21).finite(too_few), Err(Undecided::unfactored(7u32.into())));
}

#[test]
fn a_far_window_of_positive_solutions_is_found() {
    // y = 4 − (x − 10⁹)².
    let parabola = plane([1, 0, 0, -2_000_000_000, 1, 10i64.pow(18) - 4]);
    let mut stream = parabola.solutions(&mut factor, Signs::Positive);
    let expected = [[999_999_999, 3], [1_000_000_000, 4], [1_000_000_001, 3]].map(point);
    assert_eq!(sorted(stream.by_ref().map(Result::unwrap)), expected);
    assert!(stream.is_infinite());
}

#[test]
fn a_thin_ellipse_needs_no_factoring() {
    let d = Integer::from(10).pow(80) + Integer::from(7);
    let x = Integer::from(3).pow(85);
    let n = &x * &x + &d * Integer::from(100 * 100);
    let points = pell(-d, n).finite(&mut refuse).unwrap().unwrap();
    assert_eq!((points.len(), &points[0]), (4, &vec![x, 100.into()]));
}

#[test]
fn a_parabola_over_a_high_power_has_two_families() {
    // x² + 7 = 2²⁰⁰⁰⁰·y.
    let power = Integer::from(1) << 20_000u32;
    let parabola = Plane::new([1.into(), 0.into(), 0.into(), 0.into(), -&power, 7.into()]);
    let families = parabola.families(&mut factor).unwrap();
    assert_eq!(families.len(), 2);
    for [x, y] in families.iter().map(|family| <[_; 2]>::try_from(family.member(1)).unwrap()) {
        assert_eq!(&x * &x + Integer::from(7), y * &power);
    }
}

#[test]
fn a_guess_at_the_primes_finds_points_and_proves_nothing() {
    let p = Integer::from(2).pow(255) - Integer::from(19);
    let n = &p * Integer::from(90);
    let found = pell(-1, n.clone()).point(&mut refuse).unwrap().unwrap();
    assert_eq!(vector::dot(&found, &found), n);
    for composite in [&p * &p, &p * Integer::from(1009), &p * Integer::from(103 * 103)] {
        assert!(matches!(
            pell(-1, composite.clone()).point(&mut refuse),
            Err(Undecided::Unfactored { .. })
        ));
        assert!(pell(1, composite).point(&mut refuse).unwrap().is_some());
    }
}

proptest! {
    #[test]
    fn a_composite_that_is_taken_for_a_prime_gives_no_false_point(
        powers in prop::array::uniform5(0u64..3),
        [s, t] in prop::array::uniform2(0u64..3),
    ) {
        let [p, q] = [(1u64 << 61) - 1, 1_000_000_000_000_000_009].map(Integer::from);
        let [a, b, c, m, n] = powers.map(|k| (&p).pow(k));
        let [b, c] = [b * Integer::from(s), c * &p * &p * (&q).pow(t) * Integer::from(5)];
        let n = -(m * n * (&q).pow(s));
        let plane = Plane::new([a.clone(), b.clone(), c.clone(), 0.into(), 0.into(), n.clone()]);
        if let Ok(Some(point)) = plane.point(&mut refuse) {
            let [x, y] = [&point[0], &point[1]];
            prop_assert_eq!((a * x + b * y) * x + c * y * y + n, 0);
        }
    }
}
