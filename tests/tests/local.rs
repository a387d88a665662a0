//! Solubility over ℝ and ℚₚ, through the public functions.

use std::sync::atomic::{AtomicU64, Ordering};

use isotrope::local::{LocalPoint, Places, Solubility, at, places};
use isotrope::{
    Answer, Cause, Control, Effort, Form, Integer, Natural, Obstruction, Options, Place, Prime,
    Problem, Symmetric, solve, verify,
};
use isotrope_arith::Random;
use isotrope_tests::families::{dense, matrix, plus, problem, scaled_problem};
use malachite::base::num::arithmetic::traits::{DivisibleBy, Pow};

fn finite(p: impl Into<Natural>) -> Place {
    Place::Finite(Prime::new(p.into()).unwrap())
}

fn padic(prime: impl Into<Natural>) -> Answer {
    Answer::Insoluble(Obstruction::Padic { prime: prime.into() })
}

fn listed(found: &Places) -> String {
    found.insoluble_at().iter().map(Place::to_string).collect::<Vec<_>>().join(" ")
}

fn point(problem: &Problem, place: &Place, precision: u64) -> LocalPoint {
    match at(problem, place, precision, &Options::new()) {
        Solubility::Soluble(point) => point,
        other => panic!("{other:?} at {place}"),
    }
}

fn diagonal<const N: usize>(coefficients: [i64; N]) -> Form {
    Form::diagonal(coefficients).unwrap()
}

fn mersenne(exponent: u32) -> Natural {
    (Natural::from(1u8) << exponent) - Natural::from(1u8)
}

/// A pair in 4 to 8 variables that fails at each prime of the squarefree `modulus`, all of which
/// must be 3 modulo 4, on a sublattice. Modulo it the forms are `x² + y²` and `z² + w²`.
fn failing(random: &mut Random, n: usize, modulus: &Natural) -> Problem {
    let modulus = Integer::from(modulus);
    let rows = matrix(random, n, n, 30);
    problem(&[0, 1].map(|k| {
        let weight = |i: usize| (&modulus).pow(i as u64 / 4) * Integer::from(i / 2 % 2 == k);
        let main = Symmetric::diagonal((0..n).map(weight));
        plus(&main, &modulus * &modulus, &dense(random, n, 5)).restrict(&rows)
    }))
}

#[test]
fn a_hidden_prime_settles_a_pair() {
    let random = &mut Random::new(1);
    for n in 4..=8 {
        for p in [2, 3, 61, 127].map(mersenne) {
            let problem = failing(random, n, &p);
            let found = places(&problem, &Options::new());
            assert!(found.is_complete() && found.insoluble_at().contains(&finite(p.clone())));
            assert_eq!(verify(&problem, &padic(p)), Ok(()));
            assert!(matches!(solve(&problem, &Options::new()), Answer::Insoluble(_)));
        }
    }
}

#[test]
fn an_unfactored_cofactor_is_reported_and_primes_help() {
    let (random, [p, q]) = (&mut Random::new(2), [107, 127].map(mersenne));
    let problem = failing(random, 5, &(&p * &q * Natural::from(7u8)));
    let quick = Options::new().effort(Effort::Quick);
    let found = places(&problem, &quick);
    assert!(!found.is_complete() && found.insoluble_at().contains(&finite(7u8)));
    assert!(found.cofactor().unwrap().divisible_by(&p * &q));
    assert!(matches!(solve(&problem, &quick), Answer::Insoluble(_)));

    let helped = places(&problem, &quick.primes([p.clone()]));
    assert!(helped.is_complete() && helped.insoluble_at().ends_with(&[finite(p), finite(q)]));
}

#[test]
fn a_factoring_that_is_cancelled_names_its_number() {
    let hard = mersenne(521) * mersenne(607);
    let coefficients = [1.into(), 1.into(), -Integer::from(&hard)];
    let problem = problem(&[Symmetric::diagonal(coefficients)]);
    // Cancels long after the quick steps, in a factoring that would never end.
    let polls = AtomicU64::new(0);
    let control = Control::new().until(move || polls.fetch_add(1, Ordering::Relaxed) > 3000);
    let found = places(&problem, &Options::new().effort(Effort::Unlimited).control(control));
    assert_eq!(found.untested().unwrap().cause(), Some(Cause::Timeout));
    assert_eq!(found.cofactor(), Some(&hard));
}

/// At these primes `verify` enumerates residues, so this holds the solver to a separate method.
#[test]
fn the_verifier_agrees_with_the_solver() {
    let (random, mut failures) = (&mut Random::new(3), 0);
    for (n, p) in
        [(3, 2u8), (3, 5), (4, 2), (4, 3), (4, 5), (4, 13), (5, 2), (5, 3), (6, 2), (8, 2)]
    {
        for _ in 0..120 {
            let mut entry = |_, _| Integer::from(p).pow(random.below(3) as u64) * random.integer(7);
            let problem = problem(&[(); 2].map(|()| Symmetric::from_fn(n, &mut entry)));
            let fails = at(&problem, &finite(p), 1, &Options::new()) == Solubility::Insoluble;
            assert_eq!(verify(&problem, &padic(p)).is_ok(), fails, "{problem:?} at {p}");
            assert_eq!(
                places(&problem, &Options::new()).insoluble_at().contains(&finite(p)),
                fails
            );
            failures += usize::from(fails);
        }
    }
    assert!(failures > 100);
}

#[test]
fn false_claims_are_rejected() {
    let fails_at_three = failing(&mut Random::new(4), 4, &3u8.into());
    assert_eq!(verify(&fails_at_three, &padic(3u8)), Ok(()));
    let huge = mersenne(1_000_003);
    for number in [0u32, 1, 9, 15, 1009].map(Natural::from).into_iter().chain([huge]) {
        assert!(verify(&fails_at_three, &padic(number)).is_err());
    }
    // The only zeros of these are singular, or the forms are not independent.
    let norm = diagonal([1, 1, 0, 0, 0]);
    for other in [diagonal([0, 0, 1, 1, -2]), diagonal([2, 2, 0, 0, 0]), diagonal([0; 5])] {
        let problem = Problem::new(vec![norm.clone(), other]).unwrap();
        assert!([3u32, 1019].iter().all(|&p| verify(&problem, &padic(p)).is_err()));
    }
}

#[test]
fn one_form_fails_where_the_solver_says() {
    let random = &mut Random::new(5);
    for n in [3, 3, 4, 5].into_iter().cycle().take(80) {
        let problem = problem(&[dense(random, n, 4).restrict(&matrix(random, n, n, 3))]);
        let found = places(&problem, &Options::new());
        assert!(found.is_complete());
        match solve(&problem, &Options::new()) {
            Answer::Insoluble(Obstruction::Local { primes }) => {
                assert_eq!(
                    found.insoluble_at(),
                    primes.into_iter().map(finite).collect::<Vec<_>>()
                );
            }
            Answer::Insoluble(_) => assert_eq!(found.insoluble_at()[0], Place::Real),
            _ => assert_eq!(listed(&found), ""),
        }
    }
}

#[test]
fn finitely_many_points_fail_at_no_prime_or_at_infinitely_many() {
    let root_of_two = places(&Problem::affine(vec![diagonal([1, -2])]).unwrap(), &Options::new());
    assert!(root_of_two.is_infinite() && !root_of_two.is_complete());
    assert!(listed(&root_of_two).starts_with("2 3 5 11 13 19 29"));

    // y = x² and xy = 2 meet in a rational point only at infinity.
    let conics = [[[2, 0, 0], [0, 0, -1], [0, -1, 0]], [[0, 1, 0], [1, 0, 0], [0, 0, -4]]];
    let projective = problem(&conics.map(|rows| Symmetric::new(rows.into()).unwrap()));
    let found = places(&projective, &Options::new());
    assert!(found.is_complete() && found.insoluble_at().is_empty());
    let found = places(&Problem::affine(projective.forms().to_vec()).unwrap(), &Options::new());
    assert!(found.is_infinite() && listed(&found).starts_with("2 3 7 13 19 37"));
}

/// Lind and Reichardt's `2y² = x⁴ − 17` has points everywhere locally, and no rational one.
#[test]
fn a_counterexample_to_the_hasse_principle_is_soluble_everywhere() {
    let curve = Problem::curve(diagonal([0, 2, -1, 17]), 0).unwrap();
    let found = places(&curve, &Options::new());
    assert!(found.is_complete() && found.insoluble_at().is_empty());
    for p in [2u32, 3, 17, 1_000_003] {
        let point = point(&curve, &finite(p), 500);
        let (x, modulus) = (point.coordinates(), Integer::from(p).pow(point.precision()));
        assert!(curve.forms().iter().all(|form| form.gram().value(x).divisible_by(&modulus)));
        assert!(point.precision() >= 500 && !(&x[3]).divisible_by(&modulus));
    }
    let answer = solve(&curve, &Options::new().height(50));
    assert!(matches!(answer, Answer::Insoluble(isotrope::Obstruction::Descent { .. })));
}

#[test]
fn linear_equations_are_honoured() {
    // x² + y² + z² = 22 on the plane z = 1, and on no plane at all.
    let sphere = || Problem::affine(vec![diagonal([1, 1, 1, -22])]).unwrap();
    let plane = |z: i64| [0, 0, 1, -z].map(Into::into).to_vec();
    let circle = sphere().with_linear(vec![plane(1)]).unwrap();
    assert_eq!(listed(&places(&circle, &Options::new())), "3 7");
    for place in [Place::Real, finite(5u8)] {
        let point = point(&circle, &place, 20);
        assert!(point.coordinates()[2] == point.coordinates()[3] && point.coordinates()[3] != 0);
    }
    let empty = sphere().with_linear(vec![plane(1), plane(2)]).unwrap();
    assert!(places(&empty, &Options::new()).is_infinite());
    assert_eq!(at(&empty, &Place::Real, 10, &Options::new()), Solubility::Insoluble);
}

#[test]
fn a_cancellation_claims_nothing() {
    let (problem, control) = (failing(&mut Random::new(6), 4, &7u8.into()), Control::new());
    control.cancel();
    let options = Options::new().control(control);
    let found = places(&problem, &options);
    assert!(!found.is_complete() && !found.is_infinite() && found.untested().is_some());
    assert!(matches!(at(&problem, &finite(7u8), 10, &options), Solubility::Unknown(_)));
}

#[test]
fn many_variables_are_soluble_beside_a_member_of_low_rank() {
    let (n, random) = (40, &mut Random::new(7));
    let low =
        |diagonal: &[i64]| Symmetric::diagonal((0..n).map(|i| diagonal.get(i).map_or(0, |&c| c)));
    let firsts =
        [dense(random, n, 10), low(&[1, 1]), low(&[1, -2]), low(&[1, 1, -3]), low(&[1, 1, 1, 1])];
    for (first, is_affine) in firsts.iter().flat_map(|first| [(first, false), (first, true)]) {
        let forms = [first.clone(), dense(random, n, 10)];
        let problem = scaled_problem(&forms, &[1.into(), 1.into()], is_affine);
        let options = Options::new();
        let found = places(&problem, &options);
        assert!(found.is_complete() && found.insoluble_at().is_empty(), "{found:?}");
        for place in [Place::Real, finite(2u32), finite(3u32)] {
            assert!(matches!(at(&problem, &place, 10, &options), Solubility::Soluble(_)));
        }
    }
}

/// Every section has zeros at 3 and at 7, and all of them are at infinity.
#[test]
fn zeros_at_infinity_do_not_count_in_many_variables() {
    let n = 20;
    let circle = Symmetric::diagonal((0..n).map(|i| match i {
        0 | 1 => 1,
        _ if i == n - 1 => -21,
        _ => 0,
    }));
    let forms = [circle, dense(&mut Random::new(8), n, 6)];
    let found = places(&scaled_problem(&forms, &[1.into(), 1.into()], true), &Options::new());
    assert!(found.is_complete());
    assert_eq!(listed(&found), "3 7");
}

/// The first form is semidefinite, and on its kernel the second is definite or just fails to be.
#[test]
fn a_borderline_pair_in_many_variables_is_decided_over_the_reals() {
    let n = 20;
    let first = Symmetric::diagonal((0..n).map(|i| i32::from(i < 2)));
    for (last, expected) in [(1, true), (0, false), (-1, false)] {
        let second = Symmetric::diagonal((0..n).map(|i| match i {
            0 => -1000,
            _ if i == n - 1 => last,
            _ => 1000,
        }));
        let problem = problem(&[first.clone(), second]);
        let found = places(&problem, &Options::new());
        assert_eq!(found.insoluble_at().contains(&Place::Real), expected);
        let verdict = at(&problem, &Place::Real, 10, &Options::new());
        assert_eq!(verdict == Solubility::Insoluble, expected);
        assert!(!matches!(verdict, Solubility::Unknown(_)));
    }
}
