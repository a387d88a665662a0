//! Cases on which the text of Quertier's paper, taken literally, goes wrong.

use approx::assert_abs_diff_eq;
use isotrope_real::{Pencil, PencilError, Signature, Survey};

use crate::families::{diagonal, pencil};
use crate::points::{assert_block_diagonal, assert_real_point, pairing, to_f64};

fn signature_at(pencil: &Pencil, weights: [i64; 2]) -> Signature {
    pencil.member(&weights.map(Into::into)).signature()
}

/// Algorithm 1, step 6.
#[test]
fn a_complex_block_puts_its_positive_square_first() {
    let pencil = pencil([[-1, 0], [0, 1]], [[0, 1], [1, 0]]);
    let basis = pencil.block_diagonalize(60).unwrap();
    assert_abs_diff_eq!(to_f64(&pairing(&pencil.forms()[0], basis.row(0), basis.row(0))), 1.0);
    assert_block_diagonal(&pencil);
}

/// Lemma 2, as used by Algorithms 2 and 3.
#[test]
fn the_root_bound_counts_the_constant_term() {
    let definite = diagonal([1, 1], [10, -10]);
    let roots: Vec<_> = definite.roots().iter().map(|root| root.to_rational().unwrap()).collect();
    assert_eq!(roots, [-10, 10]);
    assert_eq!(definite.definite_member().unwrap(), [1, 0]);
    let unbalanced = diagonal([1, -1], [10, 10]);
    assert_eq!(unbalanced.signatures()[2].weights(), [11, 1]);
    assert_eq!(unbalanced.balanced_member().unwrap(), [1, 0]);
}

/// Theorem 3, item 3.
#[test]
fn at_a_root_each_count_is_the_lesser_of_its_limits() {
    let pencil = diagonal([1, 1, -1], [1, 2, 3]);
    let sides = [1, 2].map(|i| pencil.signatures()[i].signature());
    assert_eq!(sides, [Signature::new(2, 1, 0), Signature::new(3, 0, 0)]);
    assert_eq!(signature_at(&pencil, [-1, 1]), Signature::new(2, 0, 1));
    assert!(pencil.is_semidefinite_at(&pencil.roots()[1]));
}

/// Lemma 6, item 2.
#[test]
fn the_positive_interval_follows_as_many_roots_as_q0_has_positive_signs() {
    let pencil = diagonal([1, 1, -1], [1, 2, 3]);
    assert_eq!(pencil.definite_member().unwrap(), pencil.signatures()[2].weights());
}

/// Theorem 7.
#[test]
fn two_binary_forms_can_have_neither_a_definite_member_nor_a_real_zero() {
    let pencil = pencil([[1, 0], [0, -1]], [[0, 1], [1, 0]]);
    assert!(matches!(pencil.survey(), Survey::Surrounded(_)));
    assert_eq!(pencil.real_point(10), Err(PencilError::TooFewVariables { found: 2, needed: 3 }));
}

/// Theorem 7.
#[test]
fn a_semidefinite_member_is_no_obstruction() {
    let pencil = diagonal([1, 0, 0], [0, 1, 0]);
    assert_eq!((pencil.definite_member(), pencil.survey()), (None, Survey::Borderline));
}

/// Algorithm 2, step 4.
#[test]
fn the_definite_interval_may_be_unbounded() {
    assert_eq!(diagonal([1, 1, 1], [1, 2, 3]).definite_member().unwrap(), [1, 0]);
    assert_eq!(diagonal([-1, -1, 0], [1, 2, 3]).definite_member().unwrap(), [0, 1]);
}

/// Algorithm 3, step 4.
#[test]
fn a_balanced_member_is_never_taken_at_a_root() {
    let pencil = diagonal([1, 1, 1], [1, 2, 4]);
    assert_eq!(signature_at(&pencil, [-2, 1]), Signature::new(1, 1, 1));
    assert_eq!(pencil.balanced_member().unwrap(), [-3, 1]);
}

/// Algorithm 9 needs `bd ≠ 0`; a block with `d = 0` is a double real root.
#[test]
fn a_block_without_a_cross_term_is_not_smooth() {
    let q0 = [[1, 0, 0, 0], [0, -1, 0, 0], [0, 0, 1, 0], [0, 0, 0, -1]];
    let q1 = |d: i64| [[0, -1, 0, 0], [-1, 0, 0, 0], [0, 0, 2, -d], [0, 0, -d, -2]];
    assert_eq!(pencil(q0, q1(0)).real_point(10), Err(PencilError::NotSmooth));
    [3, -3].into_iter().for_each(|d| assert_real_point(&pencil(q0, q1(d))));
}

/// Algorithm 12, steps 6 and 7.
#[test]
fn there_may_be_more_than_thirteen_real_roots() {
    let signs: [i64; 14] = std::array::from_fn(|i| 2 * (i as i64 % 2) - 1);
    assert_real_point(&diagonal(signs, std::array::from_fn(|i| signs[i] * (i as i64 + 1))));
}

/// Algorithm 12, step 7.
#[test]
fn the_real_block_may_be_negative() {
    assert_real_point(&pencil(
        [[-1, 0, 0], [0, 1, 0], [0, 0, -1]],
        [[1, 0, 0], [0, 1, 1], [0, 1, -1]],
    ));
}

/// Proposition 1 and Algorithm 10 give `b` opposite signs.
#[test]
fn the_cross_term_keeps_its_sign() {
    assert_real_point(&pencil(
        [[1, 0, 0], [0, 1, 0], [0, 0, -1]],
        [[1, 0, 0], [0, 4, 4], [0, 4, -4]],
    ));
}

#[test]
fn hypothesis_h_is_stronger_than_smoothness() {
    assert!(diagonal([1, 1, -1], [1, 3, -2]).satisfies_hypothesis_h());
    for pencil in [diagonal([0, 1, -1], [1, 1, -2]), diagonal([1, 1, -1], [0, 3, -2])] {
        assert!(pencil.is_smooth() && !pencil.satisfies_hypothesis_h());
        assert_real_point(&pencil);
    }
}

/// Hypothesis H.
#[test]
fn a_double_root_at_infinity_is_not_smooth() {
    let pencil = diagonal([0, 0, 1, 1], [1, -1, 1, 2]);
    assert!(pencil.roots().iter().map(|root| root.multiplicity()).eq([1, 1]));
    assert!(!pencil.is_smooth());
}
