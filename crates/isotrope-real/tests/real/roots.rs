//! Root isolation, against planted roots.

use std::collections::BTreeMap;

use isotrope_real::{Integer, IntegerPolynomial, Rational, RealRoot, real_roots};
use malachite::base::num::arithmetic::traits::{Abs, Pow, PowerOf2};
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

    /// Square roots, from unrelated polynomials, are ordered as their signed squares.
    #[test]
    fn the_order_is_exact(a in small_rational(), b in small_rational(), hair in -1..=1i64) {
        let signed_root = |square: &Rational, cofactor: &str| {
            let text = format!("{}*x^2-{}", square.denominator_ref(), square.numerator_ref());
            let f = if *square == 0 { polynomial("x") } else { polynomial(text.strip_prefix("1*").unwrap_or(&text)) };
            let roots = real_roots(&(f * polynomial(cofactor)));
            roots[if *square < 0 { 0 } else { roots.len() - 1 }].clone()
        };
        for other in [b, &a + (Rational::from(hair) >> 300u32)] {
            let (x, y) = (signed_root(&a, "x^2+1"), signed_root(&other, "x^2+x+5"));
            prop_assert_eq!((x.cmp(&y), x == y), (a.cmp(&other), a == other));
            prop_assert_eq!(x.sign(), a.cmp(&0.into()));
            let signed_square = &other * (&other).abs();
            prop_assert_eq!(x.partial_cmp(&other), Some(a.cmp(&signed_square)));
            prop_assert_eq!(x.cmp(&other.into()), a.cmp(&signed_square));
        }
    }

    #[test]
    fn floats_are_correctly_rounded(k in 1..1u64 << 53) {
        let roots = real_roots(&polynomial(&format!("x^2-{k}")));
        prop_assert_eq!([roots[0].to_f64(), roots[1].to_f64()], [-(k as f64).sqrt(), (k as f64).sqrt()]);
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
fn floats_cover_ties_and_both_ends_of_the_range() {
    let power = |e: i64| Rational::power_of_2(e);
    let float = |x: Rational| real_roots(&(with_roots([&x]) * polynomial("x^2+3")))[0].to_f64();
    assert_eq!(float(power(0) + power(-53)), 1.0);
    assert_eq!(float(power(0) + power(-53) + power(-900)), 1.0 + f64::EPSILON);
    assert_eq!(float(power(-1074)), f64::from_bits(1));
    assert_eq!(float(-power(-2000)).to_bits(), (-0.0f64).to_bits());
    assert_eq!(float(power(1024) - power(970) - power(0)), f64::MAX);
    assert_eq!(float(-power(1024)), f64::NEG_INFINITY);
}

#[test]
fn roots_are_displayed() {
    let last = |text: &str| real_roots(&polynomial(text)).pop().unwrap();
    let root = last("x^2-2");
    assert_eq!(format!("{root} {root:.0} {root:+8.2}"), "≈1.414213562373095 1    +1.41");
    assert_eq!(format!("{root:.30}"), "1.414213562373095048801688724210");
    assert_eq!(format!("{0} {0:.2} {0:>5}", last("8*x+1")), "-1/8 -0.12  -1/8");
    assert_eq!(format!("{0} {0:.1}", last("x")), "0 0.0");
    assert_eq!(last("x^2-100000000000000000001").to_string(), "≈10000000000.00000");
    assert_eq!(last("100000000000000000000*x^2-2").to_string(), "≈1.414213562373095e-10");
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
