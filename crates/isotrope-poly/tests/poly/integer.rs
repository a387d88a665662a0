//! Division, gcds and squarefree parts over ℤ.

use isotrope_poly::{Integer, IntegerPolynomial, exact_quotient, gcd, squarefree_factors};
use malachite::base::num::arithmetic::traits::{CanonicalPrimitivePart, Pow};
use malachite::base::num::factorization::traits::IsPrime;
use malachite::base::polynomial::{Derivative, Polynomial};
use proptest::array::uniform3;
use proptest::prelude::*;

use crate::naive::{self, polynomial};

proptest! {
    #[test]
    fn a_quotient_is_found_exactly_when_there_is_one([f, g, rest] in uniform3(polynomial(4))) {
        if g.len() == 0 {
            prop_assert_eq!(exact_quotient(&f, &g), None);
            return Ok(());
        }
        prop_assert_eq!(exact_quotient(&(&f * &g), &g), Some(f.clone()));
        let disturbed = &f * &g + rest;
        if let Some(quotient) = exact_quotient(&disturbed, &g) {
            prop_assert_eq!(quotient * g, disturbed);
        }
    }

    #[test]
    fn a_gcd_is_euclids([f, g, common] in uniform3(polynomial(4))) {
        let (f, g) = (f * &common, g * &common);
        prop_assert_eq!(gcd(&f, &g), naive::gcd(f, g));
    }

    #[test]
    fn squarefree_factors_make_up_the_polynomial([a, b, c] in uniform3(polynomial(2))) {
        let f = a * b.pow(2) * c.pow(5);
        let factors = squarefree_factors(&f);
        if f.len() == 0 {
            prop_assert!(factors.is_empty());
            return Ok(());
        }
        let mut whole = IntegerPolynomial::one();
        let mut radical = IntegerPolynomial::one();
        for (factor, multiplicity) in &factors {
            prop_assert!(factor.len() > 1);
            whole *= factor.pow(*multiplicity as u64);
            radical *= factor;
        }
        prop_assert_eq!(whole, f.canonical_primitive_part());
        prop_assert_eq!(naive::gcd((&radical).derivative(), radical), IntegerPolynomial::one());
        prop_assert!(factors.is_sorted_by(|first, second| first.1 < second.1));
    }
}

/// Some of the first primes that the gcd uses make two roots meet, or a leading term vanish.
#[test]
fn unlucky_primes_are_passed_over() {
    let linear = |c: &Integer, lead: &Integer| {
        IntegerPolynomial::from_coefficients_asc(vec![c.clone(), lead.clone()])
    };
    let primes: Vec<u64> = (0..1 << 62).rev().filter(u64::is_prime).take(3).collect();
    let one = Integer::from(1);
    for subset in 1..8 {
        let chosen = (0..3).filter(|k| subset >> k & 1 == 1);
        let unlucky: Integer = chosen.map(|k| Integer::from(primes[k])).product();
        for common in [linear(&Integer::from(7).pow(60), &one), linear(&one, &unlucky)] {
            let f = linear(&one, &one) * &common;
            let g = linear(&(&unlucky + &one), &one) * &common;
            assert_eq!(gcd(&f, &g), common);
        }
    }
}
