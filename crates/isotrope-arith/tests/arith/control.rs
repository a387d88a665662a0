//! Cancellation, deadlines and observers.

use std::panic::catch_unwind;
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use isotrope_arith::control::{checkpoint, report, stage};
use isotrope_arith::{Control, Event, Integer, Natural, is_probable_prime, sqrt_mod};

fn cancelled() -> Control {
    let control = Control::new();
    control.clone().cancel();
    control
}

#[test]
fn only_a_checkpoint_stops_the_work() {
    assert_eq!(cancelled().run(|| 1), Ok(1));
    assert!(cancelled().run(checkpoint).is_err());
    assert_eq!(Control::new().run(checkpoint), Ok(()));
}

#[test]
fn deadlines_cancel_once_past() {
    assert!(Control::new().timeout(Duration::ZERO).run(checkpoint).is_err());
    assert!(!Control::new().timeout(Duration::MAX).is_cancelled());
}

#[test]
fn the_outer_handle_is_back_in_charge_after_a_run() {
    let outer = Control::new().run(|| {
        let inner = cancelled().run(checkpoint);
        checkpoint();
        inner.is_err()
    });
    assert_eq!(outer, Ok(true));
    assert!(!Control::current().is_cancelled());
}

#[test]
fn a_real_panic_is_not_taken_for_cancellation() {
    let payload = catch_unwind(|| cancelled().run(|| panic!("a bug"))).unwrap_err();
    assert_eq!(payload.downcast_ref(), Some(&"a bug"));
}

#[test]
fn cancellation_unwinds_out_of_an_adopting_thread() {
    let outcome = cancelled().run(|| {
        let control = Control::current();
        rayon::join(|| control.adopt(checkpoint), || control.adopt(checkpoint))
    });
    assert!(outcome.is_err());
    assert_eq!(cancelled().run(|| thread::spawn(checkpoint).join().is_ok()), Ok(true));
}

#[test]
fn the_observer_sees_events_in_order() {
    let events = Arc::new(Mutex::new(Vec::new()));
    let seen = events.clone();
    let control = Control::new().observer(move |event| seen.lock().unwrap().push(event));
    let progress = Event::Candidates { tried: 1, expected: 2 };
    control.adopt(|| {
        stage("reducing", 3, 40);
        report(progress);
    });
    report(progress);
    let expected = [Event::Stage { name: "reducing", variables: 3, bits: 40 }, progress];
    assert_eq!(*events.lock().unwrap(), expected);
}

#[test]
fn long_exponentiations_can_be_cancelled() {
    let prime = (Natural::from(1u32) << 44_497u32) - Natural::from(1u32);
    assert!(cancelled().run(|| is_probable_prime(&prime)).is_err());
    assert!(cancelled().run(|| sqrt_mod(&Integer::from(2), &prime)).is_err());
}
