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

/// A form from the terms `c·xᵢ·xⱼ`.
fn form_of(n: usize, terms: &[(i64, usize, usize)]) -> Form {
    let mut rows = vec![vec![Integer::from(0); n]; n];
    for &(c, i, j) in terms {
        rows[i][j] += Integer::from(c);
        rows[j][i] += Integer::from(c);
    }
    Form::from_integers(rows).unwrap()
}

#[test]
fn a_component_is_reached_off_its_hyperplane() {
    // x₀·x₁ = 0 cuts two ruled surfaces out of x₂·x₃ + x₄² = x₀² + x₁².
    let quadric = form_of(5, &[(1, 2, 3), (1, 4, 4), (-1, 0, 0), (-1, 1, 1)]);
    let problem = Problem::new(vec![form_of(5, &[(1, 0, 1)]), quadric]).unwrap();
    let formula = parametrize(&problem, &Options::new()).unwrap();
    assert_eq!(*formula.reach(), Reach::OneComponent);
    let hyperplane = formula.hyperplane().unwrap();
    let reached = image(&formula, 10);
    let vanishing = (0..2).find(|&k| reached.iter().all(|x| x[k] == 0)).unwrap();
    let mut missed = 0;
    for solution in brute_force(&problem, 3) {
        let Answer::Point(x) = solution else { unreachable!() };
        if x[vanishing] == 0 && !reached.contains(&x) {
            assert_eq!(vector::dot(hyperplane, &x), 0, "{x:?}");
            missed += 1;
        }
    }
    assert!(missed > 0);
}

#[test]
fn a_component_inside_another_does_not_count() {
    let double_plane = diagonal(&[&[1, 0, 0]]);
    // The line x₀ = x₁ = 0, with the vertex of the cone on it.
    let line = vec![form_of(4, &[(1, 0, 0), (1, 1, 1)]), form_of(4, &[(1, 0, 2)])];
    for forms in [double_plane, line] {
        let formula = parametrize(&Problem::new(forms).unwrap(), &Options::new()).unwrap();
        assert_eq!((formula.reach(), formula.hyperplane()), (&Reach::All, None));
    }
}

#[test]
fn a_factoring_that_fails_leaves_the_reach_unknown() {
    let mersenne = |e: u32| (Integer::from(1) << e) - Integer::from(1);
    let hard = -(mersenne(521) * mersenne(607));
    let cone =
        Form::diagonal([Integer::from(1), Integer::from(1), hard, Integer::from(0)]).unwrap();
    let options = Options::new().effort(isotrope::Effort::Quick);
    let formula = parametrize(&Problem::new(vec![cone]).unwrap(), &options).unwrap();
    assert_eq!(*formula.reach(), Reach::Unknown);
}
