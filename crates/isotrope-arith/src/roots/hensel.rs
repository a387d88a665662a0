//! Hensel's lemma.

use malachite::base::num::arithmetic::traits::{
    DivExact, DivisibleBy, Mod, ModInverse, Pow, UnsignedAbs,
};
use malachite::base::num::basic::traits::Zero;
use malachite::base::num::factorization::traits::RemovePower;
use malachite::{Integer, Natural};

use crate::control::checkpoint;

/// Returns, modulo p^`precision`, the p-adic root of f that is nearest to `root`. The
/// `coefficients` of f run from the constant term up, and `p` is prime.
///
/// Returns `None` unless v(f(root)) > 2·v(f′(root)), where v is the valuation at p. Every simple
/// root modulo p meets that condition.
///
/// # Cost
/// O(d + log `precision`) products at the full precision, for degree d.
///
/// ```
/// use isotrope_arith::{Integer, Natural, lift_root};
///
/// let [two, three, five] = [2u32, 3, 5].map(Natural::from);
/// let f = [1, 0, 1].map(Integer::from);
/// assert_eq!(lift_root(&f, &two, &five, 4), Some(Natural::from(182u32)));
/// assert_eq!(lift_root(&f, &three, &two, 4), None);
/// ```
pub fn lift_root(
    coefficients: &[Integer],
    root: &Natural,
    p: &Natural,
    precision: u64,
) -> Option<Natural> {
    let mut x = Integer::from(root);
    let [value, slope] = value_and_slope(coefficients, &x, |n| n);
    if *p < 2u32 || slope == 0 {
        return None;
    }
    let (_, loss) = slope.unsigned_abs().remove_power(p);
    if !value.unsigned_abs().divisible_by(p.pow(2 * loss + 1)) {
        return None;
    }
    // If x is right to k > `loss` digits, a Newton step makes it right to 2k − `loss`.
    let (mut digits, common) = (loss + 1, p.pow(loss));
    while digits < precision {
        checkpoint();
        digits = (2 * digits - loss).min(precision);
        let modulus = p.pow(digits);
        let wider = Integer::from(&modulus * &common);
        let [value, slope] = value_and_slope(coefficients, &x, |n| n.mod_op(&wider))
            .map(|n| n.unsigned_abs().div_exact(&common));
        let inverse = Some(slope).filter(|slope| *slope != 0u32)?.mod_inverse(&modulus)?;
        x = (x - Integer::from(value * inverse)).mod_op(Integer::from(modulus));
    }
    Some(x.unsigned_abs() % p.pow(precision))
}

/// f(x) and f′(x) by Horner's rule, with `reduce` applied at each step.
fn value_and_slope(
    coefficients: &[Integer],
    x: &Integer,
    reduce: impl Fn(Integer) -> Integer,
) -> [Integer; 2] {
    coefficients.iter().rfold([Integer::ZERO; 2], |[value, slope], c| {
        [reduce(&value * x + c), reduce(slope * x + value)]
    })
}
