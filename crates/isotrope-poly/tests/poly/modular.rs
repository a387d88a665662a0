//! Arithmetic modulo a prime, and modulo a number that may split.

use isotrope_poly::{Natural, NaturalPolynomial, div_rem_mod, gcd_mod, pow_mod};
use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::polynomial::Polynomial;
use proptest::array::{uniform2, uniform3};
use proptest::prelude::*;
use proptest::sample::select;

fn from_words(coefficients: impl IntoIterator<Item = u64>) -> NaturalPolynomial {
    NaturalPolynomial::from_coefficients_asc(coefficients.into_iter().map(Natural::from).collect())
}

/// Not reduced.
fn polynomial(most_degree: usize) -> impl Strategy<Value = NaturalPolynomial> {
    prop::collection::vec(any::<u64>(), 0..=most_degree + 1).prop_map(from_words)
}

fn prime() -> impl Strategy<Value = Natural> {
    select(vec![2u128, 3, 101, (1 << 61) - 1, (1 << 127) - 1]).prop_map(Natural::from)
}

/// The last of the monic polynomials up to degree 4 that divides both.
fn gcd_by_trial(f: &NaturalPolynomial, g: &NaturalPolynomial, p: u64) -> NaturalPolynomial {
    let divides = |d: &NaturalPolynomial, f: &NaturalPolynomial| {
        div_rem_mod(f.clone(), d, &p.into()).unwrap().1.len() == 0
    };
    let with_digits = |number: u64| from_words((0..5).map(|k| number / u64::pow(p, k) % p));
    let mut monic = (1..2 * u64::pow(p, 4)).rev().map(with_digits).filter(|d| d.is_monic());
    monic.find(|d| divides(d, f) && divides(d, g)).unwrap()
}

proptest! {
    #[test]
    fn division_leaves_a_shorter_remainder(f in polynomial(8), g in polynomial(4), p in prime()) {
        let divisor = &g % &p;
        if divisor.len() > 0 {
            let (quotient, remainder) = div_rem_mod(f.clone(), &g, &p).unwrap();
            prop_assert!(remainder.len() < divisor.len());
            prop_assert_eq!(&(&quotient % &p), &quotient);
            prop_assert_eq!(&(&remainder % &p), &remainder);
            prop_assert_eq!((quotient * g + remainder) % &p, f % &p);
        }
    }

    #[test]
    fn a_gcd_is_the_greatest_divisor([f, g, common] in uniform3(polynomial(2)), p in select(vec![2u64, 3, 5])) {
        let [f, g] = [f, g].map(|h| h * &common);
        let modulus = Natural::from(p);
        let found = gcd_mod(f.clone(), g.clone(), &modulus).unwrap();
        if (&f % &modulus).len() == 0 && (&g % &modulus).len() == 0 {
            prop_assert_eq!(found.len(), 0);
        } else {
            prop_assert_eq!(found, gcd_by_trial(&f, &g, p));
        }
    }

    #[test]
    fn a_composite_modulus_splits_or_serves_both_primes([f, g, common] in uniform3(polynomial(3))) {
        let [f, g] = [f, g].map(|h| h * &common);
        let primes = [5u32, 7].map(Natural::from);
        match gcd_mod(f.clone(), g.clone(), &35u32.into()) {
            Err(error) => prop_assert!(primes.contains(error.common_factor())),
            Ok(found) => {
                for p in &primes {
                    prop_assert_eq!(&found % p, gcd_mod(f.clone(), g.clone(), p).unwrap());
                }
            }
        }
    }

    #[test]
    fn a_power_is_the_remainder_of_the_whole_power([f, g] in uniform2(polynomial(4)), exponent in 0..20u64, p in prime()) {
        if (&g % &p).len() > 0 {
            let (_, expected) = div_rem_mod((&f).pow(exponent), &g, &p).unwrap();
            prop_assert_eq!(pow_mod(&f, &exponent.into(), &g, &p).unwrap(), expected);
        }
    }
}
