//! Cancellation, and the traits that callers rely on.

use std::ops::ControlFlow;

use isotrope_integer::{Control, Ending, Equation, Signs, Solutions, Solver, System};

fn assert_shareable<T: Send + Sync + 'static>() {}

#[test]
fn solutions_can_move_between_threads() {
    assert_shareable::<Solutions>();
    let sphere = Equation::diagonal([1, 1, 1], 1_000_003).into();
    let mut solutions = Solver::new().solutions(&sphere, Signs::Any);
    assert!(std::thread::spawn(move || solutions.next()).join().unwrap().is_some());
}

#[test]
fn a_cancelled_iterator_never_claims_to_be_complete() {
    let sphere = Equation::diagonal([1, 1, 1], 1_000_003).into();
    let mut solutions = Solver::new().solutions(&sphere, Signs::Any);
    assert!(solutions.next().is_some());
    let control = Control::new();
    control.cancel();
    assert!(control.run(|| solutions.by_ref().count()).is_err());
    assert_eq!(solutions.next(), None);
    assert!(matches!(solutions.ending(), Some(Ending::Undecided(_))));
}

#[test]
fn an_endless_box_can_be_cancelled_or_broken_off() {
    let system: System = Equation::diagonal([1, 1, -1, -2], 5).into();
    let height = 10u64.pow(12).into();
    let control = Control::new();
    let visit = |_: &[_]| {
        control.cancel();
        ControlFlow::Continue(())
    };
    assert!(control.run(|| Solver::new().in_box(&system, &height, visit)).is_err());

    let mut visits = 0;
    let once = |_: &[_]| {
        visits += 1;
        ControlFlow::Break(())
    };
    assert_eq!(Solver::new().in_box(&system, &height, once), Ok(()));
    assert_eq!(visits, 1);
}

#[test]
fn the_seed_decides_the_solutions() {
    let system = Equation::diagonal([1, 1, 1, 1], 10u128.pow(30) + 7).into();
    let first = |seed| Solver::new().seed(seed).solutions(&system, Signs::Any).take(40).collect();
    let once: Vec<_> = first(1);
    assert_eq!(once, first(1));
    assert_ne!(once, first(2));
}
