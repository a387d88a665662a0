//! Further solutions, and solutions without zero or negative coordinates.

use std::collections::HashSet;

use isotrope::{Cause, Control, Coordinates, Ending, IntegerMatrix, solutions, solve};
use isotrope_tests::families::{coordinates, positive, problem};
use malachite::base::num::arithmetic::traits::Abs;
use proptest::prelude::*;

use crate::*;

fn wishing(kind: Coordinates) -> Options {
    Options::new().coordinates(kind)
}

fn integers(answer: Answer) -> Vec<Integer> {
    let Answer::Point(x) = answer else { panic!("{answer:?}") };
    x
}

proptest! {
    /// Whatever the shape, a claim that there are no more must survive brute force.
    #[test]
    fn solutions_differ_and_end_only_when_they_must(seed: u64, n in 1..=5usize, kind in 0..3usize) {
        let problem = tiny_problem(&mut Random::new(seed), n);
        let is_wanted = |point: &Answer| coordinates(point).iter().all(|c| [true, *c != 0, *c > 0][kind]);
        let options = wishing([Coordinates::Any, Coordinates::Nonzero, Coordinates::Positive][kind]).height(30);
        let mut all = solutions(&problem, &options);
        let found: Vec<Answer> = all.by_ref().take(8).collect();
        prop_assert!(found.iter().all(is_wanted));
        prop_assert!(sorted(&found).windows(2).all(|pair| pair[0] != pair[1]));
        prop_assert_eq!(found.first().cloned().or(all.refusal()), Some(solve(&problem, &options)));
        if all.ending().is_some() {
            let tiny = brute_force(&problem, 2);
            prop_assert!(tiny.iter().filter(|x| is_wanted(x)).all(|x| found.contains(x)), "{:?}", all.ending());
        }
    }
}

#[test]
fn the_first_triple_without_zeros_is_the_least() {
    let triples = Problem::new(diagonal(&[&[1, 1, -1]])).unwrap();
    let first = solve(&triples, &wishing(Coordinates::Nonzero));
    assert!([point([3, 4, 5]), point([4, 3, 5])].contains(&first));
}

#[test]
fn finitely_many_points_come_to_an_end() {
    let meeting = Problem::new(diagonal(&[&[1, 0, -4], &[0, 1, -9]])).unwrap();
    let mut all = solutions(&meeting, &Options::new());
    let expected = [[2, 3, 1], [2, 3, -1], [2, -3, 1], [2, -3, -1]].map(point);
    assert_eq!(sorted(&all.by_ref().collect::<Vec<_>>()), sorted(&expected));
    assert_eq!((all.ending(), all.refusal()), (Some(&Ending::Exhausted), None));
}

#[test]
fn a_wish_that_cannot_come_true_is_never_called_insolubility() {
    // The solutions of x² + y² = 0 have two zeros, and those of (x + y)² + z² = 0 a negative sign.
    let sum = Symmetric::new([[1, 1, 0], [1, 1, 0], [0, 0, 1]].into()).unwrap();
    for (form, kind) in
        [(Symmetric::diagonal([1, 1, 0]), Coordinates::Nonzero), (sum, Coordinates::Positive)]
    {
        let answer = solve(&problem(&[form]), &wishing(kind));
        assert!(matches!(answer, Answer::Unwanted(proof) if proof.coordinates() == kind));
    }
}

#[test]
fn a_curve_with_only_torsion_in_sight_is_searched_on() {
    // 29 is a congruent number, and 1 is not.
    let curve = |n| Problem::new(diagonal(&[&[1, n, -1, 0], &[1, -n, 0, -1]])).unwrap();
    assert_eq!(solutions(&curve(29), &wishing(Coordinates::Positive)).take(6).count(), 6);
    let mut torsion = solutions(&curve(1), &Options::new());
    assert_eq!((torsion.by_ref().count(), torsion.ending()), (4, Some(&Ending::Exhausted)));
    // y² = x³ + 4 has only points of order 3, so there is no descent.
    let cubic = Symmetric::new([[0, 0, -1, 0], [0, 2, 0, 0], [-1, 0, 0, 0], [0, 0, 0, -8]].into());
    let cubic = Problem::curve(cubic.unwrap().try_into().unwrap(), 0).unwrap();
    let mut torsion = solutions(&cubic, &Options::new().height(1000));
    assert_eq!(torsion.by_ref().count(), 2);
    assert!(matches!(torsion.ending(), Some(Ending::Undecided(why)) if why.height() >= Some(1000)));
}

#[test]
fn sign_changes_come_last() {
    let curve = Problem::new(diagonal(&[&[1, 6, -1, 0], &[1, -6, 0, -1]])).unwrap();
    let absolute = |point| integers(point).into_iter().map(Abs::abs).collect::<Vec<_>>();
    let found: HashSet<_> = solutions(&curve, &Options::new()).take(10).map(absolute).collect();
    assert!(found.len() == 10 && found.contains(&[5, 2, 7, 1].map(Integer::from)[..]));
}

#[test]
fn many_points_spread_and_stay_short() {
    let random = &mut Random::new(0);
    for (count, n, bits, longest) in [
        (1, 4, 8, 60),
        (1, 9, 30, 45),
        (2, 5, 4, 200),
        (2, 6, 4, 120),
        (2, 8, 16, 80),
        (2, 20, 16, 80),
    ] {
        let x: Vec<Integer> =
            (0..n).map(|i| if i == 0 { 1.into() } else { random.integer(1) }).collect();
        let forms: Vec<_> = (0..count).map(|_| through(random, &x, bits)).collect();
        let found = IntegerMatrix::stack(
            n,
            solutions(&problem(&forms), &Options::new()).take(60).map(integers),
        );
        assert_eq!((found.height(), found.rank()), (60, n), "{count} in {n}");
        assert!(found.bits() <= longest, "{count} in {n}: {} bits", found.bits());
    }
}

#[test]
fn positive_points_need_no_luck() {
    let random = &mut Random::new(1);
    for (count, n) in [(1, 4), (1, 12), (1, 40), (2, 7), (2, 9), (2, 16), (2, 30)] {
        let x: Vec<Integer> =
            (0..n).map(|i| if i == 0 { 1.into() } else { positive(random, 9) }).collect();
        let forms: Vec<_> = (0..count).map(|_| through(random, &x, 12)).collect();
        let found: Vec<_> =
            solutions(&problem(&forms), &wishing(Coordinates::Positive)).take(3).collect();
        assert_eq!(found.len(), 3, "{count} in {n}");
        assert!(found.into_iter().flat_map(integers).all(|c| c > 0));
    }
}

#[test]
fn an_affine_cone_lists_the_multiples_on_its_ray() {
    let row = [4, -3, 0, 0].map(Rational::from).into();
    let ray = Problem::affine(diagonal(&[&[1, 1, -1, 0]])).unwrap().with_linear(vec![row]).unwrap();
    let found: Vec<_> = solutions(&ray, &wishing(Coordinates::Positive)).take(300).collect();
    assert_eq!(coordinates(&found[0]), [3, 4, 5].map(Rational::from));
    assert!(found.len() == 300 && sorted(&found).windows(2).all(|pair| pair[0] != pair[1]));
}

#[test]
fn points_without_zeros_are_hardly_longer() {
    let random = &mut Random::new(2);
    for (count, n, longest) in [(1, 12, 45), (2, 9, 130), (2, 13, 130), (2, 30, 130)] {
        let forms: Vec<_> = (0..count).map(|_| dense(random, n, 32)).collect();
        let found = solutions(&problem(&forms), &wishing(Coordinates::Nonzero)).take(20);
        let found = IntegerMatrix::stack(n, found.map(integers));
        assert!(found.height() == 20 && found.bits() <= longest, "{n}: {} bits", found.bits());
    }
}

#[test]
fn a_parametrised_source_never_ends() {
    let dense = Symmetric::new([[3, 1, -4], [1, -5, 9], [-4, 9, -10]].into()).unwrap();
    let problems = [
        Problem::new(diagonal(&[&[1, 2, -3]])).unwrap(),
        Problem::affine(diagonal(&[&[1, 1, -5]])).unwrap(),
        Problem::affine(diagonal(&[&[1, 1, 1, -14]])).unwrap(),
        Problem::new(diagonal(&[&[0; 4]])).unwrap(),
        Problem::new(diagonal(&[&[1, 1, 1, -1, -1, -1]])).unwrap(),
        problem(&[dense]),
    ];
    for (index, problem) in problems.iter().enumerate() {
        for kind in [Coordinates::Any, Coordinates::Positive] {
            assert_eq!(
                solutions(problem, &wishing(kind)).take(4000).count(),
                4000,
                "{index}, {kind:?}"
            );
        }
    }
}

#[test]
fn a_cancelled_list_gives_few_of_the_points_that_it_held_back() {
    let control = Control::new();
    let sphere = Problem::affine(diagonal(&[&[1, 1, 1, -14]])).unwrap();
    let mut all = solutions(&sphere, &Options::new().control(control.clone()));
    assert_eq!(all.by_ref().take(500).count(), 500);
    control.cancel();
    assert_eq!(all.by_ref().count(), 16);
    assert!(
        matches!(all.ending(), Some(Ending::Undecided(why)) if why.cause() == Some(Cause::Timeout))
    );
}

/// With positive `A`, `B`, `C`, `D`, the forms `L·A + M·B` and `L·C − M·D` vanish only where `L = M = 0`.
#[test]
fn positive_points_are_found_on_a_linear_component() {
    let random = &mut Random::new(3);
    for n in [4, 5, 6, 9, 30] {
        let x: Vec<Integer> = (0..n).map(|_| positive(random, 9)).collect();
        let through_x = IntegerMatrix::stack(n, [x]).kernel();
        let mut vanishing =
            || through_x.combine_rows(&Vec::from_iter((1..n).map(|_| random.integer(4))));
        let [l, m] = [vanishing(), vanishing()];
        let forms = [1, -1].map(|sign| {
            let [a, b] = [(); 2].map(|()| Vec::from_iter((0..n).map(|_| positive(random, 5))));
            let half = |i: usize, j: usize| &l[i] * &a[j] + Integer::from(sign) * &m[i] * &b[j];
            Symmetric::from_fn(n, |i, j| half(i, j) + half(j, i))
        });
        let options = wishing(Coordinates::Positive).height(10);
        assert!(integers(solve(&problem(&forms), &options)).iter().all(|c| *c > 0), "{n}");
    }
}

#[test]
fn coordinates_can_be_asked_to_differ() {
    let random = &mut Random::new(4);
    let signs = |n: usize| Symmetric::diagonal((0..n).map(|i| if i % 2 == 0 { 1 } else { -1 }));
    let mut cases: Vec<_> = [3, 4, 6, 13, 60].map(|n| problem(&[signs(n)])).into();
    cases.extend([3, 4, 9].map(|n| problem(&[Symmetric::diagonal(vec![0; n])])));
    for n in [5, 6, 8, 13, 40] {
        let ones = vec![Integer::from(1); n];
        cases.push(problem(&[through(random, &ones, 2), through(random, &ones, 2)]));
    }
    for (index, problem) in cases.iter().enumerate() {
        let options = wishing(Coordinates::Nonzero).distinct(true);
        let found: Vec<_> = solutions(problem, &options).take(5).map(integers).collect();
        assert_eq!(found.len(), 5, "{index}");
        for x in found {
            assert_eq!(x.iter().map(Abs::abs).collect::<HashSet<_>>().len(), x.len());
        }
    }
}

#[test]
fn only_the_unknowns_must_differ_and_equal_ones_end_the_list() {
    let options = Options::new().distinct(true);
    let point = Problem::affine(diagonal(&[&[1, 0, -1], &[0, 1, -4]])).unwrap();
    assert_eq!(solutions(&point, &options).count(), 4);
    let lines = Problem::new(diagonal(&[&[1, -1, 0]])).unwrap();
    let mut all = solutions(&lines, &options);
    assert_eq!((all.next(), all.ending()), (None, Some(&Ending::Exhausted)));
    assert!(matches!(all.refusal(), Some(Answer::Unwanted(proof)) if proof.solutions().is_none()));
}

/// Chords from one hyperplane reach only the other, so they are no parametrisation of both.
#[test]
fn a_product_of_linear_forms_is_split_in_any_number_of_variables() {
    let form = Symmetric::from_fn(30, |i, j| Integer::from(i == 0 && j > 0));
    let mut all = solutions(&problem(&[form]), &Options::new());
    let on_first = all.by_ref().take(40).map(integers).filter(|x| x[0] == 0).count();
    assert!((15..=35).contains(&on_first), "{on_first}");
    let axes = Symmetric::from_fn(30, |i, j| Integer::from((i, j) == (0, 1)));
    let mut none = solutions(&problem(&[axes]), &wishing(Coordinates::Nonzero));
    assert_eq!((none.next(), none.ending()), (None, Some(&Ending::Exhausted)));
}
