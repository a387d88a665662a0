//! Roots modulo a prime and its powers.

use isotrope_arith::{Integer, Natural, Random, lift_root, roots_mod};
use malachite::base::num::arithmetic::traits::{DivisibleBy, Pow};
use proptest::prelude::*;

fn is_root(f: &[Integer], x: &Natural, modulus: &Natural) -> bool {
    let value = f.iter().rfold(Integer::from(0), |value, c| value * Integer::from(x) + c);
    value.divisible_by(Integer::from(modulus))
}

/// `f` times x − `root`.
fn with_root(f: Vec<Integer>, root: &Natural) -> Vec<Integer> {
    let mut product = [&[Integer::from(0)], &f[..]].concat();
    product.iter_mut().zip(f).for_each(|(sum, c)| *sum -= c * Integer::from(root));
    product
}

#[test]
fn constants_have_no_roots() {
    for f in [&[][..], &[0], &[3], &[1009, -2018]] {
        let f: Vec<Integer> = f.iter().map(|&c| c.into()).collect();
        assert!(roots_mod(&f, &1009u32.into()).is_empty());
    }
}

#[test]
fn a_square_root_lifts_at_two_from_three_digits() {
    let (one, two) = (Natural::from(1u32), Natural::from(2u32));
    let f = [7, 0, 1].map(Integer::from);
    let root = lift_root(&f, &one, &two, 100).unwrap();
    assert!(is_root(&f, &root, &(&two).pow(101)));
    assert_eq!(lift_root(&f, &one, &two, 6), Some(root % (&two).pow(6)));
    assert_eq!(lift_root(&[3, 0, 1].map(Integer::from), &one, &two, 100), None);
}

proptest! {
    #[test]
    fn roots_match_trial(
        p in prop::sample::select(&[2u32, 3, 5, 251, 257, 263, 269, 1009]),
        f in prop::collection::vec(-300..300, 0..8),
    ) {
        let f: Vec<Integer> = f.into_iter().chain([1]).map(Integer::from).collect();
        let expected = (0..p).map(Natural::from).filter(|x| is_root(&f, x, &p.into()));
        prop_assert_eq!(roots_mod(&f, &p.into()), expected.collect::<Vec<_>>());
    }

    #[test]
    fn planted_roots_are_found_once(seed: u64, count in 0..6usize) {
        let (p, mut random) = (Natural::from((1u128 << 127) - 1), Random::new(seed));
        let mut roots: Vec<Natural> = (0..count).map(|_| random.natural(126)).collect();
        // −1 is no square modulo p.
        let rootless = [-3, 0, -3].map(Integer::from).to_vec();
        let f = roots.iter().chain(roots.first()).fold(rootless, with_root);
        roots.sort();
        prop_assert_eq!(roots_mod(&f, &p), roots);
    }

    #[test]
    fn any_modulus_gives_true_roots(n in 0..2000u32, f in prop::collection::vec(-9..9, 0..6)) {
        let (f, n) = (f.into_iter().map(Integer::from).collect::<Vec<_>>(), Natural::from(n));
        prop_assert!(roots_mod(&f, &n).iter().all(|x| is_root(&f, x, &n)));
    }

    #[test]
    fn lifting_recovers_a_planted_root(
        seed: u64,
        p in prop::sample::select(&[2u32, 3, 1009]),
        closeness in 0..4u64,
        precision in 0..40u64,
    ) {
        // The other root agrees with the planted one in exactly `closeness` digits.
        let (p, root) = (Natural::from(p), Random::new(seed).natural(300));
        let other = &root + (&p).pow(closeness);
        let f = [&root, &other].into_iter().fold(vec![Integer::from(1)], with_root);
        let start = &root % (&p).pow(closeness + 2);
        prop_assert_eq!(lift_root(&f, &start, &p, precision), Some(root % p.pow(precision)));
    }
}
