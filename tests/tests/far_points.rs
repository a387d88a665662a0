//! Pairs in four to six variables whose points are far: planted ones, and curves that have none.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex};

use isotrope::{
    Answer, Cause, Control, Effort, Event, Integer, Options, Problem, Symmetric, Undecided,
};
use isotrope::{solve, verify};
use isotrope_arith::Random;
use isotrope_matrix::{IntegerMatrix, vector};
use isotrope_tests::families::{dense, disguised, matrix, problem, scaled_problem, semiprime};
use isotrope_tests::measure::with_threads;
use isotrope_tests::route::Route;

/// A form that vanishes at `x`, and is as short as such forms are but for `extra` bits.
fn vanishing_at(random: &mut Random, x: &[Integer], extra: u64) -> Symmetric {
    let n = x.len();
    let places: Vec<_> = (0..n).flat_map(|i| (i..n).map(move |j| (i, j))).collect();
    let monomial = |&(i, j): &(usize, usize)| (&x[i] * &x[j]) << u32::from(i != j);
    let relations = IntegerMatrix::stack(places.len(), [places.iter().map(monomial)]).kernel();
    let basis = relations.saturation().lll().basis().clone();
    let weights: Vec<Integer> = (0..basis.height()).map(|_| random.integer(extra)).collect();
    let mut entries = basis.combine_rows(&weights).into_iter();
    Symmetric::from_fn(n, |_, _| entries.next().unwrap())
}

fn far_vector(random: &mut Random, n: usize, bits: u64) -> Vec<Integer> {
    vector::primitive((0..n).map(|_| random.integer(bits)).collect())
}

fn through(random: &mut Random, x: &[Integer], extra: u64) -> Vec<Symmetric> {
    vec![vanishing_at(random, x, extra), vanishing_at(random, x, extra)]
}

/// The same pair on a sublattice whose index is hard to factor, in another basis of its pencil.
fn hidden(random: &mut Random, forms: &[Symmetric]) -> Vec<Symmetric> {
    let rows = matrix(random, forms[0].size(), forms[0].size(), 24);
    let forms: Vec<_> = forms.iter().map(|form| form.restrict(&rows)).collect();
    disguised(random, &forms, 10, false)
}

fn assert_solved(problem: &Problem, options: &Options) -> Answer {
    let answer = solve(problem, options);
    assert!(matches!(answer, Answer::Point(_) | Answer::AffinePoint(_)), "{answer:?}");
    verify(problem, &answer).unwrap();
    answer
}

/// The point must come from a quartic, and not from the lattices.
fn assert_sieved(problem: &Problem, options: &Options) {
    let (answer, route) = Route::record(problem, options);
    assert!(matches!(answer, Answer::Point(_)), "{answer:?}");
    verify(problem, &answer).unwrap();
    assert_eq!(route.last_of(&["point search", "quartic sieve"]), Some("quartic sieve"));
}

fn undecided(problem: &Problem, options: &Options) -> Undecided {
    match solve(problem, options) {
        Answer::Undecided(undecided) => undecided,
        other => panic!("{other:?}"),
    }
}

fn affine(forms: &[Symmetric]) -> Problem {
    scaled_problem(forms, &[1.into(), 1.into()], true)
}

/// `Σ c·xᵢ·xⱼ`, doubled.
fn form(n: usize, terms: &[(i64, usize, usize)]) -> Symmetric {
    Symmetric::from_fn(n, |i, j| {
        let here = terms.iter().filter(|term| (term.1, term.2) == (i, j));
        Integer::from(here.map(|term| term.0).sum::<i64>() << u32::from(i == j))
    })
}

/// `y² = −4x⁴ − 60x³ − 232x² − 52x − 3`, which has points at every place and no rational one. Its
/// Jacobian, of conductor 571, has no point of order 2, so no descent shows that.
fn counterexample() -> Problem {
    let quartic = [(4, 0, 0), (60, 0, 1), (232, 1, 1), (52, 1, 2), (3, 2, 2), (1, 3, 3)];
    problem(&[form(4, &[(1, 0, 2), (-1, 1, 1)]), form(4, &quartic)])
}

#[test]
fn planted_points_are_found_in_any_disguise() {
    for (n, height_bits, extra) in [(4, 22, 2), (5, 9, 8), (6, 5, 12)] {
        for seed in 0..4 {
            let random = &mut Random::new(seed);
            let x = far_vector(random, n, height_bits);
            let forms = through(random, &x, extra);
            assert_solved(&problem(&forms), &Options::new());
            assert_solved(&problem(&hidden(random, &forms)), &Options::new());
        }
    }
}

/// The lattices stop at 10⁶, and the point is near 10⁹.
#[test]
fn a_cone_reaches_past_the_lattices() {
    for seed in 0..4 {
        let random = &mut Random::new(seed);
        let x = far_vector(random, 4, 30);
        let cone =
            vanishing_at(random, &x[..3], 1).restrict(&IntegerMatrix::identity(4).columns(0..3));
        let forms = [cone, vanishing_at(random, &x, 2)];
        assert_sieved(&problem(&hidden(random, &forms)), &Options::new().height(1_000_000));
    }
}

#[test]
fn a_ruled_member_reaches_past_the_lattices() {
    for seed in 0..4 {
        let random = &mut Random::new(seed);
        let [s, t, u, v] = [(); 4].map(|()| random.integer(15));
        let x = [&s * &u, &t * &v, &s * &v, &t * &u];
        let forms = [form(4, &[(1, 0, 1), (-1, 2, 3)]), vanishing_at(random, &x, 2)];
        assert_sieved(&problem(&hidden(random, &forms)), &Options::new().height(1_000_000));
    }
}

/// A cone and a quadric with entries of some 30 bits, through a point above the default height. The
/// sieve takes most such points at once. These are small in no model that it has.
#[test]
fn the_lattices_go_on_while_the_sieve_is_unsure() {
    for seed in [2, 5] {
        let random = &mut Random::new(seed);
        let x = far_vector(random, 4, 31);
        let cone =
            vanishing_at(random, &x[..3], 14).restrict(&IntegerMatrix::identity(4).columns(0..3));
        let forms = [cone, vanishing_at(random, &x, 18)];
        let (answer, route) = Route::record(&problem(&forms), &Options::new());
        assert_eq!(answer, Answer::Point(x));
        assert_eq!(route.last_of(&["point search", "quartic sieve"]), Some("point search"));
    }
}

/// Minimisation takes the point from 2²⁰ to about 2⁴⁰, and there is no ruling.
#[test]
fn a_point_that_is_low_in_the_input_alone_is_found() {
    for seed in 0..3 {
        let random = &mut Random::new(seed);
        let x = far_vector(random, 4, 20);
        let rows = matrix(random, 4, 4, 20);
        let minimal = through(random, &rows.combine_rows(&x), 2);
        let forms: Vec<_> = minimal.iter().map(|form| form.restrict(&rows)).collect();
        let answer = assert_solved(&problem(&forms), &Options::new().height(50_000_000));
        assert_eq!(answer, Answer::Point(x));
    }
}

/// After a fifth of a second, a search of days has done next to nothing.
#[test]
fn progress_on_a_curve_is_counted_against_the_whole_search() {
    let counts = Arc::new(Mutex::new(Vec::new()));
    let kept = counts.clone();
    let control = Control::new();
    let handle = control.clone();
    let control = control.observer(move |event| {
        let Event::Candidates { tried, expected } = event else { return };
        kept.lock().unwrap().push((tried, expected));
        if tried > 200_000_000 {
            handle.cancel();
        }
    });
    undecided(&counterexample(), &Options::new().height(10u64.pow(18)).control(control));
    let (tried, expected) = *counts.lock().unwrap().last().unwrap();
    assert!(expected > 10_000 * tried, "{tried} of {expected}");
}

/// The member `xy − zw` cuts the surface in conics, and nothing is planted on them.
#[test]
fn a_pencil_of_conics_gives_a_point_where_no_search_would() {
    let answers = (0..6).map(|seed| {
        let random = &mut Random::new(seed);
        let forms = [form(5, &[(1, 0, 1), (-1, 2, 3)]), dense(random, 5, 24)];
        let problem = problem(&disguised(random, &forms, 4, false));
        let (answer, route) = Route::record(&problem, &Options::new().height(100));
        assert!(route.ends_on_a_plane() || !matches!(answer, Answer::Point(_)), "{route:?}");
        answer
    });
    let answers: Vec<Answer> = answers.collect();
    assert!(!answers.iter().any(|answer| matches!(answer, Answer::Undecided(_))), "{answers:?}");
    assert!(answers.iter().any(|answer| matches!(answer, Answer::Point(_))), "{answers:?}");
}

/// The member `xy − zw` cuts the surface in conics, all of whose determinants hold a hard number.
#[test]
fn a_factoring_that_blocks_the_conics_is_named() {
    let random = &mut Random::new(3);
    let hard = semiprime(random, 300);
    let [a, b, c, d] = [(); 4].map(|()| random.integer(40));
    let other = Symmetric::diagonal([a, b, c, d, hard]);
    let problem = problem(&[form(5, &[(1, 0, 1), (-1, 2, 3)]), other]);
    let found = undecided(&problem, &Options::new().height(20).effort(Effort::Quick));
    assert!(found.reason().contains("the planes need the factors"), "{found}");
    assert_eq!(found.cause(), Some(Cause::Factoring));
    assert_eq!(found.height(), Some(20));
}

/// The only low points of `x² ± 23w² = □` have `w = 0`; the next has nine digits.
#[test]
fn the_search_goes_on_past_points_at_infinity() {
    let forms = [Symmetric::diagonal([1, -1, 0, 23]), Symmetric::diagonal([1, 0, -1, -23])];
    assert_solved(&affine(&forms), &Options::new());
}

#[test]
fn the_answer_does_not_depend_on_the_threads() {
    let random = &mut Random::new(9);
    let x = far_vector(random, 4, 25);
    let problem = problem(&through(random, &x, 2));
    let [one, three] = [1, 3].map(|k| with_threads(k, || assert_solved(&problem, &Options::new())));
    assert_eq!(one, three);
}

#[test]
fn a_counterexample_says_what_was_covered() {
    let found = undecided(&counterexample(), &Options::new().height(50_000));
    assert_eq!((found.height(), found.is_locally_soluble()), (Some(50_000), true));
    for words in ["up to 50000", "y^2 = quartic", "counterexample to the Hasse principle"] {
        assert!(found.reason().contains(words), "{found}");
    }
}

#[test]
fn a_threefold_is_expected_to_have_a_point() {
    let random = &mut Random::new(1);
    let x = far_vector(random, 6, 20);
    let found = undecided(&problem(&through(random, &x, 20)), &Options::new().height(25));
    assert_eq!((found.height(), found.is_locally_soluble()), (Some(25), true));
    assert!(found.reason().contains("expected but far"), "{found}");
}

#[test]
fn a_cancelled_search_says_how_far_it_got() {
    let searches = Arc::new(AtomicU64::new(0));
    let counter = searches.clone();
    let observer = move |event| {
        if let Event::Stage { name: "point search", .. } = event {
            counter.fetch_add(1, Ordering::Relaxed);
        }
    };
    let control =
        Control::new().observer(observer).until(move || searches.load(Ordering::Relaxed) > 4);
    let found = undecided(&counterexample(), &Options::new().height(u64::MAX).control(control));
    let height = found.height().unwrap();
    assert!(height > 1000 && found.is_locally_soluble());
    assert!(found.reason().starts_with("cancelled"), "{found}");
    assert!(found.reason().contains(&format!("up to {height} ")), "{found}");
}

/// Each pair holds a line or a plane at infinity, whose points are all refused. A search that does
/// not end is stopped after a count of checkpoints, and fails the test.
#[test]
fn singular_pairs_come_to_an_end() {
    for n in 4..=6 {
        for seed in 0..3 {
            let random = &mut Random::new(seed);
            let forms = [(); 2].map(|()| {
                let form = dense(random, n, 12);
                Symmetric::from_fn(
                    n,
                    |i, j| if j < n / 2 { 0.into() } else { form[(i, j)].clone() },
                )
            });
            let problem = affine(&forms);
            let passed = AtomicU64::new(0);
            let control =
                Control::new().until(move || passed.fetch_add(1, Ordering::Relaxed) > 1 << 22);
            let answer = solve(&problem, &Options::new().control(control.clone()));
            assert!(!control.is_cancelled(), "{n} variables, seed {seed}: the search went on");
            assert!(!matches!(answer, Answer::Insoluble(_)), "{answer:?}");
        }
    }
}
