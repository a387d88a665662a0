//! Determinants, kernels and normal forms over ℤ.

use isotrope_arith::Random;
use isotrope_matrix::{Integer, IntegerMatrix, Symmetric, vector};
use malachite::base::num::arithmetic::traits::Abs;
use malachite::base::polynomial::Evaluate;
use proptest::prelude::*;

use crate::families::{any_rank, dense, sizes, unimodular};

fn cofactor_expansion(m: &IntegerMatrix) -> Integer {
    let n = m.height();
    let term = |i: usize| {
        let minor = m.select_rows((0..n).filter(|&k| k != i)).columns(1..n);
        &m[(i, 0)]
            * cofactor_expansion(&minor)
            * Integer::from(if i.is_multiple_of(2) { 1 } else { -1 })
    };
    if n == 0 { 1.into() } else { (0..n).map(term).sum() }
}

proptest! {
    #[test]
    fn dot_is_the_sum_of_products(seed: u64, n in 0..9usize, a in sizes(), b in sizes()) {
        let random = &mut Random::new(seed);
        let mut draw = |bits: u64| -> Vec<Integer> {
            let edge = |random: &mut Random| (Integer::from(random.within(1)) << (bits / 32 * 32)) + Integer::from(random.within(1));
            (0..n).map(|_| if random.below(2) == 0 { edge(random) } else { random.integer(bits) }).collect()
        };
        let (x, y) = (draw(a), draw(b));
        prop_assert_eq!(vector::dot(&x, &y), x.iter().zip(&y).map(|(x, y)| x * y).sum::<Integer>());
    }

    #[test]
    fn determinant_matches_cofactor_expansion(seed: u64, n in 0..6usize, bits in sizes()) {
        let m = any_rank(&mut Random::new(seed), n, n, bits);
        prop_assert_eq!(m.determinant(), cofactor_expansion(&m));
    }

    #[test]
    fn kernel_complements_the_rank(seed: u64, height in 0..11usize, width in 0..11usize, bits in sizes()) {
        let m = any_rank(&mut Random::new(seed), height, width, bits);
        let kernel = m.kernel();
        prop_assert!(kernel.rows().all(|x| vector::is_zero(&m.apply(x))));
        prop_assert_eq!(kernel.rank() + m.transposed().rank(), width);
    }

    #[test]
    fn hermite_form_names_the_lattice(seed: u64, height in 0..6usize, width in 0..6usize, bits in 0..40u64) {
        let random = &mut Random::new(seed);
        let m = any_rank(random, height, width, bits);
        prop_assert_eq!(m.hermite_form().height(), m.rank());
        prop_assert_eq!((&unimodular(random, height, 4) * &m).hermite_form(), m.hermite_form());
    }

    #[test]
    fn saturation_recovers_a_planted_summand(seed: u64, n in 1..7usize, bits in 0..40u64) {
        let random = &mut Random::new(seed);
        let k = random.below(n + 1);
        let summand = unimodular(random, n, bits).select_rows(0..k);
        let mixing = dense(random, k + 1, k, 20);
        prop_assume!(mixing.rank() == k);
        prop_assert_eq!((&mixing * &summand).saturation().hermite_form(), summand.hermite_form());
    }

    #[test]
    fn pencil_determinant_interpolates(seed: u64, n in 0..8usize, bits in sizes()) {
        let random = &mut Random::new(seed);
        let (a, b) = (any_rank(random, n, n, bits), any_rank(random, n, n, bits));
        let (pencil, characteristic) = (a.pencil_determinant(&b), a.characteristic_polynomial());
        for t in (-4..4).map(Integer::from) {
            let member = IntegerMatrix::from_fn(n, n, |i, j| &t * &a[(i, j)] + &b[(i, j)]);
            prop_assert_eq!((&pencil).evaluate(&t), member.determinant());
            let shifted = IntegerMatrix::from_fn(n, n, |i, j| &t * Integer::from(i == j) - &a[(i, j)]);
            prop_assert_eq!((&characteristic).evaluate(&t), shifted.determinant());
        }
    }

    #[test]
    fn a_planted_determinant_is_found(seed: u64, n in 5..14usize, bits in sizes()) {
        let random = &mut Random::new(seed);
        let diagonal: Vec<Integer> = (0..n).map(|_| random.integer(bits)).collect();
        let mut m = unimodular(random, n, 1) * Symmetric::diagonal(diagonal.clone()).matrix();
        m.swap_rows(0, n - 1);
        prop_assert_eq!(m.determinant(), -diagonal.into_iter().product::<Integer>());
    }

    #[test]
    fn the_hermite_transformation_leads_to_the_form(seed: u64, height in 0..7usize, width in 0..7usize, bits in 0..20u64) {
        let m = any_rank(&mut Random::new(seed), height, width, bits);
        let (hermite, rank) = (m.hermite_decomposition(), m.rank());
        let image = hermite.transformation() * &m;
        prop_assert_eq!(hermite.transformation().determinant().abs(), 1);
        prop_assert_eq!(hermite.form(), &m.hermite_form());
        prop_assert_eq!(hermite.form(), &image.select_rows(0..rank));
        prop_assert!(image.select_rows(rank..height).is_zero());
    }

    #[test]
    fn planted_invariant_factors_are_found(seed: u64, height in 0..7usize, width in 0..7usize, bits in 0..6u64) {
        let random = &mut Random::new(seed);
        let (mut planted, mut factor) = (IntegerMatrix::zeros(height, width), Integer::from(1));
        for i in 0..height.min(width) {
            factor *= Integer::from([0, 1, 1, 1, 2, 2, 3, 6, 35][random.below(9)]);
            planted[(i, i)] = factor.clone();
        }
        let m = unimodular(random, height, bits) * &planted * unimodular(random, width, bits);
        let smith = m.smith_decomposition();
        prop_assert_eq!([&m.smith_form(), smith.form(), &(smith.left() * &m * smith.right())], [&planted; 3]);
        prop_assert_eq!((smith.left().determinant() * smith.right().determinant()).abs(), 1);
    }
}

#[test]
fn a_diagonal_is_sorted_into_divisors() {
    let m = Symmetric::diagonal([0, -6, 10, 15]).matrix().clone();
    let smith = m.smith_decomposition();
    assert_eq!(smith.form(), Symmetric::diagonal([1, 30, 30, 0]).matrix());
    assert_eq!(smith.left() * m * smith.right(), *smith.form());
}

#[test]
fn hadamards_bound_is_reached() {
    // Sylvester's matrix H of size 8 has H² = 8I and trace 0.
    for shift in 0..64u32 {
        let entry = |i: usize, j: usize| {
            Integer::from(255 - 510 * ((i & j).count_ones() as i32 % 2)) << shift
        };
        let (m, square) =
            (IntegerMatrix::from_fn(8, 8, entry), Integer::from(8 * 255 * 255) << (2 * shift));
        let determinant = &square * &square * &square * &square;
        assert_eq!(m.determinant(), determinant);
        assert_eq!(m.pencil_determinant(&m).coefficients_asc()[4], determinant * Integer::from(70));
    }
}

#[test]
fn entries_too_long_for_residues_are_eliminated() {
    let m = dense(&mut Random::new(0), 7, 7, 3);
    assert_eq!(m.map(|x| x << 7000u32).determinant(), cofactor_expansion(&m) << 49_000u32);
}
