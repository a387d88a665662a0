//! Linear algebra over ℚ, against Gauss–Jordan elimination in fractions.

use isotrope_arith::Random;
use isotrope_matrix::{Rational, RationalMatrix};
use malachite::base::polynomial::Evaluate;
use proptest::prelude::*;

use crate::families::{any_rank, dense, fractions};

fn gauss_jordan(mut m: RationalMatrix) -> (RationalMatrix, usize) {
    let (height, width, mut top) = (m.height(), m.width(), 0);
    for column in 0..width {
        let Some(found) = (top..height).find(|&i| m[(i, column)] != 0) else { continue };
        m.swap_rows(top, found);
        m = RationalMatrix::from_fn(height, width, |i, j| {
            let scaled = &m[(top, j)] / &m[(top, column)];
            if i == top { scaled } else { &m[(i, j)] - &m[(i, column)] * scaled }
        });
        top += 1;
    }
    (m, top)
}

fn assert_eliminates(m: &RationalMatrix) {
    assert_eq!((m.echelon_form(), m.rank()), gauss_jordan(m.clone()));
    let kernel = m.kernel();
    assert!((m * kernel.transposed()).is_zero());
    assert_eq!(kernel.rank() + m.rank(), m.width());
}

proptest! {
    #[test]
    fn solve_finds_planted_solutions(seed: u64, height in 1..11usize, width in 1..11usize) {
        let random = &mut Random::new(seed);
        let integral = any_rank(random, height, width, 2);
        let m = integral.map(|x| Rational::from_integers_ref(x, &6.into()));
        let right = &m * &RationalMatrix::from(&dense(random, width, 2, 9));
        prop_assert_eq!(&m * &m.solve(&right).unwrap(), right);
        prop_assert_eq!(m.inverse().is_some(), height == width && m.determinant() != 0);
    }

    #[test]
    fn the_echelon_form_matches(seed: u64, height in 0..11usize, width in 0..11usize) {
        assert_eliminates(&fractions(&mut Random::new(seed), height, width));
    }

    /// The first primes below 2⁶⁰ make a row or a column seem to vanish.
    #[test]
    fn unlucky_primes_change_nothing(seed: u64, width in 7..10usize, gap in prop_oneof![Just(93), Just(107)]) {
        let random = &mut Random::new(seed);
        let mut m = RationalMatrix::from(&dense(random, 8, width, 3));
        let (line, p) = (random.below(8 + width), Rational::from((1u64 << 60) - gap));
        for (i, j) in (0..8).flat_map(|i| (0..width).map(move |j| (i, j))) {
            if line == i || line == 8 + j {
                m[(i, j)] *= &p;
            }
        }
        assert_eliminates(&m);
    }

    #[test]
    fn only_consistent_systems_are_solved(seed: u64, height in 0..10usize, width in 0..10usize) {
        let random = &mut Random::new(seed);
        let (m, right) = (fractions(random, height, width), fractions(random, height, 1));
        let is_consistent = gauss_jordan(m.beside(&right)).1 == m.rank();
        prop_assert_eq!(m.solve(&right).map(|x| &m * x), Some(right).filter(|_| is_consistent));
    }

    #[test]
    fn the_characteristic_polynomial_interpolates(seed: u64, n in 0..8usize, t in -9..9i64) {
        let (m, t) = (fractions(&mut Random::new(seed), n, n), Rational::from_signeds(t, 5));
        let expected = (RationalMatrix::identity(n) * &t - &m).determinant();
        prop_assert_eq!((&m.characteristic_polynomial()).evaluate(&t), expected);
        let (scaled, common) = m.clear_denominators();
        prop_assert_eq!((&m * Rational::from(common)).determinant(), scaled.determinant());
    }
}
