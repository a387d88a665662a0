//! Square roots modulo a prime.

use malachite::base::num::arithmetic::traits::{JacobiSymbol, ModInverse, ModNeg, Square};
use malachite::base::num::basic::traits::{One, Two};
use malachite::base::num::factorization::traits::IsSquare;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use crate::Kernel;
use crate::control::checkpoint;

/// Returns the lesser square root of `a` modulo a prime, or `None` if there is none.
///
/// The modulus is not tested. If it is not prime a root may be missed, but one that is returned
/// always squares to `a`.
///
/// # Cost
/// One modular exponentiation, or two products for each bit if the modulus is 1 modulo 8.
///
/// ```
/// use isotrope_arith::{Integer, Natural, sqrt_mod};
///
/// let p = Natural::from(13u32);
/// assert_eq!(sqrt_mod(&Integer::from(-1), &p), Some(Natural::from(5u32)));
/// assert_eq!(sqrt_mod(&Integer::from(2), &p), None);
/// ```
pub fn sqrt_mod(a: &Integer, modulus: &Natural) -> Option<Natural> {
    let class = isotrope_poly::words::words(modulus).first()? % 8;
    let magnitude = a.unsigned_abs_ref() % modulus;
    let a = if *a < 0 { magnitude.mod_neg(modulus) } else { magnitude };
    let root = match class {
        _ if a <= 1u32 => return Some(a),
        3 | 7 => Kernel::current().power(&a, &((modulus >> 2u32) + Natural::ONE), modulus),
        5 => atkin(&a, modulus),
        1 => mueller(&a, modulus)?,
        _ => return None,
    };
    ((&root).square() % modulus == a).then(|| (modulus - &root).min(root))
}

/// For p ≡ 5 (mod 8), where 2 is no square. With v = (2a)^((p − 5)/8), i = 2av² is a root of −1,
/// and av(i − 1) is a root of a.
fn atkin(a: &Natural, p: &Natural) -> Natural {
    let v = Kernel::current().power(&(a << 1u32), &(p >> 3u32), p);
    let av = a * &v % p;
    let i_minus_one = (((&av * v) << 1u32) + p - Natural::ONE) % p;
    av * i_minus_one % p
}

/// For p ≡ 1 (mod 4). If at² − 4 is not a nonzero square, the Lucas sequence of at² − 2 has a
/// root of at² at the index (p − 1)/4.
fn mueller(a: &Natural, p: &Natural) -> Option<Natural> {
    if p.is_square() || a.jacobi_symbol(p) != 1 {
        return None;
    }
    // Half of all t serve, so heuristically no pair (a, p) of this length exhausts the range.
    let (t, scaled) = (1..2 * p.significant_bits() + 64)
        .map(|t| (Natural::from(t), a * Natural::from(t * t) + p))
        .inspect(|_| checkpoint())
        .find(|(_, scaled)| ((scaled - Natural::from(4u32)) % p).jacobi_symbol(p) != 1)?;
    let [root, _] = Kernel::current().lucas(&(scaled - Natural::TWO), &(p >> 2u32), p);
    if t == 1u32 {
        return Some(root);
    }
    let t = Some(t % p).filter(|t| *t != 0u32)?;
    Some(root * t.mod_inverse(p)? % p)
}
