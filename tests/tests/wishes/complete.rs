//! Lists without a height, and proofs that no solution is as wished.

use isotrope::{
    Answer, Coordinates, NoList, Obstruction, Options, Problem, Rational, Symmetric, Unwanted,
    all_points, solutions, solve, verify,
};
use isotrope_arith::Random;
use isotrope_pair::singular::Intersection;
use isotrope_tests::families::{coordinates, problem};
use malachite::base::num::arithmetic::traits::Abs;

use crate::{brute_force, diagonal, sorted, tiny_problem};

const WISHES: [(Coordinates, bool); 4] = [
    (Coordinates::Nonzero, false),
    (Coordinates::Positive, false),
    (Coordinates::Any, true),
    (Coordinates::Nonzero, true),
];

fn is_wanted(x: &[Rational], (kind, distinct): (Coordinates, bool)) -> bool {
    let differ = (0..x.len()).all(|i| (0..i).all(|j| (&x[i]).abs() != (&x[j]).abs()));
    let has_signs = match kind {
        Coordinates::Nonzero => x.iter().all(|c| *c != 0),
        Coordinates::Positive => x.iter().all(|c| *c > 0),
        _ => true,
    };
    has_signs && (differ || !distinct)
}

#[test]
fn a_complete_list_holds_every_small_solution() {
    let random = &mut Random::new(1);
    let [mut finite, mut infinite] = [0; 2];
    for round in 0..600 {
        let problem = tiny_problem(random, 1 + round % 4);
        let options = Options::new().height(30);
        match all_points(&problem, &options) {
            Ok(all) => {
                let all = sorted(&all);
                assert!(all.is_sorted_by(|a, b| a < b), "{problem:?}");
                let small = sorted(&brute_force(&problem, 3));
                assert!(small.iter().all(|x| all.contains(x)), "{problem:?}");
                finite += usize::from(!all.is_empty());
            }
            Err(NoList::Infinite) => {
                assert_eq!(solutions(&problem, &options).take(20).count(), 20, "{problem:?}");
                infinite += 1;
            }
            Err(why) => assert!(problem.variables() == 4, "{problem:?}: {why}"),
        }
    }
    assert!(finite > 100 && infinite > 100, "{finite} {infinite}");
}

#[test]
fn a_wish_is_denied_only_if_no_small_solution_meets_it() {
    let random = &mut Random::new(2);
    let [mut with_list, mut without] = [0; 2];
    for round in 0..600 {
        let problem = tiny_problem(random, 2 + round % 3);
        let wish @ (kind, distinct) = WISHES[random.below(WISHES.len())];
        let options = Options::new().coordinates(kind).distinct(distinct).height(30);
        let Answer::Unwanted(proof) = solve(&problem, &options) else { continue };
        let small: Vec<_> = brute_force(&problem, 4).iter().map(coordinates).collect();
        assert!(!small.iter().any(|x| is_wanted(x, wish)), "{problem:?}");
        match proof.solutions() {
            Some(all) => {
                assert!(small.iter().all(|x| all.contains(x)), "{problem:?}");
                with_list += 1;
            }
            None => without += 1,
        }
        // The same proof must not pass for a stronger claim.
        let obstruction = proof.obstruction().clone();
        assert!(verify(&problem, &Answer::Insoluble(obstruction.clone())).is_err(), "{problem:?}");
        for (kind, distinct) in WISHES {
            let other = Answer::Unwanted(Unwanted::new(kind, distinct, obstruction.clone()).into());
            if small.iter().any(|x| is_wanted(x, (kind, distinct))) {
                assert!(verify(&problem, &other).is_err(), "{problem:?}");
            }
        }
        if let Some([_, rest @ ..]) = proof.solutions() {
            let shorter = (*proof).clone().with_solutions(rest.to_vec());
            assert!(verify(&problem, &Answer::Unwanted(shorter.into())).is_err(), "{problem:?}");
        }
    }
    assert!(with_list > 30 && without > 15, "{with_list} {without}");
}

#[test]
fn two_listed_points_do_not_stand_for_their_line() {
    // x·(x + z) = x·(y + z) = 0 holds on the line x = 0, and at (1, 1, −1).
    let forms = [[[2, 0, 1], [0, 0, 0], [1, 0, 0]], [[0, 1, 1], [1, 0, 0], [1, 0, 0]]]
        .map(|rows| Symmetric::new(rows.into()).unwrap());
    let meeting = Intersection::new(forms.each_ref()).unwrap();
    let seen = meeting.points().iter().map(|x| x.iter().map(Rational::from).collect()).collect();
    let proof = Obstruction::Finite { eliminant: meeting.eliminant().to_vec() };
    let claim = Unwanted::new(Coordinates::Positive, false, proof).with_solutions(seen);
    let rejection = verify(&problem(&forms), &Answer::Unwanted(claim.into())).unwrap_err();
    assert!(rejection.to_string().contains("finitely many points is a solution"));
}

#[test]
fn a_cone_over_points_with_a_zero_has_no_nonzero_solution() {
    // x² = y² and z = 0, and the last variable is free.
    let problem = Problem::new(diagonal(&[&[1, -1, 2, 0], &[1, -1, 3, 0]])).unwrap();
    let nonzero = Options::new().coordinates(Coordinates::Nonzero);
    assert!(matches!(solve(&problem, &nonzero), Answer::Unwanted(p) if p.solutions().is_none()));
    assert_eq!(all_points(&problem, &nonzero), Ok(Vec::new()));
    assert_eq!(all_points(&problem, &Options::new()), Err(NoList::Infinite));
}
