//! Curves that a descent settles, through the solver's own entry points.

use isotrope::analysis::{Analysis, MordellWeil, analyze};
use isotrope::{
    Answer, Coordinates, Ending, Form, Integer, NoList, Obstruction, Options, Problem, Rational,
    Symmetric, all_points, solutions, solve, verify,
};
use isotrope_arith::Random;
use isotrope_matrix::{IntegerMatrix, vector};
use isotrope_tests::families::{
    coordinates, disguised, matrix, problem, scaled_problem, semiprime,
};

/// x² + M·w² = y² and x² + N·w² = z².
fn concordant(m: impl Into<Integer>, n: impl Into<Integer>) -> Vec<Symmetric> {
    let diagonal =
        |w: Integer, y: i32, z: i32| Symmetric::diagonal([1.into(), w, y.into(), z.into()]);
    vec![diagonal(m.into(), -1, 0), diagonal(n.into(), 0, -1)]
}

/// c·y² = x⁴ − d.
fn quartic(c: i64, d: i64) -> Problem {
    Problem::curve(Form::diagonal([0, c, -1, d]).unwrap(), 0).unwrap()
}

fn wishing(kind: Coordinates) -> Options {
    Options::new().coordinates(kind)
}

fn is_by_descent(answer: &Answer) -> bool {
    matches!(answer, Answer::Insoluble(Obstruction::Descent { .. }))
}

#[test]
fn the_triangle_of_area_157_is_found() {
    let product =
        |i, j| Integer::from([i, j] == [0, 1]) - Integer::from(628 * i32::from(i + j == 6));
    let area = Symmetric::from_fn(4, |i, j| product(i.min(j), i.max(j)));
    let forms = [Symmetric::diagonal([1, 1, -1, 0]), area];
    let triangle = scaled_problem(&forms, &[1.into(), 1.into()], true);
    let sides = coordinates(&solve(&triangle, &wishing(Coordinates::Positive)));
    assert_eq!(&sides[0] * &sides[1], 314);
    assert_eq!(
        sides[2].denominator_ref().to_string(),
        "8912332268928859588025535178967163570016480830"
    );
}

#[test]
fn no_right_triangle_has_area_1() {
    let curve = problem(&concordant(1, -1));
    let Answer::Unwanted(proof) = solve(&curve, &wishing(Coordinates::Nonzero)) else { panic!() };
    let all = all_points(&curve, &Options::new()).unwrap();
    assert_eq!(proof.solutions().unwrap(), all.iter().map(coordinates).collect::<Vec<_>>());
    assert_eq!(all.len(), 4);
    assert!(verify(&curve, &Answer::Insoluble(proof.obstruction().clone())).is_err());
    assert!(verify(&problem(&concordant(5, -5)), &Answer::Unwanted(proof)).is_err());
}

#[test]
fn four_squares_in_progression_are_equal() {
    let squares = problem(&[[1, -2, 1, 0], [0, 1, -2, 1]].map(Symmetric::diagonal));
    let mut all = solutions(&squares, &Options::new());
    assert_eq!((all.by_ref().count(), all.ending()), (8, Some(&Ending::Exhausted)));
    assert!(matches!(solve(&squares, &Options::new().distinct(true)), Answer::Unwanted(_)));
    assert_eq!(all_points(&squares, &wishing(Coordinates::Positive)).unwrap().len(), 1);
}

#[test]
fn a_proof_holds_for_the_callers_own_forms() {
    let random = &mut Random::new(1);
    let curve = quartic(2, 17);
    assert!(is_by_descent(&solve(&curve, &Options::new())));
    let forms: Vec<_> = curve.forms().iter().map(|form| form.gram().clone()).collect();
    let scales = [Rational::from_signeds(-3, 7), Rational::from(10)];
    for _ in 0..6 {
        let rows = matrix(random, 4, 4, 12);
        let forms: Vec<_> = forms.iter().map(|form| form.restrict(&rows)).collect();
        let hidden = scaled_problem(&disguised(random, &forms, 8, false), &scales, false);
        assert!(is_by_descent(&solve(&hidden, &Options::new())));
    }
    // The same curve as a hyperplane section of a surface.
    let section = IntegerMatrix::identity(5).columns(0..4);
    let wide: Vec<_> = forms.iter().map(|form| form.restrict(&section)).collect();
    let row = [1, -2, 0, 3, 1].map(Rational::from).into();
    let answer = solve(&problem(&wide).with_linear(vec![row]).unwrap(), &Options::new());
    let Answer::Insoluble(Obstruction::Linear { on_subspace: Some(proof), .. }) = answer else {
        panic!("{answer:?}")
    };
    assert!(matches!(*proof, Obstruction::Descent { .. }));
}

#[test]
fn points_at_infinity_are_no_solutions() {
    // The four points of this curve have w = 0, and w stands for 1.
    let forms = [[1, -1, 0, 2], [1, 0, -1, -2]].map(Symmetric::diagonal);
    let affine = scaled_problem(&forms, &[1.into(), 1.into()], true);
    assert!(is_by_descent(&solve(&affine, &Options::new())));
    assert_eq!(all_points(&affine, &Options::new()), Ok(Vec::new()));
}

#[test]
fn a_curve_of_positive_rank_has_no_list() {
    let curve = problem(&concordant(53, -53));
    assert_eq!(all_points(&curve, &Options::new()), Err(NoList::Infinite));
    let far: Vec<_> = solutions(&curve, &wishing(Coordinates::Positive)).take(4).collect();
    assert!(far.len() == 4 && (1..4).all(|k| !far[..k].contains(&far[k])));
}

#[test]
fn without_a_point_of_order_2_the_reason_says_so() {
    // y² = x³ + 7, whose only point is at infinity.
    let form = Symmetric::from_fn(4, |i, j| match (i.min(j), i.max(j)) {
        (1, 1) => 2.into(),
        (0, 2) => (-1).into(),
        (3, 3) => (-14).into(),
        _ => 0.into(),
    });
    let curve = Problem::curve(form.try_into().unwrap(), 0).unwrap();
    let Answer::Undecided(why) = solve(&curve, &Options::new().height(100)) else { panic!() };
    assert!(why.reason().contains("no rational point of order 2"), "{why}");
    let listed = all_points(&curve, &Options::new().height(100));
    assert!(matches!(listed, Err(NoList::Undecided(_))));
}

/// Each would run until it is cancelled, if a deadline lifted the bounds of its descent.
#[test]
fn an_analysis_waits_for_no_far_generator_and_no_hard_factoring() {
    let group = |n: Integer| {
        let options = Options::new().until_cancelled();
        let Ok(Analysis::Pencil(pencil)) =
            analyze(&problem(&concordant(n.clone(), -n)), 10, &options)
        else {
            panic!()
        };
        pencil.curve().unwrap().mordell_weil().map(MordellWeil::rank_bounds).ok()
    };
    assert_eq!(group(939.into()), Some([0, 2]));
    assert_eq!(group(semiprime(&mut Random::new(3), 600)), None);
}

#[test]
fn a_hard_factoring_hides_no_near_point() {
    // Diagonal forms through a point of 12 bits, whose discriminant cannot be factored.
    let random = &mut Random::new(2);
    let [a, b, c, d] = [2003, 2011, 1999, 3001].map(|x: i64| Integer::from(x * x));
    let [s, t, u, v] = [(); 4].map(|()| semiprime(random, 400));
    let first = Symmetric::diagonal([&s * &b, -&s * &a, &t * &d, -&t * &c]);
    let second = Symmetric::diagonal([&u * &c, &v * &d, -&u * &a, -&v * &b]);
    let answer = solve(&problem(&[first, second]), &Options::new().until_cancelled());
    assert!(matches!(answer, Answer::Point(x) if vector::bits(&x) <= 12));
}
