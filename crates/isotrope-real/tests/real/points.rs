//! Block diagonalisation, real points and negative zeros.

use approx::{assert_abs_diff_eq, assert_relative_eq};
use isotrope_arith::Random;
use isotrope_real::{Pencil, PencilError, Rational, Symmetric};
use malachite::base::num::arithmetic::traits::Abs;
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode::Nearest;
use proptest::prelude::*;

use crate::families::{awkward, complex_cluster, dense, diagonal, thin};

pub(crate) fn to_f64(x: &Rational) -> f64 {
    f64::rounding_from(x, Nearest).0
}

pub(crate) fn pairing(form: &Symmetric, x: &[Rational], y: &[Rational]) -> Rational {
    let places = (0..x.len()).flat_map(|i| (0..y.len()).map(move |j| (i, j)));
    places.map(|(i, j)| Rational::from(&form[(i, j)]) * &x[i] * &y[j]).sum()
}

/// A point within `2^-bits` of a zero has a value below `3n²·2^-bits` times the largest entry.
fn assert_near_zero(form: &Symmetric, x: &[Rational], bits: u64) {
    assert!(x.contains(&1.into()) && x.iter().all(|c| c.abs() <= 1));
    let scaled = (pairing(form, x, x) << bits) >> form.bits();
    assert_abs_diff_eq!(to_f64(&scaled), 0.0, epsilon = (3 * x.len() * x.len()) as f64);
}

fn assert_same_point(coarse: &[Rational], fine: &[Rational], bits: u64) {
    let top = coarse.iter().position(|c| *c == 1).unwrap();
    for (x, y) in coarse.iter().zip(fine) {
        assert_abs_diff_eq!(to_f64(&((x - y / &fine[top]) << bits)), 0.0, epsilon = 1.0);
    }
}

pub(crate) fn assert_real_point(pencil: &Pencil) {
    let [coarse, fine] = [50, 700].map(|bits| pencil.real_point(bits).unwrap());
    pencil.forms().iter().for_each(|form| assert_near_zero(form, &fine, 700));
    assert_same_point(&coarse, &fine, 50);
}

fn assert_negative_zero(pencil: &Pencil) {
    let [coarse, fine] = [50, 700].map(|bits| pencil.negative_zero(bits).unwrap());
    assert_near_zero(&pencil.forms()[0], &fine, 700);
    assert!(pairing(&pencil.forms()[1], &fine, &fine) < 0);
    assert_same_point(&coarse, &fine, 50);
}

pub(crate) fn assert_block_diagonal(pencil: &Pencil) {
    let (basis, real) = (pencil.block_diagonalize(60).unwrap(), pencil.roots().len());
    let entry = |k: usize, i, j| to_f64(&pairing(&pencil.forms()[k], basis.row(i), basis.row(j)));
    for (i, root) in pencil.roots().iter().enumerate() {
        let mut root = root.clone();
        root.refine(60);
        assert_abs_diff_eq!(entry(0, i, i).abs(), 1.0);
        let lambda = to_f64(root.interval().0);
        assert_relative_eq!(
            -entry(1, i, i) * entry(0, i, i),
            lambda,
            epsilon = 1e-12,
            max_relative = 1e-12
        );
    }
    let block = |i: usize| if i < real { i } else { i - (i - real) % 2 };
    for i in 0..basis.height() {
        if block(i) != i {
            assert_abs_diff_eq!(entry(0, i - 1, i - 1), 1.0);
            assert_abs_diff_eq!(entry(0, i, i), -1.0);
            assert_relative_eq!(
                entry(1, i, i),
                -entry(1, i - 1, i - 1),
                epsilon = 1e-15,
                max_relative = 1e-15
            );
        }
        (0..i).for_each(|j| assert_abs_diff_eq!(entry(0, i, j), 0.0));
        (0..block(i)).for_each(|j| assert_abs_diff_eq!(entry(1, i, j), 0.0));
    }
}

proptest! {
    #[test]
    fn every_pencil_gets_a_point_or_the_right_error(pencil in awkward()) {
        let found = pencil.forms()[0].size();
        let expected = if found < 3 {
            PencilError::TooFewVariables { found, needed: 3 }
        } else if !pencil.is_smooth() {
            PencilError::NotSmooth
        } else if pencil.definite_member().is_some() {
            PencilError::NoRealPoint
        } else {
            assert_real_point(&pencil);
            if found >= 5 && pencil.forms()[0].signature().zero() == 0 {
                assert_negative_zero(&pencil);
            }
            return Ok(());
        };
        prop_assert_eq!(pencil.real_point(10), Err(expected));
    }

    #[test]
    fn smooth_pencils_are_block_diagonalised(pencil in awkward()) {
        if !pencil.is_smooth() {
            prop_assert_eq!(pencil.block_diagonalize(10), Err(PencilError::NotSmooth));
        } else if pencil.forms()[0].signature().zero() > 0 {
            prop_assert_eq!(pencil.block_diagonalize(10), Err(PencilError::SingularFirstForm));
        } else {
            assert_block_diagonal(&pencil);
        }
    }
}

#[test]
fn all_three_root_patterns_work_beyond_double_precision() {
    let mut random = Random::new(3);
    for (pencil, real_roots) in [
        (thin(&mut random, 9, 200), 9..=9),
        (dense(&mut random, 9, 200), 1..=7),
        (complex_cluster(&mut random, 8, 200), 0..=0),
    ] {
        assert!(real_roots.contains(&pencil.roots().len()));
        assert_real_point(&pencil);
        assert_negative_zero(&pencil);
        assert_block_diagonal(&pencil);
    }
}

#[test]
fn the_negative_zero_is_deep_inside_its_region() {
    // On q0 = 0 the least value of q1/|z|² is −3/2, whatever multiple of q0 is added to q1.
    let plain = diagonal([1, -1, 1, -1, 1], [1, -2, 3, -4, 5]);
    for multiple in [0, 1i64 << 60] {
        let q1 = plain.member(&[multiple.into(), 1.into()]);
        let z = Pencil::new(plain.forms()[0].clone(), q1).unwrap().negative_zero(30).unwrap();
        let norm = pairing(&Symmetric::diagonal([1; 5]), &z, &z);
        assert!(pairing(&plain.forms()[1], &z, &z) / norm < -0.1);
    }
}

#[test]
fn a_negative_zero_needs_five_variables_and_a_nonsingular_first_form() {
    let error = |pencil: Pencil| pencil.negative_zero(10).unwrap_err();
    let too_few = PencilError::TooFewVariables { found: 3, needed: 5 };
    assert_eq!(error(diagonal([1, 1, -1], [1, 3, -2])), too_few);
    assert_eq!(
        error(diagonal([0, -1, 1, -1, 1], [1, -2, 3, -4, 5])),
        PencilError::SingularFirstForm
    );
    assert_eq!(error(diagonal([1; 5], [1, -2, 3, -4, 5])), PencilError::NoRealPoint);
}
