//! Square roots modulo a prime.

use malachite::base::num::arithmetic::traits::ModInverse;
use malachite::base::num::arithmetic::traits::ModPow;
use malachite::base::num::arithmetic::traits::{JacobiSymbol, Mod, Parity, Square, UnsignedAbs};
use malachite::base::num::basic::traits::{One, Two};
use malachite::base::num::logic::traits::BitIterable;
use malachite::{Integer, Natural};

use crate::control::checkpoint;

/// Returns the least square root of `a` modulo a prime. For any other modulus it may miss a root,
/// but what it returns squares to `a`.
pub fn sqrt_mod(a: &Integer, modulus: &Natural) -> Option<Natural> {
    let n = modulus;
    if *n == 0u32 {
        return None;
    }
    let a = a.mod_op(Integer::from(n)).unsigned_abs();
    if a <= 1u32 {
        return Some(a);
    }
    if n.even() || (&a).jacobi_symbol(n) != 1 {
        return None;
    }
    let root = if n.as_limbs_asc()[0] & 3 == 3 {
        (&a).mod_pow((n + Natural::ONE) >> 2u32, n)
    } else {
        let four = Natural::from(4u32);
        let t = (1..500u32)
            .map(|t| Natural::from(t) % n)
            .find(|t| *t != 0u32 && (&a * t.square() + n - &four).jacobi_symbol(n) == -1)?;
        let minus_two = n - Natural::TWO;
        let p = (&a * (&t).square() + &minus_two) % n;
        let minus_p = n - &p;
        let double = |v: &Natural| (v.square() + &minus_two) % n;
        let (mut v, mut next) = (Natural::TWO, p);
        for bit in (n >> 2u32).bits().rev() {
            checkpoint();
            let mixed = (&v * &next + &minus_p) % n;
            (v, next) = if bit { (mixed, double(&next)) } else { (double(&v), mixed) };
        }
        v * t.mod_inverse(n)? % n
    };
    ((&root).square() % n == a).then(|| (n - &root).min(root))
}
