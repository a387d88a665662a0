//! The Baillie–PSW test.

use malachite::Natural;
use malachite::base::num::arithmetic::traits::{JacobiSymbol, ModPow, Parity, Square};
use malachite::base::num::basic::traits::{One, Two};
use malachite::base::num::factorization::traits::{IsPrime, IsSquare};
use malachite::base::num::logic::traits::BitIterable;

use crate::control::checkpoint;

/// Tests `n` by Baillie–PSW, which is exact below 2⁶⁴ and has no known exception above.
pub fn is_probable_prime(n: &Natural) -> bool {
    if let Ok(word) = u64::try_from(n) {
        return word.is_prime();
    }
    n.odd() && is_strong_probable_prime(n) && !n.is_square() && is_lucas_probable_prime(n)
}

fn is_strong_probable_prime(n: &Natural) -> bool {
    let minus_one = n - Natural::ONE;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let mut x = Natural::TWO.mod_pow(&minus_one >> twos, n);
    x == 1u32
        || (0..twos).any(|_| {
            let found = x == minus_one;
            x = (&x).square() % n;
            found
        })
}

fn is_lucas_probable_prime(n: &Natural) -> bool {
    let mut p = 3u64;
    loop {
        match Natural::from(p * p - 4).jacobi_symbol(n) {
            0 => return false,
            1 => p += 1,
            _ => break,
        }
    }
    let (p, plus_one) = (Natural::from(p), n + Natural::ONE);
    let twos = plus_one.trailing_zeros().unwrap_or(0);
    let (minus_p, minus_two) = (n - &p, n - Natural::TWO);
    let double = |v: &Natural| (v.square() + &minus_two) % n;
    let (mut v, mut next) = (Natural::TWO, p.clone());
    for bit in (plus_one >> twos).bits().rev() {
        checkpoint();
        let mixed = (&v * &next + &minus_p) % n;
        (v, next) = if bit { (mixed, double(&next)) } else { (double(&v), mixed) };
    }
    if (v == 2u32 || v == minus_two) && (next << 1u32) % n == &v * p % n {
        return true;
    }
    (1..twos).any(|_| {
        let found = v == 0u32;
        v = double(&v);
        found
    })
}
