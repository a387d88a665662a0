//! A certificate that is spoiled, or shown with another system, proves nothing false.

use isotrope_integer::{All, Certificate, Effort, Equation, Integer, Natural, Solver, System};
use proptest::prelude::*;

use crate::small::{any_small_system, up_to};

fn congruence(prime: u32, exponent: u64) -> Certificate {
    Certificate::Congruence { prime: prime.into(), exponent }
}

fn any_certificate() -> impl Strategy<Value = Certificate> {
    let primes = || prop::collection::vec((0..12u32).prop_map(Natural::from), 0..2);
    prop_oneof![
        Just(Certificate::Linear),
        (0..12u32, 0..5u64).prop_map(|(prime, exponent)| congruence(prime, exponent)),
        prop::option::of(0..12u32)
            .prop_map(|p| Certificate::Vertex { prime: p.map(Natural::from) }),
        primes().prop_map(|primes| Certificate::Enumeration { primes }),
        ([-2..=2i8, -2..=2i8], primes()).prop_map(|(multipliers, primes)| Certificate::Member {
            multipliers: multipliers.map(Integer::from),
            primes
        }),
    ]
}

proptest! {
    #[test]
    fn an_accepted_guess_gives_the_true_list(
        small in any_small_system(),
        guesses in prop::collection::vec(any_certificate(), 12),
    ) {
        let system = small.system();
        let truth = small.up_to(small.height());
        for list in guesses.iter().filter_map(|guess| guess.solutions_of(&system)) {
            prop_assert!(list.iter().all(|point| system.is_solved_by(point)));
            prop_assert_eq!(&up_to(&list, small.height()), &truth);
        }
    }
}

#[test]
fn a_congruence_names_its_modulus_exactly() {
    let system = Equation::diagonal([1, 1, 1], 7 << 10).into();
    assert_eq!(congruence(2, 13).solutions_of(&system), Some(Vec::new()));
    for spoiled in [(2, 12), (2, 14), (2, 0), (2, u64::MAX), (0, 13), (1, 13), (4, 13), (7, 13)] {
        assert_eq!(congruence(spoiled.0, spoiled.1).solutions_of(&system), None);
    }
}

#[test]
fn a_chain_that_would_never_end_is_not_followed() {
    let cone = Equation::diagonal([1, 1, -7], 0).into();
    assert_eq!(congruence(7, u64::MAX).solutions_of(&cone), None);
}

#[test]
fn long_numbers_in_a_certificate_are_refused_untested() {
    let long = (Natural::from(1u32) << 10_000_019u32) - Natural::from(1u32);
    let circle = Equation::diagonal([1, 1], 3);
    let pair = System::new([circle.clone(), Equation::diagonal([1, -1], 1)]).unwrap();
    let cone = Equation::diagonal([1, 1, -7], 0).into();
    let multipliers = [Integer::from(&long), Integer::from(1)];
    for (certificate, system) in [
        (Certificate::Congruence { prime: long.clone(), exponent: 1 }, &pair),
        (Certificate::Vertex { prime: Some(long.clone()) }, &cone),
        (Certificate::Enumeration { primes: vec![long] }, &circle.into()),
        (Certificate::Member { multipliers, primes: Vec::new() }, &pair),
    ] {
        assert_eq!(certificate.solutions_of(system), None);
    }
}

#[test]
fn an_enumeration_beyond_the_limit_is_refused() {
    let certificate = Certificate::Enumeration { primes: Vec::new() };
    for unknowns in [3, 4, 30] {
        let sphere = Equation::diagonal(vec![1; unknowns], 10u64.pow(18) + 1);
        assert_eq!(certificate.solutions_of(&sphere.into()), None);
    }
}

#[test]
fn an_enumeration_carries_the_primes_that_were_hard_to_find() {
    let p = (Natural::from(1u32) << 255u32) - Natural::from(19u32);
    let q = (Natural::from(1u32) << 226u32) - Natural::from(5u32);
    let hyperbola = Equation::from_terms(2, [(0, 1, Integer::from(1)), (2, 2, -(&p * &q))]).into();
    let quick = Solver::new().effort(Effort::Quick);
    let All::Undecided(why) = quick.all(&hyperbola) else { panic!("it was factored") };
    assert_eq!(why.cofactor(), Some(&(&p * &q)));

    let All::Finite { solutions, certificate } = quick.primes([p.clone()]).all(&hyperbola) else {
        panic!("the prime did not help");
    };
    assert_eq!(solutions.len(), 8);
    assert_eq!(certificate, Certificate::Enumeration { primes: vec![q.clone(), p.clone()] });
    assert_eq!(certificate.solutions_of(&hyperbola), Some(solutions));
    for primes in [Vec::new(), vec![&p * &q], vec![q, p + Natural::from(1u32)]] {
        assert_eq!(Certificate::Enumeration { primes }.solutions_of(&hyperbola), None);
    }
}
