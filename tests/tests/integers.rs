//! Problems in integers, through the solver's own entry points.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use isotrope::integer::{Certificate, Family, families};
use isotrope::{
    Answer, Cause, Control, Coordinates, Effort, Ending, Form, Integer, NoFormula, NoList,
    Obstruction, Options, Part, Problem, Rational, Symmetric, all_points, parametrize, points,
    solutions, solve, verify,
};
use isotrope_tests::families::coordinates;
use malachite::base::num::logic::traits::SignificantBits;
use proptest::prelude::*;

type Point = Vec<i64>;

fn in_integers(forms: impl IntoIterator<Item = Form>) -> Problem {
    Problem::affine(forms.into_iter().collect()).unwrap().in_integers(true)
}

/// Diagonal equations, each with its constant last.
fn diagonal<const N: usize>(equations: &[[i64; N]]) -> Problem {
    in_integers(equations.iter().map(|&coefficients| Form::diagonal(coefficients).unwrap()))
}

/// The form with these coefficients of xᵢxⱼ, for j ≤ i, row by row.
fn form(size: usize, coefficients: &[i64]) -> Form {
    let entry = |i: usize, j: usize| {
        let coefficient = coefficients[i.max(j) * (i.max(j) + 1) / 2 + i.min(j)];
        Integer::from(if i == j { 2 * coefficient } else { coefficient })
    };
    Symmetric::from_fn(size, entry).try_into().unwrap()
}

fn wishing(kind: Coordinates) -> Options {
    Options::new().coordinates(kind)
}

fn small(answer: &Answer) -> Point {
    coordinates(answer).iter().map(|x| i64::try_from(x).unwrap()).collect()
}

fn listed(problem: &Problem, height: u64, part: Part, options: &Options) -> Vec<Point> {
    let mut found = Vec::new();
    let outcome = points(problem, height, part, options, |answer| {
        found.push(small(&answer));
        ControlFlow::<()>::Continue(())
    });
    assert_eq!(outcome, Ok(ControlFlow::Continue(())));
    found.sort();
    found
}

fn brute_force(problem: &Problem, height: i64) -> Vec<Point> {
    let mut cube = vec![Vec::new()];
    for _ in 0..problem.unknowns() {
        let longer = |x: Point| (-height..=height).map(move |c| [&x[..], &[c]].concat());
        cube = cube.into_iter().flat_map(longer).collect();
    }
    let as_answer = |x: &Point| Answer::AffinePoint(x.iter().map(|&c| Rational::from(c)).collect());
    cube.retain(|x| verify(problem, &as_answer(x)).is_ok());
    cube
}

/// One equation in two or three unknowns, or a curve of degree up to 4.
fn problems() -> impl Strategy<Value = Problem> {
    let coefficients = prop::collection::vec(prop_oneof![Just(0), -6i64..=6], 10);
    (0..4usize, coefficients).prop_filter_map("no curve", |(kind, c)| match kind {
        0 | 1 => Some(in_integers([form(3, &c)])),
        2 => Some(in_integers([form(4, &c)])),
        _ => Some(Problem::curve(form(4, &c), usize::from(c[9] > 0)).ok()?.in_integers(true)),
    })
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(64))]

    #[test]
    fn the_parts_of_a_box_share_out_what_brute_force_finds(problem in problems()) {
        let expected = brute_force(&problem, 5);
        let part = |index| listed(&problem, 5, Part::new(index, 3).unwrap(), &Options::new());
        let mut together: Vec<_> = (1..=3).flat_map(part).collect();
        together.sort();
        prop_assert_eq!(together, expected);
    }

    #[test]
    fn verdicts_in_two_unknowns_agree_with_brute_force(
        c in prop::collection::vec(-9i64..=9, 6),
        kind in prop::sample::select(vec![Coordinates::Any, Coordinates::Nonzero, Coordinates::Positive]),
        distinct: bool,
    ) {
        let problem = in_integers([form(3, &c)]);
        let options = wishing(kind).distinct(distinct);
        let is_wanted = |x: &Point| {
            let is_fit = |&c: &i64| kind == Coordinates::Any || c > 0 || (c < 0 && kind == Coordinates::Nonzero);
            x.iter().all(is_fit) && (!distinct || x[0].abs() != x[1].abs())
        };
        let near: Vec<_> = brute_force(&problem, 12).into_iter().filter(is_wanted).collect();
        match solve(&problem, &options) {
            Answer::Undecided(why) => prop_assert!(near.is_empty() && why.cause() == Some(Cause::Wish)),
            answer => {
                prop_assert!(verify(&problem, &answer).is_ok());
                prop_assert!(near.is_empty() || matches!(answer, Answer::AffinePoint(_)));
            }
        }
        if let Ok(all) = all_points(&problem, &options) {
            let all: BTreeSet<_> = all.iter().map(small).collect();
            prop_assert!(all.iter().all(is_wanted) && near.iter().all(|x| all.contains(x)));
            let mut stream = solutions(&problem, &options);
            let given: Vec<_> = stream.by_ref().map(|x| small(&x)).collect();
            prop_assert_eq!((given.len(), BTreeSet::from_iter(given)), (all.len(), all));
            prop_assert!(!matches!(stream.ending(), Some(Ending::Undecided(_))));
        }
    }
}

#[test]
fn pell_is_solved_listed_and_parametrized() {
    let pell = diagonal(&[[1, -61, -1]]);
    let least = solve(&pell, &wishing(Coordinates::Nonzero));
    assert_eq!(small(&least), [1_766_319_049, 226_153_980]);
    assert_eq!(listed(&pell, 10u64.pow(18), Part::WHOLE, &Options::new()).len(), 6);
    assert_eq!(all_points(&pell, &Options::new()), Err(NoList::Infinite));
    assert_eq!(parametrize(&pell, &Options::new()), Err(NoFormula::InIntegers));
    let orbits = families(&pell, &Options::new()).unwrap();
    assert!(matches!(orbits[..], [Family::Orbit(_), Family::Orbit(_)]));
}

#[test]
fn the_long_answer_to_the_cattle_problem_verifies() {
    let cattle = diagonal(&[[1, -410_286_423_278_424, -1]]);
    let answer = solve(&cattle, &wishing(Coordinates::Positive));
    assert_eq!(coordinates(&answer)[0].to_string().len(), 103_273);
    assert!(verify(&cattle, &answer).is_ok());
}

#[test]
fn a_very_long_first_solution_does_not_end_the_stream() {
    let pell = diagonal(&[[1, -2_000_000_000_237, 1]]);
    let given: Vec<_> = solutions(&pell, &Options::new()).take(4).collect();
    assert_eq!(given.len(), 4);
    assert!(coordinates(&given[0])[0].numerator_ref().significant_bits() > 1 << 20);
}

#[test]
fn a_proof_in_integers_holds_only_there() {
    let problem = diagonal(&[[1, -34, 1]]);
    let answer = solve(&problem, &Options::new());
    assert!(matches!(answer, Answer::Insoluble(Obstruction::Integer { .. })));
    let rational = problem.in_integers(false);
    assert!(matches!(solve(&rational, &Options::new()), Answer::AffinePoint(_)));
    assert!(verify(&rational, &answer).is_err());
    assert!(verify(&diagonal(&[[1, -34, -1]]), &answer).is_err());
    assert!(verify(&diagonal(&[[1, 34, -35]]), &answer).is_err());
}

#[test]
fn a_proof_in_integers_cannot_be_nested() {
    let certificate = Certificate::Enumeration { primes: Vec::new() };
    let on_subspace = Some(Box::new(Obstruction::Integer { certificate }));
    let basis =
        [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map(|row| row.map(Integer::from).to_vec()).to_vec();
    let nested = Answer::Insoluble(Obstruction::Linear { basis, on_subspace });
    assert!(verify(&diagonal(&[[1, -34, 1]]), &nested).is_err());
}

#[test]
fn the_simplest_proof_is_given() {
    let proof = |problem: Problem| match solve(&problem, &Options::new()) {
        Answer::Insoluble(obstruction) => obstruction,
        other => panic!("{other:?}"),
    };
    let certificate = Certificate::Congruence { prime: 2u32.into(), exponent: 3 };
    assert_eq!(proof(diagonal(&[[1, 1, 1, -23]])), Obstruction::Integer { certificate });
    assert!(matches!(proof(diagonal(&[[1, 1, 1, 1, 5]])), Obstruction::Definite { .. }));
}

#[test]
fn an_unmet_wish_is_proved_only_on_a_finite_list() {
    let Answer::Unwanted(proof) = solve(&diagonal(&[[1, 1, -9]]), &wishing(Coordinates::Nonzero))
    else {
        panic!("9 is no sum of two nonzero squares")
    };
    assert_eq!(proof.solutions().map(<[_]>::len), Some(4));
    let twins = solve(&diagonal(&[[1, 1, -18]]), &Options::new().distinct(true));
    assert!(matches!(twins, Answer::Unwanted(_)));
    // y = −x².
    let parabola = in_integers([form(3, &[1, 0, 0, 0, 1, 0])]);
    let answer = solve(&parabola, &wishing(Coordinates::Positive));
    assert!(matches!(answer, Answer::Undecided(why) if why.cause() == Some(Cause::Wish)));
}

#[test]
fn a_finite_list_of_rational_points_decides() {
    // y² = x³ − x has rank 0.
    let curve =
        Problem::curve(form(4, &[0, 0, 1, -1, 0, 0, 1, 0, 0, 0]), 0).unwrap().in_integers(true);
    let all: BTreeSet<_> = all_points(&curve, &Options::new()).unwrap().iter().map(small).collect();
    assert_eq!(all, BTreeSet::from([vec![-1, 0], vec![0, 0], vec![1, 0]]));
    assert!(matches!(solve(&curve, &wishing(Coordinates::Nonzero)), Answer::Unwanted(_)));
    let mut stream = solutions(&curve, &Options::new());
    assert_eq!((stream.by_ref().count(), stream.ending()), (3, Some(&Ending::Exhausted)));
    assert_eq!(families(&curve, &Options::new()).map(|points| points.len()), Ok(3));
}

#[test]
fn a_curve_of_positive_rank_gives_its_low_points_and_claims_no_more() {
    // y² = x³ + 17 has 16 integer points, the last at x = 5234.
    let mordell = form(4, &[0, 0, 1, -1, 0, 0, 0, 0, 0, -17]);
    let curve = Problem::curve(mordell, 0).unwrap().in_integers(true);
    let mut stream = solutions(&curve, &wishing(Coordinates::Positive));
    let given: Vec<_> = stream.by_ref().map(|x| small(&x)).collect();
    assert!(given.len() == 6 && given.contains(&vec![5234, 378_661]));
    assert!(matches!(stream.ending(), Some(Ending::Undecided(_))));
    assert!(matches!(all_points(&curve, &Options::new()), Err(NoList::Undecided(_))));
}

#[test]
fn a_hard_factoring_is_undecided_until_a_prime_is_given() {
    let [p, q] = [127u32, 521].map(|bits| (Integer::from(1) << bits) - Integer::from(1));
    let problem = in_integers([Form::diagonal([1.into(), (-2).into(), -(&p * &q)]).unwrap()]);
    let quick = Options::new().effort(Effort::Quick);
    let Answer::Undecided(why) = solve(&problem, &quick) else { panic!("it was factored") };
    assert_eq!(why.cause(), Some(Cause::Factoring));
    assert!(matches!(families(&problem, &quick), Err(NoFormula::Undecided(_))));
    let helped = quick.primes([p.unsigned_abs_ref().clone()]);
    assert!(matches!(solve(&problem, &helped), Answer::AffinePoint(_)));
}

#[test]
fn a_long_cycle_is_undecided_and_states_the_limit() {
    let pell = diagonal(&[[1, -1_234_567_890_123_456_811, -1]]);
    let Answer::Undecided(why) = solve(&pell, &wishing(Coordinates::Nonzero)) else { panic!() };
    assert!(why.reason().contains("16777216"), "{why}");
    assert_eq!(listed(&pell, u64::MAX, Part::WHOLE, &Options::new()), [[-1, 0], [1, 0]]);
}

#[test]
fn cancellation_ends_every_question() {
    let control = Control::new();
    control.cancel();
    let options = wishing(Coordinates::Nonzero).control(control);
    let pell = diagonal(&[[1, -61, -1]]);
    let is_late = |why: &isotrope::Undecided| why.cause() == Some(Cause::Timeout);
    assert!(matches!(solve(&pell, &options), Answer::Undecided(why) if is_late(&why)));
    assert!(matches!(all_points(&pell, &options), Err(NoList::Undecided(why)) if is_late(&why)));
    assert!(matches!(families(&pell, &options), Err(NoFormula::Undecided(why)) if is_late(&why)));
    let visit = |_| ControlFlow::<()>::Continue(());
    assert!(points(&pell, 1 << 40, Part::WHOLE, &options, visit).is_err_and(|why| is_late(&why)));
}

#[test]
fn families_need_two_unknowns_or_a_finite_list() {
    let options = Options::new();
    assert_eq!(families(&diagonal(&[[1, 1, -1, -1]]), &options), Err(NoFormula::Unknowns));
    assert_eq!(families(&diagonal(&[[1, 1, 1, -3]]), &options).map(|all| all.len()), Ok(8));
    assert!(matches!(families(&diagonal(&[[1, -3, 1]]), &options), Err(NoFormula::Insoluble(_))));
    // x² + y² − z² = 1 and y = 2 − x.
    let line = vec![[1, 1, 0, -2].map(Rational::from).to_vec()];
    let section = diagonal(&[[1, 1, -1, -1]]).with_linear(line).unwrap();
    let orbits = families(&section, &options).unwrap();
    let members: BTreeSet<_> =
        orbits.iter().flat_map(|orbit| (-3..=3).map(|k| orbit.member(k))).collect();
    let low = brute_force(&section, 8);
    assert!(!low.is_empty());
    assert!(
        low.iter()
            .all(|x| members.contains(&x.iter().map(|&c| Integer::from(c)).collect::<Vec<_>>()))
    );
}
