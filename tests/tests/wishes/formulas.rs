//! Formulas solve their problems, and reach what they say they reach.

use isotrope::{Formula, NoFormula, Reach, parametrize, verify};
use proptest::prelude::*;

use crate::*;

/// The points that parameters up to `radius` give, in homogeneous coordinates.
fn image(formula: &Formula, radius: i64) -> std::collections::HashSet<Vec<Integer>> {
    let (count, base) = (formula.parameters() as u32, 2 * radius + 1);
    let values = |k: i64| {
        (0..count).map(|i| Integer::from(k / base.pow(i) % base - radius)).collect::<Vec<_>>()
    };
    (0..base.pow(count)).map(|k| vector::primitive(formula.evaluate(&values(k)))).collect()
}

fn projective(problem: &Problem) -> Problem {
    Problem::new(problem.forms().to_vec()).unwrap().with_linear(problem.linear().into()).unwrap()
}

proptest! {
    #[test]
    fn a_formula_gives_only_solutions(seed: u64, n in 1..=5usize) {
        let problem = tiny_problem(&mut Random::new(seed), n);
        match parametrize(&problem, &Options::new().height(30)) {
            Ok(formula) => {
                for x in image(&formula, 1).into_iter().filter(|x| !vector::is_zero(x)) {
                    prop_assert_eq!(verify(&projective(&problem), &Answer::Point(x)), Ok(()));
                }
            }
            Err(NoFormula::Pair) => prop_assert_eq!(problem.forms().len(), 2),
            Err(_) => prop_assert!(brute_force(&problem, 2).is_empty()),
        }
    }
}

#[test]
fn the_stated_solutions_are_reached() {
    let cases: [(&[i64], bool); 5] = [
        (&[1, 1, -2], true),
        (&[1, 1, 1, -1], true),
        (&[2, 3, 5, -37], true),
        (&[1, 1, -1, -1], false),
        (&[1, 1, -1, 0], false),
    ];
    for (coefficients, is_whole) in cases {
        let problem = Problem::new(diagonal(&[coefficients])).unwrap();
        let formula = parametrize(&problem, &Options::new()).unwrap();
        assert_eq!(*formula.reach() == Reach::All, is_whole, "{coefficients:?}");
        let reached = image(&formula, 14);
        for solution in brute_force(&problem, 4) {
            let Answer::Point(x) = solution else { unreachable!() };
            let is_excused =
                matches!(formula.reach(), Reach::OffHyperplane(l) if vector::dot(l, &x) == 0);
            assert!(is_excused || reached.contains(&x), "{coefficients:?} misses {x:?}");
        }
    }
}

#[test]
fn a_product_of_two_planes_says_that_it_splits() {
    let problem = Problem::new(diagonal(&[&[1, -4, 0]])).unwrap();
    assert_eq!(*parametrize(&problem, &Options::new()).unwrap().reach(), Reach::OneComponent);
}
