//! Roots of a polynomial modulo a prime and its powers.
//!
//! The roots modulo p are those of gcd(f, xᵖ − x), and (x + a)^((p − 1)/2) − 1 holds about half of
//! them: D. G. Cantor and H. Zassenhaus, *A new algorithm for factoring polynomials over finite
//! fields*, Math. Comp. 36 (1981), 587–592.

mod hensel;
mod polynomial;

use malachite::base::num::arithmetic::traits::{ModNeg, Square};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

pub use self::hensel::lift_root;
use self::polynomial::{Polynomial, Polynomials};
use crate::{Random, sqrt_mod};

/// Below this, trying every residue takes fewer operations than one power of x modulo a cubic.
const LEAST_SPLIT_PRIME: u32 = 256;

/// A shift parts two given roots about half the time, so a prime modulus exhausts these with
/// probability near 2⁻²⁵⁶. The bound is there to stop on a composite one.
const SHIFTS: usize = 256;

/// Returns the distinct roots modulo the prime `p`, in ascending order, of the polynomial whose
/// `coefficients` run from the constant term up. The list is empty if p divides them all.
///
/// The modulus is not tested. If it is not prime roots may be missed, but all that are returned
/// are roots.
///
/// # Cost
/// O(d² log p) products modulo p for degree d, on average. A quadratic takes one [`sqrt_mod`].
///
/// ```
/// use isotrope_arith::{Integer, Natural, roots_mod};
///
/// let cubic = [-1, 0, 0, 1].map(Integer::from);
/// assert_eq!(roots_mod(&cubic, &Natural::from(1009u32)), [1u32, 374, 634]);
/// ```
pub fn roots_mod(coefficients: &[Integer], p: &Natural) -> Vec<Natural> {
    if *p < 2u32 {
        return Vec::new();
    }
    let ring = Polynomials { p };
    let f = ring.image(coefficients);
    if f.len() < 2 {
        return Vec::new();
    }
    if let Ok(small @ ..LEAST_SPLIT_PRIME) = u32::try_from(p) {
        return roots_by_trial(&f, small);
    }
    let mut roots = roots_by_splitting(&ring, f.clone()).unwrap_or_default();
    roots.retain(|x| f.iter().rfold(Natural::ZERO, |value, c| (value * x + c) % p) == 0u32);
    roots.sort_unstable();
    roots.dedup();
    roots
}

fn roots_by_trial(f: &[Natural], p: u32) -> Vec<Natural> {
    let f: Vec<u32> = f.iter().map(|c| u32::try_from(c).expect("it is reduced")).collect();
    let is_root = |x: &u32| f.iter().rfold(0, |value, c| (value * x + c) % p) == 0;
    (0..p).filter(is_root).map(Natural::from).collect()
}

/// The roots of a nonconstant `f` modulo an odd prime, in any order.
fn roots_by_splitting(ring: &Polynomials, f: Polynomial) -> Option<Vec<Natural>> {
    let p = ring.p;
    let mut f = ring.monic(f)?;
    if f.len() > 3 {
        let frobenius = ring.linear_power(&Natural::ZERO, p, &f);
        f = ring.gcd(f, ring.minus_monomial(frobenius, 1))?;
    }
    let (mut roots, mut factors, mut random) = (Vec::new(), vec![f], Random::new(0));
    while let Some(factor) = factors.pop() {
        match &factor[..] {
            [] | [_] => {}
            [constant, _] => roots.push(constant.mod_neg(p)),
            [c, b, _] => roots.extend(quadratic_roots(b, c, p).into_iter().flatten()),
            _ => factors.extend(split(ring, factor, &mut random)?),
        }
    }
    Some(roots)
}

/// The roots of x² + bx + c.
fn quadratic_roots(b: &Natural, c: &Natural, p: &Natural) -> Option<[Natural; 2]> {
    let root = sqrt_mod(&(Integer::from(b.square()) - Integer::from(c << 2u32)), p)?;
    let half = (p + Natural::ONE) >> 1u32;
    Some([p - &root, root].map(|root| (root + p - b) * &half % p))
}

/// Writes a product of distinct monic linear factors as two shorter ones.
fn split(ring: &Polynomials, f: Polynomial, random: &mut Random) -> Option<[Polynomial; 2]> {
    let half = ring.p >> 1u32;
    for _ in 0..SHIFTS {
        let shift = random.natural(ring.p.significant_bits().min(64) + 8) % ring.p;
        let character = ring.linear_power(&shift, &half, &f);
        let factor = ring.gcd(f.clone(), ring.minus_monomial(character, 0))?;
        if (2..f.len()).contains(&factor.len()) {
            let [cofactor, _] = ring.divide(f, &factor);
            return Some([factor, cofactor]);
        }
    }
    None
}
