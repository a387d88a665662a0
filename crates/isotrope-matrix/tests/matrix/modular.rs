//! Linear algebra modulo N, against lists of all vectors.

use std::collections::BTreeSet;

use isotrope_arith::Random;
use isotrope_matrix::{Integer, IntegerMatrix, ModularEchelon, Natural};
use malachite::base::num::arithmetic::traits::{Abs, Gcd, Mod, Pow};
use proptest::prelude::*;

use crate::families::{any_rank, dense};

fn reduced(xs: &[Integer], modulus: u32) -> Vec<Integer> {
    xs.iter().map(|x| x.mod_op(Integer::from(modulus))).collect()
}

fn all_vectors(n: usize, modulus: u32) -> impl Iterator<Item = Vec<Integer>> {
    let digits =
        move |x: u32| (0..n as u32).map(|i| (x / modulus.pow(i) % modulus).into()).collect();
    (0..modulus.pow(n as u32)).map(digits)
}

fn span(m: &IntegerMatrix, modulus: u32) -> BTreeSet<Vec<Integer>> {
    all_vectors(m.height(), modulus).map(|x| reduced(&m.combine_rows(&x), modulus)).collect()
}

proptest! {
    #[test]
    fn systems_match_a_search(seed: u64, height in 0..4usize, width in 0..4usize, modulus in 1..13u32) {
        let random = &mut Random::new(seed);
        let (m, right) = (any_rank(random, height, width, 2), dense(random, height, 1, 3));
        let solutions = |b: &[Integer]| -> BTreeSet<_> {
            all_vectors(width, modulus).filter(|x| reduced(&m.apply(x), modulus) == reduced(b, modulus)).collect()
        };
        let n = Natural::from(modulus);
        prop_assert_eq!(span(&m.kernel_mod(&n), modulus), solutions(&vec![0.into(); height]));
        match m.solve_mod(&right, &n) {
            Some(x) => prop_assert!(solutions(right.entries()).contains(x.entries())),
            None => prop_assert!(solutions(right.entries()).is_empty()),
        }
    }

    #[test]
    fn the_howell_form_is_a_hermite_form(seed: u64, height in 0..7usize, width in 0..7usize, modulus in 1..400u32) {
        let m = any_rank(&mut Random::new(seed), height, width, 3);
        let multiples = IntegerMatrix::identity(width) * Integer::from(modulus);
        let hermite = m.transposed().beside(&multiples).transposed().hermite_form();
        let expected = hermite.select_rows((0..width).filter(|&i| hermite[(i, i)] != modulus));
        prop_assert_eq!(m.howell_form(&modulus.into()), expected);
    }

    #[test]
    fn units_are_inverted(seed: u64, n in 0..6usize, modulus in 1..1000u32) {
        let m = dense(&mut Random::new(seed), n, n, 8);
        let is_unit = m.determinant().unsigned_abs_ref().gcd(Natural::from(modulus)) == 1;
        let product = m.inverse_mod(&modulus.into()).map(|inverse| reduced((inverse * &m).entries(), modulus));
        prop_assert_eq!(product, Some(reduced(IntegerMatrix::identity(n).entries(), modulus)).filter(|_| is_unit));
    }

    #[test]
    fn elimination_succeeds_or_splits(seed: u64, height in 0..4usize, width in 0..4usize, modulus in 2..11u32) {
        let (m, n) = (any_rank(&mut Random::new(seed), height, width, 2), Natural::from(modulus));
        match ModularEchelon::new(width, m.rows(), &n) {
            Err(divisor) => prop_assert!(*divisor.get() > 1 && *divisor.get() < n && n % divisor.get() == 0),
            Ok(echelon) => {
                let members = all_vectors(width, modulus).filter(|x| echelon.contains(x));
                prop_assert_eq!(members.collect::<BTreeSet<_>>(), span(&m, modulus));
                prop_assert_eq!(echelon.form(), m.howell_form(&n));
                prop_assert!(echelon.form().rows().zip(echelon.pivots()).all(|(row, j)| row[j] == 1));
                prop_assert_eq!(echelon.row_lattice().howell_form(&n), echelon.form());
                prop_assert_eq!(echelon.kernel().howell_form(&n), m.kernel_mod(&n));
                prop_assert_eq!(echelon.kernel_lattice().determinant().abs(), n.pow(echelon.rank() as u64));
            }
        }
    }
}
