//! Root isolation, against planted roots.

use std::collections::BTreeMap;

use isotrope_real::{Integer, IntegerPolynomial, Rational, RealRoot, real_roots};
use malachite::base::num::arithmetic::traits::{Pow, PowerOf2};
use malachite::base::polynomial::Polynomial;
use proptest::collection::vec;
use proptest::prelude::*;

fn polynomial(text: &str) -> IntegerPolynomial {
    text.parse().unwrap()
}

fn with_roots<'a>(roots: impl IntoIterator<Item = &'a Rational>) -> IntegerPolynomial {
    roots.into_iter().fold(IntegerPolynomial::one(), |product, root| {
        let numerator = Integer::from_sign_and_abs(*root < 0, root.to_numerator());
        let linear = vec![numerator, root.to_denominator().into()];
        product * IntegerPolynomial::from_coefficients_asc(linear)
    })
}

fn assert_finds(planted: &[Rational], cofactor: &str) {
    let mut expected = BTreeMap::new();
    planted.iter().for_each(|root| *expected.entry(root.clone()).or_insert(0) += 1);
    let roots = real_roots(&(with_roots(planted) * polynomial(cofactor)));
    assert_eq!(roots.len(), expected.len());
    assert!(roots.windows(2).all(|pair| pair[0].interval().1 < pair[1].interval().0));
    for (root, (value, multiplicity)) in roots.iter().zip(expected) {
        assert!(*root.interval().0 <= value && value <= *root.interval().1);
        assert_eq!((root.to_rational(), root.multiplicity()), (Some(value), multiplicity));
    }
}

fn small_rational() -> impl Strategy<Value = Rational> {
    (-12..=12i64, 1..=6i64).prop_map(|(a, b)| Rational::from_signeds(a, b))
}

proptest! {
    #[test]
    fn planted_roots_are_found(planted in vec(small_rational(), 0..12)) {
        assert_finds(&planted, "-3*x^4-6*x^2-3");
    }

    #[test]
    fn nested_clusters_are_separated(parts in vec((-1..=1i64, -9..=9i64, 0..4u64), 0..7)) {
        let root = |&(centre, offset, depth): &(i64, i64, u64)| {
            Rational::from_signeds(centre, 3) + (Rational::from(offset) >> (70 * depth))
        };
        assert_finds(&parts.iter().map(root).collect::<Vec<_>>(), "x^2+x+1");
    }

    #[test]
    fn an_interval_is_accepted_when_it_holds_one_root(
        mut planted in vec(small_rational(), 0..6), low in small_rational(), high in small_rational(),
    ) {
        let root = RealRoot::new(with_roots(&planted), low.clone(), high.clone());
        planted.retain(|x| low <= *x && *x <= high);
        planted.dedup();
        let expected = (planted.len() == 1).then(|| Some(planted[0].clone()));
        prop_assert_eq!(root.map(|root| root.to_rational()), expected);
    }

    #[test]
    fn refinement_keeps_the_root(k in 2..1000u32, bits in 0..3000u64) {
        let high = Rational::from_signeds(3001, 3);
        let mut root = RealRoot::new(polynomial(&format!("x^5-{k}")), 0.into(), high).unwrap();
        root.refine(bits);
        let (low, high) = root.interval();
        prop_assert!(low.pow(5u64) <= k && high.pow(5u64) >= k);
        prop_assert!(high - low <= Rational::power_of_2(-(bits as i64)));
    }
}

#[test]
fn constants_have_no_roots() {
    for constant in ["0", "-7"] {
        assert!(real_roots(&polynomial(constant)).is_empty());
        assert!(RealRoot::new(polynomial(constant), 0.into(), 0.into()).is_none());
    }
}

#[test]
fn mignotte_roots_are_separated() {
    // x²⁰ − 2(2²⁰⁰x − 1)² has two roots about 2⁻²²⁰⁰ apart.
    let near = with_roots([&Rational::power_of_2(-200i64); 2]);
    let roots = real_roots(&(polynomial("x^20") - near * polynomial("2")));
    assert_eq!(roots.len(), 4);
    assert!(roots.iter().all(|root| root.to_rational().is_none()));
}

#[test]
fn roots_modulo_every_prime_do_not_make_a_root_rational() {
    let roots = real_roots(&(polynomial("x^2-2") * polynomial("x^2-17") * polynomial("x^2-34")));
    assert_eq!(roots.iter().map(RealRoot::to_rational).collect::<Vec<_>>(), vec![None; 6]);
}

#[test]
fn roots_that_agree_modulo_the_first_primes_are_distinct() {
    let [p, q] = [57, 87].map(|gap| Rational::from((1u64 << 62) - gap));
    assert_finds(&[0.into(), 0.into(), p * q], "1");
}
