//! The Baillie–PSW test: R. Baillie and S. S. Wagstaff, Jr., *Lucas pseudoprimes*, Math. Comp. 35
//! (1980), 1391–1417.

use malachite::Natural;
use malachite::base::num::arithmetic::traits::{JacobiSymbol, Parity, Square};
use malachite::base::num::basic::traits::{One, Two};
use malachite::base::num::factorization::traits::{IsPrime, IsSquare};

use crate::Kernel;
use crate::control::checkpoint;
use crate::word::SMALL_PRIMES;

/// The odd primes up to 137, which divide three odd numbers in four.
const TRIAL_PRIMES: usize = 32;

/// Tests whether `n` is prime: exactly below 2⁶⁴, and from there by Baillie–PSW, which accepts
/// every prime and no known composite.
///
/// # Cost
/// One modular exponentiation for most composites, and about three for a prime.
///
/// ```
/// use isotrope_arith::{Natural, is_probable_prime};
///
/// assert!(is_probable_prime(&Natural::from((1u128 << 127) - 1)));
/// assert!(!is_probable_prime(&Natural::from((1u128 << 67) - 1)));
/// ```
pub fn is_probable_prime(n: &Natural) -> bool {
    if let Ok(word) = u64::try_from(n) {
        return word.is_prime();
    }
    n.odd()
        && !SMALL_PRIMES[..TRIAL_PRIMES].iter().any(|p| p.divides_natural(n))
        && passes_strong_test(n)
        && passes_lucas_test(n)
}

/// Writes a positive number as an odd one and a power of 2.
fn split_twos(n: &Natural) -> (Natural, u64) {
    let twos = n.trailing_zeros().unwrap_or(0);
    (n >> twos, twos)
}

/// With n − 1 = 2ˢd, a prime has 2ᵈ ≡ 1, or −1 among 2ᵈ and its next s − 1 squares.
fn passes_strong_test(n: &Natural) -> bool {
    let minus_one = n - Natural::ONE;
    let (odd, twos) = split_twos(&minus_one);
    let x = Kernel::current().power(&Natural::TWO, &odd, n);
    x == 1u32 || orbit(x, |x| x.square() % n).take(twos as usize).any(|x| x == minus_one)
}

/// The extra strong test, for the least P ≥ 3 with (P² − 4 | n) = −1. With n + 1 = 2ˢd, a prime
/// has U_d ≡ 0 and V_d ≡ ±2, or 0 among V_d and its next s − 2 doublings.
fn passes_lucas_test(n: &Natural) -> bool {
    // A square has no such P.
    if n.is_square() {
        return false;
    }
    let mut symbols = (3u64..).map(|p| (p, Natural::from(p * p - 4).jacobi_symbol(n)));
    let Some((p, -1)) = symbols.find(|&(_, symbol)| symbol != 1) else { return false };
    let (p, minus_two) = (Natural::from(p), n - Natural::TWO);
    let (odd, twos) = split_twos(&(n + Natural::ONE));
    let [v, next] = Kernel::current().lucas(&p, &odd, n);
    // (P² − 4)·U_d = 2V_{d+1} − P·V_d.
    ((v == 2u32 || v == minus_two) && (next << 1u32) % n == &v * p % n)
        || orbit(v, |v| (v.square() + &minus_two) % n).take(twos as usize - 1).any(|v| v == 0u32)
}

fn orbit(start: Natural, step: impl Fn(&Natural) -> Natural) -> impl Iterator<Item = Natural> {
    std::iter::successors(Some(start), move |x| {
        checkpoint();
        Some(step(x))
    })
}

#[cfg(test)]
mod tests {
    use malachite::base::num::arithmetic::traits::PowerOf2;
    use proptest::prelude::*;

    use super::*;

    /// The odd numbers from 101 to 32,000 on which `test` is wrong.
    fn mistakes(test: fn(&Natural) -> bool) -> Vec<u64> {
        (101..32_000u64).step_by(2).filter(|&n| test(&n.into()) != n.is_prime()).collect()
    }

    #[test]
    fn each_half_errs_on_its_known_pseudoprimes_alone() {
        assert_eq!(mistakes(passes_strong_test), [2047, 3277, 4033, 4681, 8321, 15841, 29341]);
        assert_eq!(
            mistakes(passes_lucas_test),
            [989, 3239, 5777, 10877, 27971, 29681, 30739, 31631]
        );
    }

    #[test]
    fn long_strong_pseudoprimes_are_rejected() {
        // The least to the first 12 and 13 prime bases, two Fermat numbers and a Mersenne number.
        let fixtures = [
            Natural::from(318_665_857_834_031_151_167_461_u128),
            Natural::from(3_317_044_064_679_887_385_961_981_u128),
            Natural::power_of_2(64) + Natural::ONE,
            Natural::power_of_2(1024) + Natural::ONE,
            Natural::power_of_2(1277) - Natural::ONE,
        ];
        for n in fixtures {
            assert!(passes_strong_test(&n) && !is_probable_prime(&n), "{n}");
        }
    }

    #[test]
    fn squares_of_wieferich_primes_fail_the_lucas_test() {
        for n in [1093u32, 3511].map(|p| Natural::from(p * p)) {
            assert!(passes_strong_test(&n) && !passes_lucas_test(&n));
        }
    }

    #[test]
    fn mersenne_primes_are_told_from_their_neighbours() {
        let exponents =
            (0..700).filter(|&e| is_probable_prime(&(Natural::power_of_2(e) - Natural::ONE)));
        assert!(exponents.eq([2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127, 521, 607]));
    }

    proptest! {
        #[test]
        fn both_halves_together_are_exact_on_words(start in 1000..u64::MAX - 100) {
            for n in (start | 1..).step_by(2).take(20) {
                let passes = passes_strong_test(&n.into()) && passes_lucas_test(&n.into());
                prop_assert_eq!(passes, n.is_prime());
            }
        }
    }
}
