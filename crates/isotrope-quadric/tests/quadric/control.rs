//! Cancellation, at a chosen stage so that no clock is involved.

use isotrope_quadric::*;

fn long_form() -> Form {
    let random = &mut Random::new(0);
    Symmetric::from_fn(8, |_, _| random.integer(60)).try_into().unwrap()
}

fn cancelled_in_the_prime_search() -> Control {
    let control = Control::new();
    let handle = control.clone();
    control.observer(move |event| {
        if matches!(event, Event::Stage { name: "prime search", .. }) {
            handle.cancel();
        }
    })
}

fn is_cancelled<T>(outcome: Outcome<T>) -> bool {
    matches!(outcome, Outcome::Undecided(why) if why.is_cancelled())
}

#[test]
fn cancelled_work_is_undecided_and_does_not_unwind() {
    let (form, solver) = (long_form(), || Solver::new().control(cancelled_in_the_prime_search()));
    assert!(is_cancelled(solver().zero(&form)));
    assert!(is_cancelled(solver().represent(&form, &7.into())));
    assert!(solver().isotropic_subspace(&form).unwrap_err().is_cancelled());
    let why = solver().witt_decomposition(&form).unwrap_err();
    assert_eq!(why.to_string(), "cancelled, or out of time");
}

#[test]
fn an_outer_handle_is_obeyed() {
    let (form, solver) = (long_form(), Solver::new().control(Control::new()));
    assert!(solver.zero(&form).found().is_some());
    assert!(is_cancelled(cancelled_in_the_prime_search().run(|| solver.zero(&form)).unwrap()));
}

#[test]
fn a_cancelled_handle_stops_even_short_work() {
    let control = Control::new();
    control.cancel();
    let (solver, circle) = (Solver::new().control(control), Form::diagonal([1, 1, -1]).unwrap());
    assert!(is_cancelled(solver.parametrize(&circle).unwrap()));
    assert!(solver.critical_places(&circle).unwrap_err().is_cancelled());
}
