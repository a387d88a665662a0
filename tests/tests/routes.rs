//! The routes for smooth pairs, on the inputs that each was built for.

use isotrope::{Answer, Integer, Method, Obstruction, Options, Problem, Symmetric, solve, verify};
use isotrope_arith::Random;
use isotrope_matrix::vector;
use isotrope_search::BoxSearch;
use isotrope_tests::families::*;
use isotrope_tests::route::Route;
use proptest::prelude::*;

fn point_and_route(forms: &[Symmetric], options: &Options) -> (Vec<Integer>, Route) {
    let (Answer::Point(x), route) = Route::record(&problem(forms), options) else {
        panic!("no point for {forms:?}")
    };
    assert!(vector::content(&x) == 1 && forms.iter().all(|form| form.value(&x) == 0));
    (x, route)
}

fn point(forms: &[Symmetric], options: &Options) -> Vec<Integer> {
    point_and_route(forms, options).0
}

/// The route to a point, which must have come from a glued plane.
#[track_caller]
fn route_to_a_plane(forms: &[Symmetric], options: &Options) -> Route {
    let route = point_and_route(forms, options).1;
    assert!(route.ends_on_a_plane(), "{route:?}");
    route
}

/// Whether the point came from Algorithm 17, with no gluing.
fn is_the_papers(route: &Route) -> bool {
    route.has("balanced member") && route.has("quotient lattice") && !route.has("gluing")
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
        prop_assert!(vector::bits(&point(&dense_pair(seed, n, bits), &Options::new())) <= 3 * bits + 36);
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
        let (x, route) = point_and_route(&dense_pair(seed, n, 20), &Options::new());
        assert!(vector::bits(&x) <= 3 * 20 + 36);
        let first = if n == 7 { "split member" } else { "section" };
        assert!(route.has_in(first, n) && route.ends_on_a_plane(), "{route:?}");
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
    let (x, route) = point_and_route(&forms, &Options::new());
    assert!(vector::bits(&x) <= 100);
    assert!(route.last_bits("section").is_some_and(|bits| bits <= 12), "{route:?}");
}

#[test]
fn a_large_pair_may_hide_its_real_points_from_the_first_variables() {
    let random = &mut Random::new(2);
    let first = direct_sum(&definite(random, 57, 12), &-definite(random, 3, 12));
    let forms = [first, dense(random, 60, 12)];
    point(&forms, &Options::new());
    point(&forms, &paper());
    // With one negative axis in place of three, the coordinates that are drawn first miss it.
    let first = direct_sum(&definite(random, 59, 12), &-definite(random, 1, 12));
    let forms = [first, dense(random, 60, 12)];
    let route = point_and_route(&forms, &Options::new()).1;
    assert!(route.has_in("real test", 60) && !route.has_in("reduction", 60), "{route:?}");
    let route = point_and_route(&forms, &paper()).1;
    assert!(is_the_papers(&route) && !route.has_in("balanced member", 60), "{route:?}");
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
    let second = Symmetric::diagonal((-11..=11).step_by(2).chain([2]));
    let route = point_and_route(&[first, second], &paper()).1;
    assert!(route.has("balanced member") && !route.has("gluing"), "{route:?}");
}

/// On a whole hyperplane the values are multiples of 2⁶⁴, which the search must not take for zeros.
#[test]
fn false_alarms_shorten_the_bounded_search() {
    let random = &mut Random::new(4);
    let head = |a: i64| Symmetric::diagonal([a, 0, 0, 0, 0]);
    let forms =
        [1, 3].map(head).map(|low| plus(&low, Integer::from(1) << 70u32, &dense(random, 5, 30)));
    let [swamped, plain] = [forms, dense_pair(4, 5, 30)]
        .map(|forms| BoxSearch::new(&forms.each_ref()).within(2e8).unwrap_err());
    assert!(0 < swamped && swamped < plain, "{swamped}, {plain}");
}

/// Planes alone: the search that follows them is cut short.
fn planes_only() -> Options {
    Options::new().height(1)
}

#[test]
fn seeds_give_different_points_on_all_the_coordinates() {
    let forms = dense_pair(0, 20, 24);
    let points: Vec<_> = (0..12).map(|seed| point(&forms, &Options::new().seed(seed))).collect();
    assert!((0..20).all(|i| points.iter().any(|x| x[i] != 0)));
    assert_eq!(isotrope_matrix::IntegerMatrix::stack(20, points).rank(), 12);
}

#[test]
fn gluing_twice_shortens_the_point() {
    for (n, glued, most) in [(11, 11, 2 * 24 + 22), (13, 11, 2 * 24 + 16), (17, 15, 2 * 24 + 10)] {
        let (x, route) = point_and_route(&dense_pair(1, n, 24), &Options::new().small(true));
        let bits = vector::bits(&x);
        assert!(bits <= most, "{bits} bits in {n} variables");
        assert!(route.has_in("gluing", glued) && route.has_in("gluing", glued / 2), "{route:?}");
    }
}

#[test]
fn one_form_has_a_zero_shorter_than_its_entries() {
    for (n, most) in [(8, 48), (14, 42)] {
        let form = [dense(&mut Random::new(2), n, 60)];
        let (x, route) = point_and_route(&form, &Options::new().small(true));
        let bits = vector::bits(&x);
        assert!(bits <= most, "{bits} bits in {n} variables");
        assert!(route.has_in("gluing", n - 1), "{route:?}");
    }
}

#[test]
fn thin_pairs_are_steered_to_their_real_points() {
    for (n, bits) in [(7, 16), (8, 24), (9, 60), (13, 120)] {
        let route = route_to_a_plane(&thin(&mut Random::new(3), n, bits), &planes_only());
        // In seven variables there is no section to anchor, and a wide cap may be hit by chance.
        assert!(n == 7 || route.has("real anchors") || route.has("steering"), "{route:?}");
    }
}

#[test]
fn real_points_too_few_for_the_survey_are_reached() {
    let random = &mut Random::new(14);
    let pairs = std::iter::repeat_with(|| nearly_semidefinite(random, 10, 20)).take(40);
    let is_beyond_the_survey = |[first, second]: &[Symmetric; 2]| {
        let pencil = isotrope_real::Pencil::new(first.clone(), second.clone()).unwrap();
        pencil.survey() == isotrope_real::Survey::Borderline && pencil.definite_member().is_none()
    };
    let pairs: Vec<_> = pairs.filter(is_beyond_the_survey).take(2).collect();
    assert_eq!(pairs.len(), 2);
    for forms in pairs {
        assert!(route_to_a_plane(&forms, &Options::new()).has("real anchors"));
    }
}

#[test]
fn a_member_of_rank_two_modulo_a_composite_is_steered_around() {
    let random = &mut Random::new(6);
    for (n, bits) in [(7, 60), (8, 60), (9, 260), (12, 260)] {
        let modulus = semiprime(random, bits);
        // Minus one is no square modulo about half of all primes, where then most conics fail.
        let low = Symmetric::diagonal([1, 1]).restrict(&matrix(random, n, 2, 4));
        let forms = [plus(&low, modulus, &dense(random, n, 6)), dense(random, n, 6)];
        let route = route_to_a_plane(&forms, &planes_only());
        assert!(n < 9 || !route.has("factoring"), "{route:?}");
    }
}

#[test]
fn a_pencil_of_low_rank_modulo_a_composite_is_factored() {
    let random = &mut Random::new(7);
    for n in [7, 8] {
        let (modulus, plane) = (semiprime(random, 90), matrix(random, n, 2, 6));
        let forms = [(); 2].map(|()| {
            plus(&dense(random, 2, 90).restrict(&plane), modulus.clone(), &dense(random, n, 8))
        });
        let route = route_to_a_plane(&forms, &planes_only());
        assert!(route.has("factoring"), "{route:?}");
    }
}

#[test]
fn a_determinant_that_factors_is_sieved_factor_by_factor() {
    let random = &mut Random::new(8);
    for _ in 0..3 {
        let forms = [(); 2].map(|()| direct_sum(&dense(random, 3, 24), &dense(random, 4, 24)));
        // Δ has no prime values, so the sieve for a split member can only go by its factors.
        let route = route_to_a_plane(&disguised(random, &forms, 2, false), &planes_only());
        assert!(route.has("split member") && route.has_in("gluing", 7), "{route:?}");
    }
}

#[test]
fn highly_divisible_pairs_in_seven_variables_are_decided() {
    let random = &mut Random::new(9);
    for _ in 0..12 {
        let mut entry = |sign: i64| {
            let powers = [2i64, 3, 5].map(|p| p.pow(random.below(4) as u32));
            positive(random, 9) * Integer::from(sign * powers.iter().product::<i64>())
        };
        let forms = [[1, -1, 1, -1, 1, -1, 1], [1, 1, -1, -1, 1, 1, -1]]
            .map(|signs| Symmetric::diagonal(signs.map(&mut entry)));
        let problem = problem(&forms);
        assert_eq!(verify(&problem, &solve(&problem, &planes_only())), Ok(()));
    }
}

#[test]
fn a_number_that_cannot_be_factored_is_named_and_its_primes_are_taken() {
    let random = &mut Random::new(10);
    let mut primes =
        std::iter::repeat_with(|| random.natural(90)).filter(isotrope_arith::is_probable_prime);
    let (p, q) = (primes.next().unwrap(), primes.next().unwrap());
    let plane = matrix(random, 7, 2, 6);
    let forms = [(); 2]
        .map(|()| plus(&dense(random, 2, 180).restrict(&plane), &p * &q, &dense(random, 7, 8)));
    let quick = planes_only().effort(isotrope::Effort::Quick);
    let Answer::Undecided(why) = solve(&problem(&forms), &quick) else { panic!("decided") };
    assert_eq!(why.cofactor().map(|cofactor| cofactor % (&p * &q)), Some(0u32.into()));
    point(&forms, &quick.primes([p]));
}

#[test]
fn six_variables_are_solved_on_a_member_that_holds_a_plane() {
    let random = &mut Random::new(11);
    let answers = [20, 30, 40, 90].map(|bits| {
        let split = masked(random, 6, bits, |_, _, j| j >= 3);
        let other = dense(random, 6, bits);
        let forms = [plus(&split, 5, &other), plus(&split, 7, &other)];
        let problem = problem(&disguised(random, &forms, 3, false));
        let (answer, route) = Route::record(&problem, &planes_only());
        if let Answer::Point(_) = answer {
            assert!(route.has("square members") && route.has_in("gluing", 6), "{route:?}");
            assert!(route.ends_on_a_plane(), "{route:?}");
        }
        answer
    });
    // Such a pair may fail at 2.
    assert!(answers.iter().all(|answer| !matches!(answer, Answer::Undecided(_))));
    assert!(answers.iter().filter(|answer| matches!(answer, Answer::Point(_))).count() >= 2);
}

#[test]
fn six_variables_are_solved_on_a_singular_member() {
    let random = &mut Random::new(12);
    for (rank, lines) in [(5, 2), (4, 1)] {
        let member = direct_sum(&masked(random, rank, 14, |_, _, j| j >= lines), &zero(6 - rank));
        let forms = [member, dense(random, 6, 14)];
        let route = route_to_a_plane(&disguised(random, &forms, 3, false), &planes_only());
        assert!(route.has_in("pencil of subspaces", 2 * lines + 1), "{route:?}");
    }
}

#[test]
fn an_affine_pair_gets_a_point_in_its_chart() {
    let random = &mut Random::new(13);
    for n in [7, 9, 13, 30] {
        let problem =
            scaled_problem(&dense_pair(random.word(), n, 20), &[1.into(), 1.into()], true);
        assert!(matches!(solve(&problem, &planes_only()), Answer::AffinePoint(_)));
    }
}

/// One random pair among 5,000: it has zeros at every place, and no member is found with a
/// 2-adic plane.
#[test]
fn the_prime_that_blocks_every_member_is_named() {
    let first = [
        [3751, 255, 1674, -9833, 611, -7189, -1259],
        [255, 7124, -7404, -6090, 8700, -8619, 3754],
        [1674, -7404, 9178, -1807, -5691, -9765, -5636],
        [-9833, -6090, -1807, 9378, 3220, -2940, 6078],
        [611, 8700, -5691, 3220, -7719, 2842, 3943],
        [-7189, -8619, -9765, -2940, 2842, -9087, 9208],
        [-1259, 3754, -5636, 6078, 3943, 9208, 5032],
    ];
    let second = [
        [1563, -3391, -4372, 2057, -9375, -1112, 1592],
        [-3391, 395, -787, 9128, 8870, 8849, 4722],
        [-4372, -787, -3715, 8362, -5692, -8953, -822],
        [2057, 9128, 8362, 6224, 8800, 9480, -3239],
        [-9375, 8870, -5692, 8800, -9959, 2197, -7394],
        [-1112, 8849, -8953, 9480, 2197, 7929, 9316],
        [1592, 4722, -822, -3239, -7394, 9316, 5295],
    ];
    let forms = [first, second].map(|rows| Symmetric::new(rows.into()).unwrap());
    let Answer::Undecided(why) = solve(&problem(&forms), &planes_only()) else { panic!("decided") };
    assert!(why.reason().contains("the prime 2 blocks"), "{why}");
    assert!(why.is_locally_soluble() && why.height() == Some(1));
}
