//! Linear equations beside the quadratic ones, and points at infinity.

use isotrope::{Obstruction, ProblemError, solve, verify};
use isotrope_tests::families::{coordinates, scaled_problem};
use proptest::prelude::*;

use crate::*;

proptest! {
    #[test]
    fn no_problem_with_a_tiny_solution_is_called_insoluble(seed: u64, n in 1..=5usize) {
        let problem = tiny_problem(&mut Random::new(seed), n);
        let (answer, has_tiny) = (solve(&problem, &Options::new().height(50)), !brute_force(&problem, 2).is_empty());
        match answer {
            Answer::Undecided(_) => prop_assert!(!has_tiny),
            Answer::Insoluble(_) => prop_assert!(!has_tiny && verify(&problem, &answer).is_ok()),
            _ => prop_assert_eq!(coordinates(&answer).len(), problem.unknowns()),
        }
    }

    #[test]
    fn many_linear_equations_keep_a_planted_point(seed: u64, count in 1..12usize) {
        let (random, n) = (&mut Random::new(seed), count + 6);
        let mut x: Vec<Integer> = (0..n).map(|_| random.integer(8)).collect();
        (x[0], x[n - 1]) = (1.into(), 1.into());
        let mut row = || {
            let mut row: Vec<Integer> = (0..n).map(|_| random.integer(10)).collect();
            row[0] = &row[0] - vector::dot(&row, &x);
            row.into_iter().map(|c| Rational::from(c) / Rational::from(3)).collect()
        };
        let rows = (0..count).map(|_| row()).collect();
        let form = through(random, &x, 10).try_into().unwrap();
        let problem = Problem::affine(vec![form]).unwrap().with_linear(rows).unwrap();
        prop_assert_eq!(coordinates(&solve(&problem, &Options::new())).len(), n - 1);
    }
}

#[test]
fn contradictory_linear_equations_are_a_proof() {
    let rows = [[1, 1, -1], [2, 2, -3]].map(|row| row.map(Rational::from).into());
    let problem = Problem::affine(diagonal(&[&[1, 1, -1]])).unwrap();
    assert!(matches!(
        problem.clone().with_linear(vec![vec![1.into()]]),
        Err(ProblemError::Linear { .. })
    ));
    let answer = solve(&problem.with_linear(rows.into()).unwrap(), &Options::new());
    assert!(matches!(answer, Answer::Insoluble(Obstruction::Linear { on_subspace: None, .. })));
}

#[test]
fn a_point_at_infinity_leads_to_an_affine_one() {
    let random = &mut Random::new(0);
    for n in [4, 5, 6].repeat(5) {
        let mut x: Vec<Integer> = (0..n).map(|_| random.integer(3)).collect();
        (x[0], x[n - 1]) = (1.into(), 0.into());
        let forms = [(); 2].map(|()| through(random, &x, 24));
        let problem = scaled_problem(&forms, &[1.into(), 1.into()], true);
        assert!(matches!(solve(&problem, &Options::new()), Answer::AffinePoint(_)), "{forms:?}");
    }
}

#[test]
fn the_trivial_solution_passes_only_as_an_affine_point_beside_linear_equations() {
    let cone = Problem::new(diagonal(&[&[1, 1, -3]])).unwrap();
    let cut = cone.clone().with_linear(vec![[1, -1, 0].map(Rational::from).into()]).unwrap();
    let origin = |n| Answer::AffinePoint(vec![0.into(); n]);
    assert_eq!(isotrope::verify(&cut, &origin(3)), Ok(()));
    for (problem, answer) in [(&cut, origin(2)), (&cut, point([0, 0, 0])), (&cone, origin(3))] {
        assert!(isotrope::verify(problem, &answer).is_err());
    }
}

#[test]
fn linear_equations_in_many_variables_keep_points_short_and_proofs_valid() {
    let (random, n) = (&mut Random::new(5), 130);
    for (count, is_affine) in [(1, false), (3, true), (12, true)] {
        let rows: Vec<Vec<Rational>> =
            (0..count).map(|_| (0..n).map(|_| random.integer(20).into()).collect()).collect();
        let pose = |form: Symmetric| {
            let forms = vec![form.try_into().unwrap()];
            let problem = if is_affine { Problem::affine(forms) } else { Problem::new(forms) };
            problem.unwrap().with_linear(rows.clone()).unwrap()
        };
        let point = coordinates(&solve(&pose(dense(random, n, 8)), &Options::new()));
        assert!(point.iter().all(|c| *c.numerator_ref() < 1u128 << 90), "{count}: {point:?}");
        let definite = pose(Symmetric::diagonal(vec![1; n]));
        let answer = solve(&definite, &Options::new());
        assert!(matches!(answer, Answer::Insoluble(_)) && verify(&definite, &answer).is_ok());
    }
}
