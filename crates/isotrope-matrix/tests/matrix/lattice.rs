//! Reduction and enumeration.

use std::ops::ControlFlow::{self, Break, Continue};

use isotrope_arith::Random;
use isotrope_matrix::{
    Control, Integer, IntegerMatrix, Rational, RationalMatrix, Symmetric, vector,
};
use malachite::base::num::arithmetic::traits::{Abs, Square};
use proptest::prelude::*;

use crate::families::{any_rank, dense, sizes, unimodular};

/// Checks both LLL conditions by Gram–Schmidt over ℚ.
fn is_reduced(form: &Symmetric) -> bool {
    let (n, mut a) = (form.size(), RationalMatrix::from(form.matrix()));
    for k in 0..n {
        let before = a.clone();
        for i in k + 1..n {
            let mu = &before[(i, k)] / &before[(k, k)];
            let lovasz =
                (&before[(i, i)] / &before[(k, k)]).abs() >= Rational::from_signeds(99, 100);
            if (&mu).abs() > 0.5 || (i == k + 1 && !lovasz) {
                return false;
            }
            (k..n).for_each(|j| a[(i, j)] -= &mu * &before[(k, j)]);
        }
    }
    true
}

/// Both signs of each short vector, sorted.
fn short_vectors(form: &Symmetric, bound: i32) -> Vec<Vec<Integer>> {
    let mut found = Vec::new();
    let flow = form.short_vectors(&bound.into(), |x, value| {
        assert_eq!(form.value(x), *value);
        found.extend([x.to_vec(), x.iter().map(|c| -c).collect()]);
        ControlFlow::<()>::Continue(())
    });
    assert_eq!(flow, Ok(Continue(())));
    found.sort();
    found
}

proptest! {
    #[test]
    fn lll_is_reduced_and_unimodular(seed: u64, height in 0..12usize, width in 0..12usize, bits in prop_oneof![0..3u64, 3..40u64, 0..200u64]) {
        let m = any_rank(&mut Random::new(seed), height, width, bits);
        let reduced = m.lll();
        prop_assert_eq!(reduced.transformation().determinant().abs(), 1);
        let image = reduced.transformation() * &m;
        prop_assert_eq!(&image.select_rows(0..m.rank()), reduced.basis());
        prop_assert!(image.rows().skip(m.rank()).all(vector::is_zero));
        prop_assert!(is_reduced(&Symmetric::diagonal(vec![1; width]).restrict(reduced.basis())));
    }

    #[test]
    fn indefinite_lll_reduces_or_finds_a_zero(seed: u64, n in 0..7usize, bits in 0..30u64) {
        let random = &mut Random::new(seed);
        let form = Symmetric::from_fn(n, |_, _| random.integer(bits)).restrict(&unimodular(random, n, 9));
        let reduced = form.lll();
        prop_assert_eq!(reduced.transformation().determinant().abs(), 1);
        match reduced.zero() {
            Some(x) => prop_assert!(form.value(x) == 0 && vector::content(x) == 1),
            None => prop_assert!(is_reduced(reduced.form())),
        }
    }

    /// The planted lattice is orthogonal, with lengths far apart.
    #[test]
    fn shortening_undoes_a_scramble(seed: u64, n in 2..12usize, spread in sizes(), bits in sizes()) {
        let random = &mut Random::new(seed);
        let lengths: Vec<_> = (0..n).map(|_| Integer::from(1) << random.below(spread as usize + 1)).collect();
        let planted = Symmetric::diagonal(lengths.clone());
        let mut rows = &unimodular(random, n, bits) * planted.matrix();
        rows.shorten_rows(&vec![0; n]);
        let volume: Integer = lengths.into_iter().product();
        prop_assert_eq!(rows.determinant().abs(), volume.clone());
        let product: Integer = rows.rows().map(|row| vector::dot(row, row)).product();
        prop_assert!(product <= volume.square() << (2 * n), "{}", rows);
    }

    /// The form is at least the sum of squares, so its short vectors lie in a small box.
    #[test]
    fn enumeration_matches_a_box_search(seed: u64, n in 0..5u32, bound in -1..16i32) {
        let (random, size) = (&mut Random::new(seed), n as usize);
        let squares = Symmetric::diagonal(vec![1; size]);
        let form = squares.restrict(&dense(random, size, size, 1)) + squares;
        let in_box = (0..7i32.pow(n)).map(|x| Vec::from_iter((0..n).rev().map(|i| Integer::from(x / 7i32.pow(i) % 7 - 3))));
        let expected: Vec<_> = in_box.filter(|x| !vector::is_zero(x) && form.value(x) <= bound).collect();
        prop_assert_eq!(short_vectors(&form, bound), expected);
    }
}

#[test]
fn a_disguised_e8_has_its_theta_series() {
    let is_edge = |i, j| (j == i + 1 && j < 7) || (i, j) == (2, 7);
    let cartan =
        Symmetric::from_fn(8, |i, j| if i == j { 2 } else { -i32::from(is_edge(i, j)) }.into());
    let form = cartan.restrict(&unimodular(&mut Random::new(0), 8, 40));
    assert_eq!([1, 2, 4].map(|bound| short_vectors(&form, bound).len()), [0, 240, 240 + 2160]);
}

#[test]
fn dependent_rows_give_vectors_in_their_own_coordinates() {
    let mut found = Vec::new();
    let rows = IntegerMatrix::from([[6, 6, 0], [4, 4, 0], [2, 2, 3]]);
    let flow: ControlFlow<()> = rows.short_vectors(&9.into(), |x, length| {
        found.push((length.clone(), x.iter().map(Abs::abs).collect::<Vec<_>>()));
        Continue(())
    });
    found.sort();
    assert!(flow.is_continue() && format!("{found:?}") == "[(8, [2, 2, 0]), (9, [0, 0, 3])]");
}

#[test]
fn enumeration_refuses_stops_and_can_be_cancelled() {
    let huge = Integer::from(1) << 200u32;
    for last in [0, -1] {
        assert!(Symmetric::diagonal([1, last]).short_vectors(&huge, |_, _| Break(())).is_err());
    }
    let (plane, control) = (Symmetric::diagonal([1, 1]), Control::new());
    assert_eq!(plane.short_vectors(&huge, |_, value| Break(value.clone())), Ok(Break(1.into())));
    let cancel = |_: &[Integer], _: &Integer| {
        control.cancel();
        ControlFlow::<()>::Continue(())
    };
    assert!(control.run(|| plane.short_vectors(&huge, cancel)).is_err());
}

#[test]
fn thousands_of_rows_are_shortened() {
    let random = &mut Random::new(0);
    let mut rows = dense(random, 4200, 2, 20) * IntegerMatrix::from([[3, 0, 3], [0, 5, 0]]);
    rows.shorten_rows(&[0, 0]);
    assert!(rows.select_rows(0..4198).is_zero());
    assert_eq!(rows.select_rows(4198..4200).map(|x| x.abs()), [[3, 0, 3], [0, 5, 0]].into());
}

#[test]
fn many_generators_keep_a_unimodular_transformation() {
    let m = dense(&mut Random::new(0), 80, 3, 30);
    let reduced = m.lll();
    assert_eq!(reduced.transformation().determinant().abs(), 1);
    assert_eq!((reduced.transformation() * m).select_rows(0..3), *reduced.basis());
    assert_eq!(reduced.basis().bits(), 1);
}
