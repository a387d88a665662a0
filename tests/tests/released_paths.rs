//! Items that moved to another crate are still at their released paths, as the same types.

use isotrope_arith::control::{Cancelled, Control, Event, checkpoint, report, stage};

#[test]
fn cancellation_is_still_in_isotrope_arith() {
    let control: isotrope_arith::Control = Control::new().observer(|_: isotrope_arith::Event| {});
    let work = || {
        stage("a stage", 1, 1);
        report(Event::Candidates { tried: 0, expected: 1 });
        checkpoint();
    };
    assert_eq!(control.run(work), Ok(()));
    let [solver, quadric]: [isotrope::Control; 2] =
        [control.clone(), isotrope_quadric::Control::clone(&control)];
    solver.cancel();
    let stopped: Result<(), isotrope_arith::Cancelled> = quadric.run(work);
    assert!(matches!(stopped, Err(Cancelled { .. })));
}
