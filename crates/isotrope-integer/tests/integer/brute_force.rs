//! Every answer about a small system agrees with trying all the points of a box.

use std::ops::ControlFlow;

use isotrope_integer::{All, Certificate, Ending, Family, Outcome, Signs, Solver, System};
use proptest::prelude::*;

use crate::small::{Point, Small, any_small_system, small_system, sorted, up_to};

pub(crate) fn in_box(system: &System, height: i64) -> Vec<Point> {
    let mut points = Vec::new();
    let visit = |point: &[_]| {
        points.push(point.to_vec());
        ControlFlow::Continue(())
    };
    Solver::new().in_box(system, &height.unsigned_abs().into(), visit).unwrap();
    sorted(points)
}

fn has_signs(point: &Point, signs: Signs) -> bool {
    point.iter().all(|x| match signs {
        Signs::Positive => *x > 0,
        Signs::Nonzero => *x != 0,
        _ => true,
    })
}

/// The modulus that a certificate names has no solution, and for one equation it is the least.
fn check_modulus(small: &Small, certificate: &Certificate) {
    let Certificate::Congruence { prime, exponent } = certificate else { return };
    let prime = i64::try_from(prime).unwrap();
    let residues = prime.checked_pow(*exponent as u32 * small.unknowns as u32);
    if residues.is_some_and(|residues| residues < 100_000) {
        let modulus = prime.pow(*exponent as u32);
        assert!(!small.has_residue(modulus));
        assert!(small.equations.len() > 1 || small.has_residue(modulus / prime));
    }
}

proptest! {
    #[test]
    fn a_box_holds_what_brute_force_finds(small in any_small_system()) {
        prop_assert_eq!(in_box(&small.system(), small.height()), small.up_to(small.height()));
    }

    #[test]
    fn a_verdict_is_right(small in any_small_system()) {
        let system = small.system();
        match Solver::new().solve(&system) {
            Outcome::Found(point) => prop_assert!(system.is_solved_by(&point)),
            Outcome::Impossible(certificate) => {
                prop_assert!(small.up_to(small.height()).is_empty());
                prop_assert_eq!(certificate.solutions_of(&system), Some(Vec::new()));
                check_modulus(&small, &certificate);
            }
            undecided => {
                prop_assert!(small.unknowns > 1, "{undecided:?}");
                prop_assert!(small.up_to(1).is_empty(), "{undecided:?}");
            }
        }
    }

    #[test]
    fn a_complete_list_is_complete(small in any_small_system()) {
        let system = small.system();
        match Solver::new().all(&system) {
            All::Finite { solutions, certificate } => {
                prop_assert!(solutions.iter().all(|point| system.is_solved_by(point)));
                prop_assert_eq!(up_to(&solutions, small.height()), small.up_to(small.height()));
                prop_assert_eq!(certificate.solutions_of(&system), Some(solutions));
            }
            All::Infinite => {
                prop_assert_eq!(Solver::new().solutions(&system, Signs::Any).take(20).count(), 20);
            }
            _ => {}
        }
    }

    #[test]
    fn solutions_differ_and_end_only_with_a_reason(
        small in any_small_system(),
        signs in prop::sample::select(&[Signs::Any, Signs::Nonzero, Signs::Positive][..]),
        seed: u64,
    ) {
        let system = small.system();
        let mut solutions = Solver::new().seed(seed).solutions(&system, signs);
        let given = sorted(solutions.by_ref().take(60).collect());
        prop_assert!(given.is_sorted_by(|x, y| x < y));
        prop_assert!(given.iter().all(|x| system.is_solved_by(x) && has_signs(x, signs)));
        prop_assert_eq!(solutions.ending().is_some(), given.len() < 60);
        if let Some(Ending::Complete(certificate)) = solutions.ending() {
            let mut all = certificate.solutions_of(&system).unwrap();
            prop_assert_eq!(up_to(&all, small.height()), small.up_to(small.height()));
            all.retain(|point| has_signs(point, signs));
            prop_assert_eq!(sorted(all), given);
        }
    }

    #[test]
    fn families_hold_the_solutions(small in (2..=4usize).prop_flat_map(|n| small_system(n, 1))) {
        let system = small.system();
        let Ok(families) = Solver::new().families(&system) else { return Ok(()) };
        let mut members = Vec::new();
        for family in &families {
            let reach = if matches!(family, Family::Polynomial(_)) { 200 } else { 4 };
            members.extend((-reach..=reach).map(|k| family.member(k)));
        }
        prop_assert!(members.iter().all(|point| system.is_solved_by(point)));
        let mut short = up_to(&members, 5);
        short.dedup();
        prop_assert_eq!(short, small.up_to(5));
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(12))]

    /// The box is wide enough for its planes to be solved, and for a sweep to replace them.
    #[test]
    fn a_wide_box_holds_what_brute_force_finds(
        small in (1..=2usize).prop_flat_map(|quadratics| small_system(3, quadratics)),
    ) {
        prop_assert_eq!(in_box(&small.system(), 66), small.up_to(66));
    }
}
