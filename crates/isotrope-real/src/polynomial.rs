//! Signs, greatest common divisors and squarefree parts of integer polynomials.

use std::cmp::Ordering;

use isotrope_control::checkpoint;
use isotrope_matrix::vector::is_zero;
use malachite::base::num::arithmetic::traits::{
    BalancedMod, CanonicalPrimitivePart, DivRem, Gcd, Mod, ModInverse, ModMul, ModSub, Sign,
    SubMulAssign,
};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::conversion::traits::ExactFrom;
use malachite::base::num::factorization::traits::IsPrime;
use malachite::base::polynomial::{Derivative, ModEvaluate, Polynomial};

use crate::{Integer, IntegerPolynomial, Rational};

/// A polynomial typically lacks a root modulo a third of all primes, so the 17 below this leave
/// about one in a thousand to the slower test.
const TRIAL_BOUND: u64 = 60;

/// The signed numerator and the positive denominator.
pub(crate) fn fraction(x: &Rational) -> [Integer; 2] {
    [Integer::from_sign_and_abs_ref(*x >= 0, x.numerator_ref()), x.denominator_ref().into()]
}

/// `bⁿ·f(a/b)`, where `n` is the degree.
pub(crate) fn scaled_value(f: &IntegerPolynomial, a: &Integer, b: &Integer) -> Integer {
    checkpoint();
    let twos = b.trailing_zeros().unwrap_or(0);
    let (odd, mut power, mut value) = (b >> twos, Integer::ONE, Integer::ZERO);
    for (k, c) in (0u64..).zip(f.coefficients_asc().iter().rev()) {
        value = value * a + ((c * &power) << (k * twos));
        power *= &odd;
    }
    value
}

/// The sign of `f(x)`.
pub(crate) fn sign_at(f: &IntegerPolynomial, x: &Rational) -> Ordering {
    let [a, b] = fraction(x);
    scaled_value(f, &a, &b).sign()
}

/// Whether `f` has a root in `[low, high]`, given that it has at most one, and that one simple.
pub(crate) fn crosses(f: &IntegerPolynomial, low: &Rational, high: &Rational) -> bool {
    let start = sign_at(f, low);
    start.is_eq() || start != sign_at(f, high)
}

/// Whether some small prime shows that `f` has no rational root.
pub(crate) fn lacks_root_modulo_a_prime(f: &IntegerPolynomial) -> bool {
    (2..TRIAL_BOUND).filter(u64::is_prime).any(|p| {
        residue(f.leading_coefficient(), p) != 0 && (0..p).all(|x| f.mod_evaluate(x, p) != 0)
    })
}

/// Whether `f` is nonzero and has no repeated complex root.
pub(crate) fn is_squarefree(f: &IntegerPolynomial) -> bool {
    gcd(f, &f.derivative()).len() == 1
}

/// The nonconstant, squarefree, pairwise coprime `fₖ` of `f = c·∏ fₖᵏ`, each with its `k`
/// (D. Y. Y. Yun, *On square-free decomposition algorithms*, SYMSAC 1976, 26–35).
pub(crate) fn squarefree_factors(f: &IntegerPolynomial) -> Vec<(IntegerPolynomial, usize)> {
    let mut factors = Vec::new();
    let (mut rest, mut slope) = (f.clone(), f.derivative());
    let mut multiplicity = 0;
    while rest.len() > 1 {
        let factor = gcd(&rest, &slope);
        let divide = |g| quotient(g, &factor).expect("a common divisor");
        let (next, divided_slope) = (divide(&rest), divide(&slope));
        (slope, rest) = (divided_slope - (&next).derivative(), next);
        if multiplicity > 0 && factor.len() > 1 {
            factors.push((factor, multiplicity));
        }
        multiplicity += 1;
    }
    factors
}

/// The primitive greatest common divisor, lifted from its residues and confirmed by division.
pub(crate) fn gcd(f: &IntegerPolynomial, g: &IntegerPolynomial) -> IntegerPolynomial {
    if f.len() == 0 || g.len() == 0 || f == g {
        return if f.len() == 0 { g } else { f }.canonical_primitive_part();
    }
    let [first, second] = [f, g].map(|h| h.leading_coefficient().unsigned_abs_ref());
    let leading = Integer::from(first.gcd(second));
    let (mut lifted, mut modulus) = (Vec::new(), Integer::ONE);
    for p in (0..1u64 << 62).rev().filter(u64::is_prime) {
        checkpoint();
        let scale = residue(&leading, p);
        if scale == 0 {
            continue;
        }
        let image = monic_gcd_modulo(f, g, p);
        if image.len() == 1 {
            return IntegerPolynomial::one();
        }
        // A prime can only raise the degree, so the lowest seen is the one to trust.
        if lifted.is_empty() || image.len() < lifted.len() {
            (lifted, modulus) = (vec![Integer::ZERO; image.len()], Integer::ONE);
        } else if image.len() > lifted.len() {
            continue;
        }
        let (inverse, prime) = (inverse(residue(&modulus, p), p), Integer::from(p));
        let mut settled = true;
        for (c, r) in lifted.iter_mut().zip(image) {
            let step = r.mod_mul(scale, p).mod_sub(residue(c, p), p).mod_mul(inverse, p);
            settled &= step == 0;
            *c += &modulus * Integer::from(step).balanced_mod(&prime);
        }
        modulus *= prime;
        if settled {
            let candidate =
                IntegerPolynomial::from_coefficients_asc(lifted.clone()).canonical_primitive_part();
            if quotient(f, &candidate).is_some() && quotient(g, &candidate).is_some() {
                return candidate;
            }
        }
    }
    unreachable!("only finitely many primes raise the degree")
}

/// `f / g` for a nonzero `g`, if that is an integer polynomial.
fn quotient(f: &IntegerPolynomial, g: &IntegerPolynomial) -> Option<IntegerPolynomial> {
    let (leading, lower) = g.coefficients_asc().split_last()?;
    let mut rest = f.coefficients_asc().to_vec();
    for k in (lower.len()..rest.len()).rev() {
        checkpoint();
        let (digit, remainder) = (&rest[k]).div_rem(leading);
        if remainder != 0 {
            return None;
        }
        rest[k - lower.len()..]
            .iter_mut()
            .zip(lower)
            .for_each(|(x, c)| x.sub_mul_assign(&digit, c));
        rest[k] = digit;
    }
    let digits = rest.split_off(lower.len().min(rest.len()));
    if is_zero(&rest) { Some(IntegerPolynomial::from_coefficients_asc(digits)) } else { None }
}

/// Euclid's algorithm modulo a prime at which `f` or `g` keeps its degree.
fn monic_gcd_modulo(f: &IntegerPolynomial, g: &IntegerPolynomial, p: u64) -> Vec<u64> {
    let make_monic = |mut h: Vec<u64>| {
        h.truncate(h.iter().rposition(|&c| c != 0).map_or(0, |top| top + 1));
        let scale = h.last().map_or(0, |&top| inverse(top, p));
        h.into_iter().map(|c| c.mod_mul(scale, p)).collect::<Vec<_>>()
    };
    let [mut a, mut b] =
        [f, g].map(|h| make_monic(h.coefficients_asc().iter().map(|c| residue(c, p)).collect()));
    while let Some((_, lower)) = b.split_last() {
        while a.len() > lower.len()
            && let Some(top) = a.pop()
        {
            for (x, c) in a.iter_mut().rev().zip(lower.iter().rev()) {
                *x = x.mod_sub(top.mod_mul(*c, p), p);
            }
        }
        (a, b) = (b, make_monic(a));
    }
    a
}

fn residue(x: &Integer, p: u64) -> u64 {
    u64::exact_from(&x.mod_op(Integer::from(p)))
}

fn inverse(unit: u64, p: u64) -> u64 {
    unit.mod_inverse(p).expect("a nonzero residue modulo a prime")
}
