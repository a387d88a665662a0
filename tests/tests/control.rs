//! Cancellation, and independence from the thread count.

use std::sync::Mutex;

use isotrope::{Answer, Control, Event, Form, Method, Options, Problem, solve};
use isotrope_arith::Random;
use isotrope_tests::families::*;
use rayon::prelude::*;

/// Cancels as the named stage begins, so that no clock is involved.
fn cancelled_at(stage: &'static str, problem: &Problem, options: Options) -> Answer {
    let control = Control::new();
    let handle = Mutex::new(control.clone());
    let observer = move |event| {
        if matches!(event, Event::Stage { name, .. } if name == stage) {
            handle.lock().unwrap().cancel();
        }
    };
    solve(problem, &options.control(control.observer(observer)))
}

#[test]
fn a_cancelled_problem_is_undecided_at_any_stage() {
    let random = &mut Random::new(0);
    let pair = problem(&[dense(random, 13, 30), dense(random, 13, 30)]);
    for stage in ["reduction", "prime search", "gluing", "conic", "verification"] {
        assert!(
            matches!(cancelled_at(stage, &pair, Options::new()), Answer::Undecided(_)),
            "{stage}"
        );
    }
    for stage in ["real test", "balanced member", "real point"] {
        let answer = cancelled_at(stage, &pair, Options::new().method(Method::Paper));
        assert!(matches!(answer, Answer::Undecided(_)), "{stage}");
    }
}

#[test]
fn cancelled_factoring_shows_its_cofactor() {
    let hard = semiprime(&mut Random::new(0), 400);
    let conic = Problem::new(vec![Form::diagonal([1.into(), 1.into(), -&hard]).unwrap()]).unwrap();
    let Answer::Undecided(why) = cancelled_at("factoring", &conic, Options::new()) else {
        panic!("decided")
    };
    assert_eq!(why.cofactor(), Some(hard.unsigned_abs_ref()));
}

#[test]
fn threads_do_not_change_the_answer() {
    let random = &mut Random::new(1);
    let long = (problem(&[dense(random, 13, 110), dense(random, 13, 110)]), Options::new());
    let searched =
        (problem(&[dense(random, 14, 8), dense(random, 14, 8)]), Options::new().small(true));
    for (problem, options) in [long, searched] {
        let [one, two, eight] = [1, 2, 8].map(|threads| {
            rayon::ThreadPoolBuilder::new()
                .num_threads(threads)
                .build()
                .unwrap()
                .install(|| solve(&problem, &options))
        });
        assert!(matches!(one, Answer::Point(_)) && one == two && one == eight);
    }
}

#[test]
fn an_outer_handle_cancels_a_solve_that_has_its_own() {
    let (outer, random) = (Control::new(), &mut Random::new(0));
    let pair = problem(&[dense(random, 13, 30), dense(random, 13, 30)]);
    outer.cancel();
    let answer = outer.run(|| solve(&pair, &Options::new().control(Control::new())));
    assert!(matches!(answer, Ok(Answer::Undecided(_))));
}

/// The hard jobs are cancelled in the middle of threaded work, while their threads steal easy ones.
#[test]
fn one_jobs_cancellation_reaches_no_other() {
    let random = &mut Random::new(2);
    let (easy, hard) = (problem(&[dense(random, 6, 40)]), problem(&[dense(random, 6, 600)]));
    let job = |k: usize| {
        if !k.is_multiple_of(10) {
            let is_undisturbed = !Control::current().is_cancelled();
            return is_undisturbed && matches!(solve(&easy, &Options::new()), Answer::Point(_));
        }
        let control = Control::new();
        let handle = control.clone();
        let control = control.observer(move |event| {
            if matches!(event, Event::Candidates { .. }) {
                handle.cancel();
            }
        });
        matches!(solve(&hard, &Options::new().control(control)), Answer::Undecided(_))
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(16).build().unwrap();
    let spoiled =
        pool.install(|| (0..600).into_par_iter().with_max_len(1).filter(|&k| !job(k)).count());
    assert_eq!(spoiled, 0);
}
