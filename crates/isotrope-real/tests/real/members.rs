//! Signatures, special members and the survey, against exact signatures and each other.

use isotrope_arith::Random;
use isotrope_real::{Integer, Pencil, PencilError, Rational, RealRoot, Survey, Symmetric};
use proptest::prelude::*;

use crate::families::{awkward, barely_definite, dense, diagonal, disguised, pencil, thin};

fn small_weights() -> impl Iterator<Item = [Integer; 2]> {
    (-6..=6).flat_map(|a| (0..=6).map(move |b| [a, b].map(Integer::from)))
}

fn height([a, b]: &[Integer; 2]) -> Integer {
    a.unsigned_abs_ref().max(b.unsigned_abs_ref()).into()
}

fn is_positive_definite(form: &Symmetric) -> bool {
    form.diagonal_values().iter().all(|value| *value > 0)
}

/// Checks the survey's certificate, and returns it.
fn checked_survey(pencil: &Pencil) -> Survey {
    let survey = pencil.survey();
    match &survey {
        Survey::Definite(weights) => assert!(is_positive_definite(&pencil.member(weights))),
        Survey::Surrounded(rows) => {
            assert!((3..=4).contains(&rows.height()));
            let values: Vec<_> =
                rows.rows().map(|x| pencil.forms().each_ref().map(|q| q.value(x))).collect();
            for u in &values {
                let sides = || values.iter().map(|v| &u[0] * &v[1] - &u[1] * &v[0]);
                assert!(sides().any(|side| side > 0) && sides().any(|side| side < 0));
            }
        }
        _ => {}
    }
    survey
}

/// The twin of `is_semidefinite_at`: a very close member is definite after a slight shift.
fn is_nearly_semidefinite(pencil: &Pencil, mut root: RealRoot) -> bool {
    root.refine(200);
    let lambda = root.interval().0;
    let a = Integer::from_sign_and_abs(*lambda >= 0, lambda.to_numerator());
    let b = Integer::from(lambda.to_denominator());
    let member = pencil.member(&[a, b.clone()]);
    let identity = Symmetric::diagonal(vec![1; member.size()]);
    [1, -1].into_iter().any(|sign| {
        is_positive_definite(&Symmetric::combine(
            &(Integer::from(sign) << 150u8),
            &member,
            &b,
            &identity,
        ))
    })
}

proptest! {
    #[test]
    fn samples_are_the_simplest_and_have_their_intervals_signature(pencil in awkward()) {
        prop_assert_eq!(pencil.signatures().len(), pencil.roots().len() + 1);
        let mut roots = pencil.roots().to_vec();
        roots.iter_mut().for_each(|root| root.refine(100));
        for weights in small_weights().filter(|weights| weights[1] > 0) {
            let signature = pencil.member(&weights).signature();
            if signature.zero() == 0 {
                let lambda = Rational::from_integers_ref(&weights[0], &weights[1]);
                let sample = &pencil.signatures()[roots.partition_point(|r| *r.interval().1 < lambda)];
                prop_assert_eq!(sample.signature(), signature);
                prop_assert!(sample.lambda().cmp_complexity(&lambda).is_le());
            }
        }
    }

    #[test]
    fn the_survey_agrees_with_the_roots(pencil in awkward()) {
        let definite = pencil.definite_member();
        prop_assert!(definite.iter().all(|weights| is_positive_definite(&pencil.member(weights))));
        let survey = checked_survey(&pencil);
        prop_assert_eq!(matches!(survey, Survey::Definite(_)), definite.is_some());
        if survey == Survey::Borderline && !pencil.roots().is_empty() {
            prop_assert!(!pencil.forms()[0].signature().is_indefinite()
                || pencil.roots().iter().any(|root| pencil.is_semidefinite_at(root)));
        }
    }

    #[test]
    fn the_balanced_member_is_the_shortest(pencil in awkward()) {
        let is_balanced = |weights: &[Integer; 2]| {
            let signature = pencil.member(weights).signature();
            signature.zero() == 0 && signature.positive().abs_diff(signature.negative()) <= 1
        };
        let found = pencil.balanced_member();
        prop_assert!(found.as_ref().map_or(!pencil.is_smooth(), is_balanced));
        for other in small_weights().filter(is_balanced) {
            prop_assert!(height(found.as_ref().unwrap()) <= height(&other));
        }
    }

    #[test]
    fn semidefiniteness_agrees_with_a_close_member(pencil in awkward()) {
        let others = ["x^2-2", "x^3-x", "x^2-x-1"].map(|f| isotrope_real::real_roots(&f.parse().unwrap()));
        for root in pencil.roots().iter().chain(others.iter().flatten()) {
            prop_assert_eq!(pencil.is_semidefinite_at(root), is_nearly_semidefinite(&pencil, root.clone()));
        }
    }
}

#[test]
fn a_repeated_irrational_root_can_be_semidefinite() {
    let block = |i: usize, j: usize| i / 2 == j / 2 && i < 4;
    let q0 = Symmetric::diagonal([1, 1, 1, 1, 0]);
    let q1 = Symmetric::from_fn(5, |i, j| {
        Integer::from(if block(i, j) { 1 - 2 * (i as i64 % 2) } else { 0 })
    });
    let pencil = Pencil::new(q0, q1).unwrap();
    let at = |f: &str| {
        pencil.is_semidefinite_at(&RealRoot::new(f.parse().unwrap(), 1.into(), 2.into()).unwrap())
    };
    assert_eq!([at("x^2-2"), at("x^4-4"), at("x^2-3"), at("x^3-2")], [true, true, true, false]);
}

#[test]
fn a_jordan_block_of_size_three_is_indefinite() {
    let jordan = pencil([[0, 0, 1], [0, 1, 0], [1, 0, 0]], [[0, 0, 0], [0, 0, 1], [0, 1, 0]]);
    assert!(!jordan.is_semidefinite_at(&jordan.roots()[0]));
    assert_eq!(jordan.definite_member(), None);
}

#[test]
fn narrow_arcs_are_found() {
    let mut random = Random::new(1);
    for (n, bits) in [(2, 60), (13, 44), (7, 1000), (30, 20)] {
        let pencil = barely_definite(&mut random, n, bits);
        assert!(matches!(checked_survey(&pencil), Survey::Definite(_)));
        assert!(is_positive_definite(&pencil.member(&pencil.definite_member().unwrap())));
    }
}

#[test]
fn thin_and_skewed_pencils_are_surrounded() {
    let mut random = Random::new(2);
    let plain = dense(&mut random, 9, 8);
    let huge = Integer::from(1) << 300u32;
    let [q0, q1] = [0, 1].map(|k| plain.member(&[huge.clone(), k.into()]));
    let nearly_proportional = Pencil::new(q0, q1).unwrap();
    let scrambled = disguised(&mut random, &plain, 100);
    for pencil in
        [thin(&mut random, 13, 32), thin(&mut random, 7, 1000), nearly_proportional, scrambled]
    {
        assert!(matches!(checked_survey(&pencil), Survey::Surrounded(_)));
        assert_eq!(pencil.definite_member(), None);
    }
}

#[test]
fn the_survey_stops_short_of_an_irrational_semidefinite_member() {
    // The first block is semidefinite for λ ≥ √2, and the second for |λ| ≤ √2.
    let plain = pencil(
        [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 0, 1], [0, 0, 1, 0]],
        [[1, 1, 0, 0], [1, -1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 2]],
    );
    let pencil = disguised(&mut Random::new(4), &plain, 20);
    assert_eq!((pencil.survey(), pencil.definite_member()), (Survey::Borderline, None));
    assert_eq!(pencil.roots().iter().filter(|root| pencil.is_semidefinite_at(root)).count(), 1);
}

#[test]
fn shallow_cuts_do_not_close_in_on_an_indefinite_member() {
    // Near −Q1, elimination yields vectors that are only barely negative.
    let pencil = pencil(
        [[0, -1, 0, 0], [-1, 0, 0, 0], [0, 0, -1, 0], [0, 0, 0, 1]],
        [[-2, 0, 0, 0], [0, 0, 2, 0], [0, 2, 0, 0], [0, 0, 0, -1]],
    );
    assert!(matches!(checked_survey(&pencil), Survey::Surrounded(_)));
}

#[test]
fn opposite_values_need_four_rows() {
    let survey = checked_survey(&diagonal([1, -1, 0, 0], [0, 0, 1, -1]));
    assert!(matches!(survey, Survey::Surrounded(rows) if rows.height() == 4));
}

#[test]
fn malformed_pairs_are_refused() {
    let error =
        |m, n| Pencil::new(Symmetric::diagonal(vec![1; m]), Symmetric::diagonal(vec![1; n])).err();
    assert_eq!(error(2, 3), Some(PencilError::SizeMismatch { first: 2, second: 3 }));
    assert_eq!(error(0, 0), Some(PencilError::TooFewVariables { found: 0, needed: 1 }));
}

/// Elimination, or the determinant, would take minutes on these.
#[test]
fn a_large_dominant_form_is_noticed_at_once() {
    let n = 1000;
    let path = Symmetric::from_fn(n, |i, j| [2, -1, 0][(j - i).min(2)].into());
    let mixed = Symmetric::diagonal((0..n as i64).map(|i| i % 7 - 3));
    for (q0, q1, expected) in [(path.clone(), mixed.clone(), [1, 0]), (mixed, -path, [0, -1])] {
        let (pencil, expected) = (Pencil::new(q0, q1).unwrap(), expected.map(Integer::from));
        assert_eq!(pencil.definite_member().as_ref(), Some(&expected));
        assert_eq!(pencil.survey(), Survey::Definite(expected));
    }
}

#[test]
fn rational_forms_keep_their_roots_and_are_checked() {
    let pencil =
        |q0: &str, q1: &str| Pencil::from_rational(&q0.parse().unwrap(), &q1.parse().unwrap());
    let diagonal = pencil("[1/4, 0; 0, -1/2]", "[1/6, 0; 0, 5]").unwrap();
    assert_eq!(diagonal.roots(), [Rational::from_signeds(-2, 3), 10.into()]);
    assert_eq!(diagonal.forms()[0], Symmetric::diagonal([3, -6]));
    assert!(matches!(pencil("[1, 1/2; 1/3, 1]", "[1, 0; 0, 1]"), Err(PencilError::NotSymmetric)));
    assert!(matches!(pencil("[1]", "[1, 0; 0, 1]"), Err(PencilError::SizeMismatch { .. })));
}
