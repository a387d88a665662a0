//! Factoring, on planted primes.

use std::collections::BTreeMap;
use std::thread;
use std::time::Duration;

use isotrope_arith::{Control, Effort, Factorization, Factorizer, Natural, Prime, Random};
use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::num::factorization::traits::Factor;
use proptest::prelude::*;

fn prime(random: &mut Random, bits: u64) -> Natural {
    let top = Natural::from(1u32) << (bits - 1);
    let prime = std::iter::repeat_with(|| &top + random.natural(bits - 1)).find_map(Prime::new);
    prime.unwrap().get().clone()
}

fn powers(found: &Factorization) -> Vec<(Natural, u64)> {
    found.primes().iter().map(|(p, exponent)| (p.get().clone(), *exponent)).collect()
}

fn product(powers: &[(Natural, u64)]) -> Natural {
    powers.iter().map(|(p, exponent)| p.pow(*exponent)).product()
}

/// Distinct primes of the given lengths in ascending order, with the given exponents.
fn planted(shape: &[(u64, u64)], seed: u64) -> Vec<(Natural, u64)> {
    let mut random = Random::new(seed);
    let powers = shape.iter().map(|&(bits, exponent)| (prime(&mut random, bits), exponent));
    Vec::from_iter(BTreeMap::from_iter(powers))
}

fn quick() -> Factorizer {
    Factorizer::new().effort(Effort::Quick)
}

proptest! {
    #[test]
    fn words_match_malachite(word: u64, shift in 0..64u32) {
        let n = (word >> shift).max(1);
        let expected = n.factor().into_iter().map(|(p, e)| (Natural::from(p), u64::from(e)));
        prop_assert_eq!(powers(&quick().factor(&n.into())), Vec::from_iter(expected));
    }

    #[test]
    fn quick_splits_every_word(a in 11..=32u64, b in 11..=32u64, seed: u64) {
        let expected = planted(&[(a, 1), (b, 1)], seed);
        prop_assert_eq!(powers(&quick().factor(&product(&expected))), expected);
    }

    #[test]
    fn planted_powers_are_recovered_whatever_the_hints(
        mut shape in prop::collection::vec((2..30u64, 1..4u64), 0..6),
        long in (2..150u64, 1..4u64),
        hints in prop::collection::vec(prop_oneof![0..3u128, any::<u128>()], 0..3),
        seed: u64,
    ) {
        shape.push(long);
        let expected = planted(&shape, seed);
        let factorizer = Factorizer::new().hints(hints.into_iter().map(Natural::from));
        let found = factorizer.factor(&product(&expected));
        prop_assert!(found.is_complete());
        prop_assert_eq!(powers(&found), expected);
    }

    #[test]
    fn partial_results_multiply_back(bits in 1..400u64, seed: u64) {
        let n = Random::new(seed).natural(bits);
        let found = quick().factor(&n);
        prop_assert_eq!(product(&powers(&found)) * found.cofactor(), n);
        prop_assert!(found.primes().iter().all(|(p, _)| found.cofactor() % p.get() != 0u32));
    }
}

#[test]
fn zero_and_one_have_no_primes() {
    for n in [0u32, 1].map(Natural::from) {
        let found = Factorizer::new().factor(&n);
        assert_eq!((found.primes(), found.cofactor()), (&[][..], &n));
        assert_eq!(found.is_complete(), n == 1u32);
    }
}

#[test]
fn composite_hints_split_by_their_overlaps() {
    let expected = planted(&[(150, 1), (160, 2), (170, 3), (180, 1)], 1);
    let [p, q, r, s] = [0, 1, 2, 3].map(|i| &expected[i].0);
    let overlapping = quick().hints([p * q]).hints([Natural::from(0u32), q * r]);
    assert_eq!(powers(&overlapping.factor(&product(&expected))), expected);
    assert!(quick().hints([p * s * s]).factor(&(p * s)).is_complete());
}

#[test]
fn perfect_powers_need_no_effort() {
    let expected = planted(&[(5, 1), (200, 30)], 2);
    assert_eq!(powers(&quick().factor(&product(&expected))), expected);
}

#[test]
fn hard_composites_are_sieved_or_left_whole() {
    let longest = if cfg!(feature = "quadratic-sieve") { 75 } else { 69 };
    for (bits, seed) in [(45, 3), (52, 4), (64, 5), (longest, 6)] {
        let expected = planted(&[(bits, 1), (bits + 1, 1)], seed);
        assert_eq!(powers(&Factorizer::new().factor(&product(&expected))), expected);
    }
    let n = product(&planted(&[(80, 2), (81, 2)], 7));
    assert_eq!(*quick().factor(&n).cofactor(), n);
}

#[test]
fn middling_factors_of_long_numbers_are_found() {
    for (long, effort) in [(400, Effort::Standard), (700, Effort::Unlimited)] {
        let expected = planted(&[(36, 1), (42, 1), (long, 1)], 8);
        assert_eq!(powers(&Factorizer::new().effort(effort).factor(&product(&expected))), expected);
    }
}

#[test]
fn cancellation_returns_what_was_found() {
    for bits in [110, 190, 600] {
        let hard = product(&planted(&[(bits, 1), (bits + 1, 1)], 9));
        let control = Control::new();
        let handle = control.clone();
        thread::spawn(move || {
            thread::sleep(Duration::from_millis(30));
            handle.cancel();
        });
        let factorizer = Factorizer::new().effort(Effort::Unlimited);
        let found = control.run(|| factorizer.factor(&(&hard * Natural::from(9u32)))).unwrap();
        assert_eq!((powers(&found), found.cofactor()), (vec![(Natural::from(3u32), 2)], &hard));
    }
}
