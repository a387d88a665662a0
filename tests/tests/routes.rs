//! The routes for smooth pairs, on the inputs that each was built for.

use isotrope::{Answer, Integer, Method, Obstruction, Options, Problem, Symmetric, solve, verify};
use isotrope_arith::Random;
use isotrope_matrix::{IntegerMatrix, vector};
use isotrope_tests::families::*;
use proptest::prelude::*;

fn point(forms: &[Symmetric], options: &Options) -> Vec<Integer> {
    let Answer::Point(x) = solve(&problem(forms), options) else {
        panic!("no point for {forms:?}")
    };
    assert!(vector::content(&x) == 1 && forms.iter().all(|form| form.value(&x) == 0));
    x
}

fn paper() -> Options {
    Options::new().method(Method::Paper)
}

fn dense_pair(seed: u64, n: usize, bits: u64) -> [Symmetric; 2] {
    let random = &mut Random::new(seed);
    [(); 2].map(|()| dense(random, n, bits))
}

proptest! {
    #[test]
    fn dense_pairs_have_short_points(seed: u64, n in 9..=24usize, bits in 12..40u64) {
        prop_assert!(vector::bits(&point(&dense_pair(seed, n, bits), &Options::new())) <= 7 * bits + 60);
    }

    #[test]
    fn scaling_the_forms_changes_nothing(seed: u64, n in 9..=13usize, a in 1..50i64, b in -50..0i64) {
        let forms = dense_pair(seed, n, 12);
        let scaled = scaled_problem(&forms, &[isotrope::Rational::from_signeds(a, 7), b.into()], false);
        prop_assert_eq!(solve(&scaled, &Options::new()), solve(&problem(&forms), &Options::new()));
    }

    #[test]
    fn a_narrow_arc_of_definite_members_is_found(seed: u64, n in 1..=16usize, bits in 0..80u64) {
        let random = &mut Random::new(seed);
        let forms = [definite(random, n, 8), dense(random, n, bits)];
        let problem = problem(&disguised(random, &forms, 10, false));
        let answer = solve(&problem, &Options::new());
        prop_assert!(matches!(answer, Answer::Insoluble(Obstruction::Definite { .. })), "{answer:?}");
    }
}

#[test]
fn seven_and_eight_variables_are_reached() {
    for (seed, n) in (0..20).flat_map(|seed| [(seed, 7), (seed, 8)]) {
        point(&dense_pair(seed, n, 20), &Options::new());
    }
}

#[test]
fn both_methods_solve_awkward_pairs() {
    for (seed, (name, shape)) in isotrope_tests::soak::SHAPES.into_iter().enumerate() {
        let forms = shape(&mut Random::new(seed as u64), 13 + seed % 3, 14);
        let problem = problem(&forms);
        let smooth =
            isotrope_real::Pencil::new(forms[0].clone(), forms[1].clone()).unwrap().is_smooth();
        assert_eq!(verify(&problem, &solve(&problem, &Options::new())), Ok(()), "{name}");
        assert!(verify(&problem, &solve(&problem, &paper())).is_ok() || !smooth, "{name}");
    }
}

#[test]
fn the_papers_method_says_when_it_does_not_apply() {
    assert!(matches!(solve(&problem(&dense_pair(1, 12, 8)), &paper()), Answer::Undecided(_)));
}

#[test]
fn a_scramble_is_undone() {
    let random = &mut Random::new(5);
    let forms = disguised(random, &dense_pair(5, 13, 4), 40, false);
    assert!(vector::bits(&point(&forms, &Options::new())) <= 100);
}

#[test]
fn a_large_pair_may_hide_its_real_points_from_the_first_variables() {
    let random = &mut Random::new(2);
    let first = direct_sum(&definite(random, 57, 12), &-definite(random, 3, 12));
    let forms = [first, dense(random, 60, 12)];
    point(&forms, &Options::new());
    point(&forms, &paper());
}

#[test]
fn small_coefficients_get_readable_points() {
    assert!(vector::bits(&point(&dense_pair(3, 13, 4), &Options::new())) <= 2);
    assert!(vector::bits(&point(&dense_pair(3, 16, 7), &Options::new().small(true))) <= 2);
    let long = dense_pair(3, 9, 24);
    assert!(
        vector::bits(&point(&long, &Options::new().small(true)))
            < vector::bits(&point(&long, &Options::new()))
    );
}

#[test]
fn few_variables_end_undecided_and_say_how_far() {
    // Reichardt and Lind's curve 2y² = x⁴ − 17, with points everywhere locally and none over ℚ.
    let first =
        Symmetric::new([[0, 0, 1, 0], [0, -2, 0, 0], [1, 0, 0, 0], [0, 0, 0, 0]].into()).unwrap();
    let answer = solve(&problem(&[first, Symmetric::diagonal([1, 0, -17, -2])]), &Options::new());
    let Answer::Undecided(why) = answer else { panic!("{answer:?}") };
    assert!(why.reason().contains("Hasse principle can fail") && why.reason().contains("up to"));
}

#[test]
fn a_zero_at_infinity_is_no_affine_solution() {
    let affine = |forms: &[[[i64; 3]; 3]]| {
        let forms = forms.iter().map(|&m| Symmetric::new(m.into()).unwrap().try_into().unwrap());
        solve(&Problem::affine(forms.collect()).unwrap(), &Options::new())
    };
    // xy = 1 and xy = 2 share both points at infinity; x² = 2 ignores y.
    let hyperbola = |c: i64| [[0, 1, 0], [1, 0, 0], [0, 0, -2 * c]];
    assert!(matches!(affine(&[hyperbola(1)]), Answer::AffinePoint(x) if &x[0] * &x[1] == 1));
    assert!(matches!(affine(&[hyperbola(1), hyperbola(2)]), Answer::Insoluble(_)));
    assert!(matches!(affine(&[[[1, 0, 0], [0, 0, 0], [0, 0, -2]]]), Answer::Insoluble(_)));
}

/// Step 1 of Algorithm 17 balances the wrong combination on this pair.
#[test]
fn the_papers_method_balances_before_it_splits() {
    let first = Symmetric::diagonal([vec![1; 12], vec![-1]].concat());
    point(&[first, Symmetric::diagonal((-11..=11).step_by(2).chain([2]))], &paper());
}

/// Step 15 of Algorithm 17 may meet a degenerate form in five variables.
#[test]
fn a_degenerate_last_form_gives_its_kernel() {
    let block = Symmetric::new(IntegerMatrix::from([[1, 1], [1, 1]])).unwrap();
    point(&[direct_sum(&Symmetric::diagonal([-1, 1, 1]), &block)], &Options::new());
}

/// On a whole hyperplane the values are multiples of 2⁶⁴, which the search must not take for zeros.
#[test]
fn false_alarms_shorten_the_bounded_search() {
    let random = &mut Random::new(4);
    let head = |a: i64| Symmetric::diagonal([a, 0, 0, 0, 0]);
    let forms =
        [1, 3].map(head).map(|low| plus(&low, Integer::from(1) << 70u32, &dense(random, 5, 30)));
    let plain = solve(&problem(&dense_pair(4, 5, 30)), &Options::new());
    let [swamped, plain] = [solve(&problem(&forms), &Options::new()), plain].map(|answer| {
        let Answer::Undecided(why) = answer else { panic!("{answer:?}") };
        why.reason().split(' ').find_map(|word| word.parse::<u64>().ok()).unwrap()
    });
    assert!(0 < swamped && swamped < plain, "{swamped}, {plain}");
}

/// 13 is a congruent number and 47 a concordant one, but only by points far outside the box.
#[test]
fn lines_on_a_singular_member_reach_distant_points() {
    for (first, second) in [(13, -13), (1, 47)] {
        let forms =
            [Symmetric::diagonal([1, -1, 0, first]), Symmetric::diagonal([1, 0, -1, second])];
        let problem = scaled_problem(&forms, &[1.into(), 1.into()], true);
        let Answer::AffinePoint(point) = solve(&problem, &Options::new()) else {
            panic!("none for {second}")
        };
        assert!(*point[0].denominator_ref() > 10_000u32);
    }
}
