//! Roots of a polynomial modulo a prime and its powers.
//!
//! The roots modulo p are those of gcd(f, xᵖ − x), and (x + a)^((p − 1)/2) − 1 holds about half of
//! them: D. G. Cantor and H. Zassenhaus, *A new algorithm for factoring polynomials over finite
//! fields*, Math. Comp. 36 (1981), 587–592.

mod hensel;

use isotrope_poly::binary_form::dehomogenize;
use isotrope_poly::{NaturalPolynomial, div_rem_mod, gcd_mod, pow_mod};
use malachite::base::num::arithmetic::traits::{Mod, ModNeg, ModSub, Square};
use malachite::base::num::basic::traits::One;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::base::polynomial::{ModEvaluate, ModMakeMonic, Polynomial};
use malachite::{Integer, Natural};

pub use self::hensel::lift_root;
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
    if *p < 2u32 || coefficients.is_empty() {
        return Vec::new();
    }
    let f = dehomogenize(coefficients).mod_op(p);
    if f.len() < 2 {
        return Vec::new();
    }
    if let Ok(small @ ..LEAST_SPLIT_PRIME) = u32::try_from(p) {
        return roots_by_trial(f.coefficients_asc(), small);
    }
    let mut roots = roots_by_splitting(&f, p).unwrap_or_default();
    roots.retain(|x| (&f).mod_evaluate(x, p) == 0u32);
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
fn roots_by_splitting(f: &NaturalPolynomial, p: &Natural) -> Option<Vec<Natural>> {
    let mut f = f.mod_make_monic(p).ok()?;
    if f.len() > 3 {
        let x = NaturalPolynomial::x();
        let frobenius = pow_mod(&x, p, &f, p).ok()?;
        f = gcd_mod(f, frobenius.mod_sub(x, p), p).ok()?;
    }
    let mut roots = Vec::new();
    let mut factors = vec![f];
    let mut random = Random::new(0);
    while let Some(factor) = factors.pop() {
        match factor.coefficients_asc() {
            [] | [_] => {}
            [constant, _] => roots.push(constant.mod_neg(p)),
            [c, b, _] => roots.extend(quadratic_roots(b, c, p).into_iter().flatten()),
            _ => factors.extend(split(factor, p, &mut random)?),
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
fn split(f: NaturalPolynomial, p: &Natural, random: &mut Random) -> Option<[NaturalPolynomial; 2]> {
    let half = p >> 1u32;
    for _ in 0..SHIFTS {
        let shift = random.natural(p.significant_bits().min(64) + 8) % p;
        let linear = NaturalPolynomial::from_coefficients_asc(vec![shift, Natural::ONE]);
        let character = pow_mod(&linear, &half, &f, p).ok()?;
        let factor = gcd_mod(f.clone(), character.mod_sub(NaturalPolynomial::one(), p), p).ok()?;
        if (2..f.len()).contains(&factor.len()) {
            let (cofactor, _) = div_rem_mod(f, &factor, p).ok()?;
            return Some([factor, cofactor]);
        }
    }
    None
}
