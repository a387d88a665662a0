//! The bounds that keep the sums exact, in the portable lanes.

use malachite::base::num::arithmetic::traits::{DivisibleBy, ModInverse, PowerOf2, Square};
use malachite::{Integer, Natural};
use proptest::prelude::*;

use super::columns::{Moduli, PADDING, Squarer};
use super::digits::Radix;
use super::fermat::residues;
use super::schoolbook::Schoolbook;
use super::toeplitz::{GROUP, Toeplitz};
use crate::{Kernel, Random};

fn value(digits: &[f64], radix: Radix) -> Integer {
    digits.iter().rfold(0.into(), |high, &d| (high << radix.digit_bits) + Integer::from(d as i64))
}

/// At the greatest length for each base, all the digits of x and n are near ±B/2. Their signs repeat
/// every four digits, in each pattern that makes some sum or difference of them extreme.
fn check_longest_sums<S: Squarer<f64>>(group: usize) {
    let patterns = [[1, 1, 1, 1], [-1, -1, -1, -1], [1, -1, 1, -1], [1, 1, -1, -1], [1, -1, -1, 1]];
    for digit_bits in 40..=48 {
        let length = (1 << (53 - digit_bits)) / 5 / group * group;
        let radix = Radix::new(digit_bits * length, group).unwrap();
        assert_eq!((radix.digit_bits, radix.length), (digit_bits, length));
        let (base, mut random) = (radix.base(), Random::new(0));
        let mut extreme = |signs: [i32; 4]| -> Vec<f64> {
            let near_half = |i: usize| {
                f64::from(signs[i % 4]) * (base / 2.0 - (2 * random.below(1 << 30) + 1) as f64)
            };
            (0..length - 1).map(near_half).chain([base / 16.0]).chain([0.0; PADDING]).collect()
        };
        for signs in patterns {
            let (n, mut x) = (extreme(signs), extreme(signs));
            let (modulus, before) = (value(&n, radix), value(&x, radix));
            let inverse = radix.negated_inverse(modulus.unsigned_abs_ref());
            S::new(Moduli { n, inverse, base }).scaled_square(&mut x, 2.0);
            assert!(x.iter().all(|digit| digit.abs() <= base / 2.0));
            let error = (value(&x, radix) << (digit_bits * length)) - (before.square() << 1u32);
            assert!(error.divisible_by(modulus), "{digit_bits} {signs:?}");
        }
    }
}

#[test]
fn the_longest_sums_are_exact() {
    check_longest_sums::<Schoolbook<f64>>(1);
    check_longest_sums::<Toeplitz<f64>>(GROUP);
    assert!(Radix::new(40 * 1638 + 1, 1).is_none());
}

proptest! {
    #[test]
    fn signed_digits_spell_the_number(seed: u64, bits in 1..400u64) {
        let n = Random::new(seed).natural(bits) | Natural::from(1u32);
        let radix = Radix::new(bits as usize + 4, 1).unwrap();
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
