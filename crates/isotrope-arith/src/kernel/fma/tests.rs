//! The bounds that keep the sums exact, in the portable lanes.

use malachite::base::num::arithmetic::traits::{DivisibleBy, ModInverse, PowerOf2, Square};
use malachite::{Integer, Natural};
use proptest::prelude::*;

use super::columns::Moduli;
use super::digits::Radix;
use super::fermat::residues;
use crate::{Kernel, Random};

fn value(digits: &[f64], radix: Radix) -> Integer {
    digits.iter().rfold(0.into(), |high, &d| (high << radix.digit_bits) + Integer::from(d as i64))
}

/// At the greatest length for each base, all the digits of x and n are near ±B/2.
#[test]
fn the_longest_sums_are_exact() {
    for digit_bits in 40..=49 {
        let radix = Radix::new(digit_bits * ((1 << (53 - digit_bits)) / 5)).unwrap();
        assert_eq!(radix.digit_bits, digit_bits);
        let (half, mut random) = (radix.base() / 2.0, Random::new(0));
        for sign in [1.0, -1.0] {
            let mut extreme = |sign: f64| {
                let near_half = |_| sign * (half - (2 * random.below(1 << 30) + 1) as f64);
                (1..radix.length).map(near_half).chain([half / 8.0, 0.0, 0.0, 0.0]).collect()
            };
            let (n, mut x): (Vec<f64>, Vec<f64>) = (extreme(sign), extreme(1.0));
            let (modulus, before) = (value(&n, radix), value(&x, radix));
            let inverse = radix.negated_inverse(modulus.unsigned_abs_ref());
            Moduli::<f64, 4>::new(n, inverse, radix.base()).scaled_square(&mut x, 2.0);
            assert!(x.iter().all(|digit| digit.abs() <= half));
            let error =
                (value(&x, radix) << (digit_bits * radix.length)) - (before.square() << 1u32);
            assert!(error.divisible_by(modulus), "{digit_bits}");
        }
    }
    assert!(Radix::new(40 * 1638 + 1).is_none());
}

proptest! {
    #[test]
    fn signed_digits_spell_the_number(seed: u64, bits in 1..400u64) {
        let n = Random::new(seed).natural(bits) | Natural::from(1u32);
        let radix = Radix::new(bits as usize + 4).unwrap();
        let digits: Vec<f64> = (0..radix.length).map(|i| radix.digit(&n, i)).collect();
        prop_assert_eq!(value(&digits, radix), Integer::from(&n));
        let base = Natural::power_of_2(radix.digit_bits as u64);
        let inverse = Integer::from((&n % &base).mod_inverse(&base).unwrap());
        let sum = inverse + Integer::from(radix.negated_inverse(&n) as i64);
        prop_assert!(sum.divisible_by(Integer::from(base)));
    }

    #[test]
    fn plain_lanes_match_the_portable_kernel(seed: u64, bits in 2..520u64) {
        let mut random = Random::new(seed);
        let numbers = [(); 3].map(|()| random.natural(bits) | Natural::from(3u32));
        let batch = numbers.each_ref();
        prop_assert_eq!(residues::<f64>(&batch), Some(Kernel::Portable.fermat_residues(&batch)));
    }
}
