//! Hilbert symbols, local squares and modular square roots.

use isotrope_arith::{
    Factorizer, Integer, Natural, Place, Prime, Random, hilbert_symbol, is_local_square,
    primes_up_to, sqrt_mod,
};
use malachite::base::num::arithmetic::traits::{JacobiSymbol, Pow, UnsignedAbs};
use proptest::prelude::*;

fn place(p: impl Into<Natural>) -> Place {
    Place::Finite(Prime::new(p.into()).unwrap())
}

/// Whether each residue modulo `modulus` is a square.
fn squares(modulus: i64) -> Vec<bool> {
    let mut table = vec![false; modulus as usize];
    (0..modulus).for_each(|x| table[(x * x % modulus) as usize] = true);
    table
}

#[test]
fn symbols_and_squares_match_a_search_modulo_a_prime_power() {
    for (p, modulus) in [(2, 64), (3, 81), (5, 125), (7, 343)] {
        let (squares, place) = (squares(modulus), place(p as u32));
        let is_square = |n: i64| squares[n.rem_euclid(modulus) as usize];
        let range = || (-15..=15).filter(move |n| n % (p * p) != 0);
        for a in range() {
            assert_eq!(is_local_square(&a.into(), &place), is_square(a), "{a} at {p}");
            for b in range() {
                // One of x and y is a unit, which scales to 1.
                let soluble =
                    (0..modulus).any(|t| is_square(a + b * t * t) || is_square(a * t * t + b));
                let symbol = hilbert_symbol(&a.into(), &b.into(), &place);
                assert_eq!(symbol, if soluble { 1 } else { -1 }, "({a}, {b}) at {p}");
            }
        }
    }
}

#[test]
fn zero_is_a_square_with_symbol_zero() {
    let [zero, three] = [0, 3].map(Integer::from);
    for place in [Place::Real, place(2u32), place(3u32)] {
        assert!(is_local_square(&zero, &place));
        assert_eq!(hilbert_symbol(&zero, &three, &place), 0);
        assert_eq!(hilbert_symbol(&three, &zero, &place), 0);
    }
}

#[test]
fn roots_match_a_search_for_every_small_modulus() {
    assert_eq!(sqrt_mod(&Integer::from(4), &Natural::from(0u32)), None);
    for n in 1..330i64 {
        let modulus = Natural::from(n as u64);
        let is_prime = Prime::new(modulus.clone()).is_some();
        for a in -n..=n {
            let root = sqrt_mod(&a.into(), &modulus).map(|r| i64::try_from(&r).unwrap());
            let is_root = |x: &i64| (x * x - a) % n == 0;
            assert!(root.iter().all(is_root), "{a} mod {n}");
            assert!(!is_prime || root == (0..n).find(is_root), "{a} mod {n}");
        }
    }
}

#[test]
fn roots_are_found_when_the_modulus_is_one_above_a_long_power_of_two() {
    let p = (Natural::from(3u32) << 2208u32) + Natural::from(1u32);
    let x = Random::new(3).natural(2000);
    assert_eq!(sqrt_mod(&(&x * &x).into(), &p), Some(x));
}

#[test]
fn a_square_modulus_ends_the_search() {
    let p = Natural::from((1u128 << 127) - 1);
    assert_eq!(sqrt_mod(&Integer::from(-1), &p.pow(40)), None);
}

proptest! {
    #[test]
    fn the_product_formula_holds(a: i64, b: i64, long in 0..4u64) {
        prop_assume!(a != 0 && b != 0);
        let a = Integer::from(a) * Integer::from((1u128 << 89) - 1).pow(long);
        let b = Integer::from(b);
        let factorizer = Factorizer::new().hints([Natural::from((1u128 << 89) - 1)]);
        let factors = factorizer.factor(&(&a * &b * Integer::from(2)).unsigned_abs());
        let places = factors.primes().iter().map(|(p, _)| Place::Finite(p.clone()));
        let symbols = places.chain([Place::Real]).map(|place| hilbert_symbol(&a, &b, &place));
        prop_assert_eq!(symbols.product::<i8>(), 1);
    }

    #[test]
    fn square_factors_change_nothing(a: i16, b: i16, index in 0..8usize, power in 0..50u64, seed: u64) {
        let p = primes_up_to(20).remove(index);
        let scale = Integer::from(Random::new(seed).natural(200) | Natural::from(1u32))
            * Integer::from(p.get().pow(power));
        let (a, b, place) = (Integer::from(a), Integer::from(b), Place::Finite(p));
        let scaled = &a * &scale * &scale;
        prop_assert_eq!(hilbert_symbol(&scaled, &b, &place), hilbert_symbol(&a, &b, &place));
        prop_assert_eq!(is_local_square(&scaled, &place), is_local_square(&a, &place));
    }

    #[test]
    fn roots_exist_exactly_for_residues(bits in prop_oneof![2..140u64, 300..420u64], seed: u64) {
        let mut random = Random::new(seed);
        let mut draws = std::iter::repeat_with(|| random.natural(bits) | Natural::from(1u32));
        let p = draws.find_map(Prime::new).unwrap();
        let (a, modulus) = (random.integer(bits + 30), Integer::from(p.get()));
        let root = sqrt_mod(&a, p.get()).map(Integer::from);
        prop_assert_eq!(root.is_some(), (&a).jacobi_symbol(&modulus) >= 0);
        prop_assert!(root.is_none_or(|r| (&r * &r - a) % &modulus == 0 && r << 1u32 < modulus));
    }
}
