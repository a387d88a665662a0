//! Every kernel against malachite's arithmetic, on residues.

use std::cell::RefCell;
use std::collections::HashSet;
use std::io::{Write, stderr};

use malachite::Natural;
use malachite::base::num::arithmetic::traits::{ModPow, PowerOf2};
use malachite::base::num::basic::traits::{One, Two};
use proptest::prelude::*;

use super::{Kernel, LANES, Ring, Task};
use crate::Random;

impl Kernel {
    /// Whether the processor lacks the kernel. Each test thread then says so once, past the
    /// harness's capture of output.
    pub(crate) fn is_skipped(self) -> bool {
        thread_local!(static TOLD: RefCell<HashSet<Kernel>> = RefCell::default());
        if !self.is_available() && TOLD.with_borrow_mut(|told| told.insert(self)) {
            let test = std::thread::current().name().unwrap_or("a test").to_owned();
            writeln!(stderr(), "SKIPPED in {test}: this processor lacks the {self} kernel").ok();
        }
        !self.is_available()
    }

    /// The kernels that a test can reach on this processor.
    pub(crate) fn testable() -> impl Iterator<Item = Self> {
        Self::FASTEST_FIRST.into_iter().filter(|kernel| !kernel.is_skipped())
    }
}

/// An odd number of exactly `bits` ≥ 2 bits, often with the long runs that stress carries.
fn odd_number(random: &mut Random, bits: u64) -> Natural {
    let (top, ripple) = (Natural::power_of_2(bits - 1), random.natural((bits - 1).min(9)));
    Natural::ONE
        | match random.below(4) {
            0 => top + ripple,
            1 => (top << 1u32) - Natural::ONE - ripple,
            _ => top + random.natural(bits - 1),
        }
}

/// Lengths at which a number, with or without its spare bits, just fills its digits or limbs.
fn boundary_bits(most_digits: u64) -> impl Strategy<Value = u64> {
    (prop_oneof![46..=49u64, Just(52), Just(64)], 1..=most_digits, 0..7u64)
        .prop_map(|(radix, digits, back)| radix * digits + 1 - back)
}

fn check_fermat_residues(batch: &[Natural]) {
    let expected: Vec<_> =
        batch.iter().map(|n| ((n + Natural::ONE) >> 1u32).mod_pow(n - Natural::ONE, n)).collect();
    for kernel in Kernel::testable() {
        assert_eq!(kernel.fermat_residues(&Vec::from_iter(batch)), expected, "{kernel:?}");
    }
}

/// Computes ((x + y)(x − y))² in lane i for x = a + i, with y = b.
#[derive(Clone, Copy)]
struct Formula<'a>(&'a Natural, &'a Natural);

impl Task for Formula<'_> {
    type Output = Vec<Natural>;

    fn run<R: Ring>(self, ring: &R) -> Vec<Natural> {
        let (x, y) = (ring.load(|i| self.0 + Natural::from(i)), ring.load(|_| self.1.clone()));
        let result = ring.square(&ring.mul(&ring.add(&x, &y), &ring.sub(&x, &y)));
        (0..R::LANES).map(|lane| ring.read(&result, lane)).collect()
    }
}

proptest! {
    #[test]
    fn fermat_residues_match_at_limb_boundaries(bits in boundary_bits(18), seed: u64) {
        let mut random = Random::new(seed);
        check_fermat_residues(&[(); 2].map(|()| odd_number(&mut random, bits)));
    }

    #[test]
    fn fermat_residues_match_for_mixed_lengths(
        lengths in prop::collection::vec(prop_oneof![2..12u64, 2..200u64, 2..900u64], 1..=LANES),
        seed: u64,
    ) {
        let mut random = Random::new(seed);
        check_fermat_residues(&Vec::from_iter(lengths.iter().map(|&b| odd_number(&mut random, b))));
    }

    #[test]
    fn powers_match(
        bits in prop_oneof![2..130u64, boundary_bits(12), boundary_bits(80)],
        exponent_bits in 0..150u64,
        seed: u64,
    ) {
        let mut random = Random::new(seed);
        let n = odd_number(&mut random, bits);
        let (base, exponent) = (random.natural(bits + 2), random.natural(exponent_bits));
        let expected = (&base % &n).mod_pow(&exponent, &n);
        for kernel in Kernel::testable() {
            prop_assert_eq!(&kernel.power(&base, &exponent, &n), &expected);
        }
    }

    #[test]
    fn lucas_terms_match_the_recurrence(bits in boundary_bits(20), k in 0..200u32, seed: u64) {
        let mut random = Random::new(seed);
        let (n, p) = (odd_number(&mut random, bits), random.natural(bits));
        let expected = (0..k).fold([Natural::TWO, &p % &n], |[before, last], _| {
            let next = (&p * &last + &n - before) % &n;
            [last, next]
        });
        for kernel in Kernel::testable() {
            prop_assert_eq!(&kernel.lucas(&p, &k.into(), &n), &expected);
        }
    }

    #[test]
    fn every_lane_computes_its_own_residue(bits in boundary_bits(14), seed: u64) {
        let mut random = Random::new(seed);
        let [n, a, b] = [(); 3].map(|()| odd_number(&mut random, bits));
        for kernel in Kernel::testable() {
            for (x, found) in (0u32..).zip(kernel.run_in_lanes(&n, Formula(&a, &b))) {
                let x = &a + Natural::from(x);
                let product = (&x + &b) * (x + &n * Natural::TWO - &b);
                prop_assert_eq!(found, &product * &product % &n);
            }
        }
    }
}

#[test]
fn fermat_residues_match_for_every_small_number() {
    let numbers: Vec<_> = (3..1200u32).step_by(2).map(Natural::from).collect();
    numbers.chunks(1).chain(numbers.chunks(LANES)).for_each(check_fermat_residues);
}

#[test]
fn fermat_residues_match_for_long_numbers() {
    let mut random = Random::new(1);
    for bits in [1200, 1201, 2156, 2157, 3272, 3324, 3325, 3400] {
        check_fermat_residues(&[odd_number(&mut random, bits), odd_number(&mut random, 70)]);
    }
}

/// Nearly every digit of x and n is all ones, at the greatest length that the column kernel takes.
#[test]
fn the_longest_sums_do_not_overflow() {
    if Kernel::Ifma.is_skipped() {
        return;
    }
    #[cfg(target_arch = "x86_64")]
    for gap in [1u32, 3, 12_345] {
        let radix_bits = 52 * super::ifma::MAX_DIGITS as u64;
        let n = Natural::power_of_2(radix_bits - 4) - Natural::from(gap);
        let x = Natural::power_of_2(radix_bits - 2) - Natural::from(4 * gap + 1);
        let found = super::ifma::doubled_square(Kernel::Ifma.ifma().unwrap(), &x, &n);
        assert!(found < &n << 2u32);
        assert_eq!((found << radix_bits) % &n, ((&x * &x) << 1u32) % &n);
    }
}

#[test]
fn the_environment_chooses_among_the_kernels_that_run() {
    for kernel in Kernel::testable() {
        assert_eq!(Kernel::choose(Kernel::named(&kernel.to_string())), kernel);
    }
    assert_eq!(Some(Kernel::choose(Kernel::named("no such kernel"))), Kernel::testable().next());
    assert_eq!(Kernel::FASTEST_FIRST.map(|k| k.to_string()), ["ifma", "avx2", "portable"]);
}

#[test]
fn the_longest_powers_match() {
    // 52·504 − 4 bits is the most that the IFMA kernel takes.
    for bits in [6000, 8000, 11_000, 16_000, 26_204, 26_205] {
        let n = Natural::power_of_2(bits) - Natural::from(3u32);
        let (base, exponent) = (&n - Natural::power_of_2(bits / 3), Natural::from(1001u32));
        for kernel in Kernel::testable() {
            assert_eq!(kernel.power(&base, &exponent, &n), (&base).mod_pow(&exponent, &n));
        }
    }
}

#[test]
fn verdicts_cover_even_numbers_and_units() {
    let numbers: Vec<_> = (0..14u32).chain([341, 561, 563, 565]).map(Natural::from).collect();
    for kernel in Kernel::testable() {
        let verdicts = kernel.fermat_base_2(&numbers);
        let passed = numbers.iter().zip(verdicts).filter_map(|(n, passes)| passes.then_some(n));
        assert!(passed.eq(&[2u32, 3, 5, 7, 11, 13, 341, 561, 563]));
        assert!(kernel.fermat_base_2(&[]).is_empty());
    }
}
