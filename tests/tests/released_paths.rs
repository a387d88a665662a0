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

/// Every other released item of the crate, whose removal cargo-semver-checks only warns of.
#[test]
fn arithmetic_is_still_in_isotrope_arith() {
    use isotrope_arith::{
        Effort, Factorization, Factorizer, Hit, Integer, Kernel, Natural, Place, Prime, Random,
        hilbert_symbol, is_local_square, is_probable_prime, prime_values, primes_up_to, sqrt_mod,
    };

    let (two, seven) = (Integer::from(2), Natural::from(7u32));
    let factors: Factorization = Factorizer::new().effort(Effort::Quick).factor(&seven);
    let place = Place::Finite(Prime::new(seven.clone()).unwrap());
    let hit: Option<Hit<1>> = prime_values(&[7.into()], &[], [[1]].into_iter(), |_| true).next();
    assert!(factors.is_complete() && is_probable_prime(&seven) && primes_up_to(7).len() == 4);
    assert!(is_local_square(&two, &place) && hilbert_symbol(&two, &two, &place) == 1);
    assert!(sqrt_mod(&two, &seven).is_some() && hit.is_some() && Random::new(0).below(1) == 0);
    assert_eq!(Kernel::Portable.fermat_base_2(&[seven]), [true]);
}

#[test]
fn a_solver_can_still_cross_catch_unwind() {
    let solver = isotrope_quadric::Solver::new();
    let form = isotrope_quadric::Form::diagonal([1, 1, -2]).unwrap();
    assert!(std::panic::catch_unwind(|| solver.zero(&form)).unwrap().found().is_some());
}
