//! Complete lists, against brute force.

use isotrope::{Form, Integer, Options, Part, Problem, Rational, Symmetric, reduce, solve, verify};
use isotrope_arith::Random;
use isotrope_tests::families::{dense, matrix, problem};
use malachite::base::num::arithmetic::traits::{CheckedSqrt, Gcd};
use proptest::prelude::*;

use crate::*;

proptest! {
    #[test]
    fn the_parts_together_hold_every_point_once(seed: u64, n in 1..=5usize) {
        let (problem, height) = (tiny_problem(&mut Random::new(seed), n), [9, 9, 9, 6, 3, 2][n]);
        let parts = (1..=3).flat_map(|i| listed(&problem, height, Part::new(i, 3).unwrap()));
        let expected = sorted(&brute_force(&problem, height as i64));
        prop_assert_eq!(sorted(&parts.collect::<Vec<_>>()), expected.clone());
        prop_assert_eq!(sorted(&listed(&problem, height, Part::WHOLE)), expected);
    }

    /// The curves are y² + h(x)·y = g(x), with either variable first.
    #[test]
    fn a_curve_is_listed_by_the_height_of_x(seed: u64, abscissa in 0..2usize) {
        let (random, y) = (&mut Random::new(seed), 1 - abscissa);
        let entries = dense(random, 4, 1);
        let gram = Symmetric::from_fn(4, |i, j| if (i, j) == (y, y) { 1.into() } else { entries[(i, j)].clone() });
        let form = Form::try_from(gram).unwrap();
        let mut expected = Vec::new();
        for (s, t) in (-40..=40i64).flat_map(|s| (1..=40u64).map(move |t| (s, t))) {
            let x = Rational::from(s) / Rational::from(t);
            let at = |value: i64| {
                let mut point = [x.clone(), x.clone(), &x * &x, 1.into()];
                point[y] = value.into();
                form.value(&point)
            };
            let half = (at(1) - at(-1)) >> 2u32;
            let discriminant = &half * &half - at(0);
            let root = Some(discriminant).filter(|d| *d >= 0 && s.unsigned_abs().gcd(t) == 1).and_then(|d| d.checked_sqrt());
            for root in root.into_iter().flat_map(|root| [-&root, root]) {
                let mut point = vec![x.clone(); 2];
                point[y] = root - &half;
                expected.push(point);
            }
        }
        expected.sort();
        expected.dedup();
        let curve = Problem::curve(form, abscissa).unwrap();
        prop_assert_eq!(sorted(&listed(&curve, 40, Part::WHOLE)), expected.clone());
        let answer = solve(&curve, &Options::new().height(100));
        prop_assert!(expected.is_empty() || !matches!(answer, Answer::Insoluble(_)));
    }

    #[test]
    fn a_model_has_the_problems_points(seed: u64, n in 1..=5usize) {
        let problem = tiny_problem(&mut Random::new(seed), n);
        let model = reduce(&problem, &Options::new()).unwrap();
        let projective = Problem::new(problem.forms().to_vec()).unwrap().with_linear(problem.linear().into()).unwrap();
        let small = Problem::new(model.forms().to_vec()).map_or(vec![], |model| brute_force(&model, 2));
        for y in small {
            let Answer::Point(y) = y else { unreachable!() };
            prop_assert_eq!(verify(&projective, &Answer::Point(model.basis().combine_rows(&y))), Ok(()));
        }
        prop_assert!(!model.forms().is_empty() || brute_force(&problem, 2).is_empty());
        prop_assert_eq!(model.basis().rank(), model.basis().height());
    }
}

#[test]
fn reduction_undoes_a_change_of_lattice() {
    let random = &mut Random::new(3);
    for (count, n) in [(1, 3), (1, 6), (2, 4), (2, 5), (2, 6)] {
        let sublattice = matrix(random, n, n, 30);
        let forms: Vec<_> = (0..count).map(|_| dense(random, n, 4).restrict(&sublattice)).collect();
        let model = reduce(&problem(&forms), &Options::new()).unwrap();
        let largest: Integer = Integer::from(1 << 12);
        let entries = model.forms().iter().flat_map(|form| form.gram().matrix().entries());
        assert!(
            entries.into_iter().all(|x| *x.unsigned_abs_ref() < largest),
            "{count} in {n}: {model:?}"
        );
    }
}
