//! Equations that are known to be soluble, behind a change of variables.

use isotrope_arith::Random;
use isotrope_integer::{All, Equation, Integer, IntegerMatrix, Signs, Solver, Symmetric, System};
use proptest::prelude::*;

/// A random quadratic polynomial, as a form in `(x, 1)`. `signs` gives a dominant diagonal.
fn polynomial(signs: &[i8], bits: u64, random: &mut Random) -> Symmetric {
    Symmetric::from_fn(signs.len() + 1, |i, j| match signs.get(i) {
        Some(&sign) if i == j => {
            let dominant = Integer::from(signs.len() + 1) << bits;
            (dominant + random.integer(bits)) * Integer::from(sign)
        }
        _ => random.integer(bits),
    })
}

/// The polynomial less its value at a positive point with so many bits.
fn planted(form: &Symmetric, bits: u64, random: &mut Random) -> Symmetric {
    let n = form.size() - 1;
    let mut point: Vec<Integer> =
        (0..n).map(|_| Integer::from(random.natural(bits)) + Integer::from(1)).collect();
    point.push(Integer::from(1));
    let value = form.value(&point);
    Symmetric::from_fn(
        n + 1,
        |i, j| if i == n { &form[(i, j)] - &value } else { form[(i, j)].clone() },
    )
}

/// The same equation after a unimodular substitution and a translation.
fn disguised(form: &Symmetric, random: &mut Random) -> System {
    let size = form.size();
    let mut change = IntegerMatrix::identity(size);
    for _ in 0..4 * size {
        let mut step = IntegerMatrix::identity(size);
        let source = random.below(size - 1);
        let target = (source + 1 + random.below(size - 1)) % size;
        step[(target, source)] = random.within(9).into();
        change = step * change;
    }
    Equation::from_form(&form.restrict(&change)).into()
}

fn indefinite(unknowns: usize) -> Vec<i8> {
    (0..unknowns).map(|i| if i % 3 == 1 { -1 } else { 1 }).collect()
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(24))]

    #[test]
    fn indefinite_forms_in_five_or_more_unknowns_are_solved(
        unknowns in 5..=9usize, bits in 1..=60u64, seed: u64,
    ) {
        let random = &mut Random::new(seed);
        let form = planted(&polynomial(&indefinite(unknowns), bits, random), 80, random);
        let system = disguised(&form, random);
        prop_assert_eq!(Solver::new().solutions(&system, Signs::Any).take(5).count(), 5);
    }

    #[test]
    fn solutions_are_steered_to_be_positive(unknowns in 5..=12usize, bits in 1..=40u64, seed: u64) {
        let random = &mut Random::new(seed);
        let form = planted(&polynomial(&indefinite(unknowns), bits, random), 30, random);
        let system = Equation::from_form(&form).into();
        prop_assert_eq!(Solver::new().solutions(&system, Signs::Positive).take(3).count(), 3);
    }

    #[test]
    fn forms_with_short_entries_are_solved_whatever_their_signs(
        signs in prop::collection::vec(prop::sample::select(&[1i8, 1, -1][..]), 3..=6),
        point_bits in 1..=100u64,
        seed: u64,
    ) {
        let random = &mut Random::new(seed);
        let form = planted(&polynomial(&signs, 2, random), point_bits, random);
        prop_assert!(Solver::new().solve(&disguised(&form, random)).found().is_some());
    }

    #[test]
    fn large_ellipsoids_have_positive_points(unknowns in 3..=8usize, seed: u64) {
        let random = &mut Random::new(seed);
        let form = planted(&polynomial(&vec![1; unknowns], 1, random), 60, random);
        let system = Equation::from_form(&form).into();
        prop_assert!(Solver::new().solutions(&system, Signs::Positive).next().is_some());
    }

    #[test]
    fn a_disguise_keeps_the_number_of_solutions(unknowns in 3..=5usize, seed: u64) {
        let random = &mut Random::new(seed);
        let form = planted(&polynomial(&vec![1; unknowns], 2, random), 3, random);
        let count = |system: &System| match Solver::new().all(system) {
            All::Finite { solutions, .. } => solutions.len(),
            other => panic!("{other:?}"),
        };
        let plain = count(&Equation::from_form(&form).into());
        prop_assert!(plain > 0);
        prop_assert_eq!(count(&disguised(&form, random)), plain);
    }
}

#[test]
fn made_planes_solve_forms_with_long_entries() {
    let random = &mut Random::new(1);
    for unknowns in [4, 5] {
        let form = planted(&polynomial(&vec![1; unknowns], 28, random), 200, random);
        assert!(Solver::new().solve(&disguised(&form, random)).found().is_some());
    }
}
