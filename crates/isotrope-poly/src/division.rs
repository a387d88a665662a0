//! Long division over ℤ.

use isotrope_control::checkpoint;
use malachite::base::num::arithmetic::traits::{DivRem, SubMulAssign};
use malachite::base::polynomial::Polynomial;

use crate::IntegerPolynomial;

/// `f / g`, if `g` is not zero and that is a polynomial with integer coefficients.
///
/// # Cost
/// One product for each coefficient of `g` and each of the quotient.
///
/// ```
/// use isotrope_poly::{IntegerPolynomial, exact_quotient};
///
/// let [f, g, h]: [IntegerPolynomial; 3] = ["x^2-1", "x+1", "2*x+2"].map(|f| f.parse().unwrap());
/// assert_eq!(exact_quotient(&f, &g).unwrap().to_string(), "x-1");
/// assert_eq!(exact_quotient(&f, &h), None);
/// ```
pub fn exact_quotient(f: &IntegerPolynomial, g: &IntegerPolynomial) -> Option<IntegerPolynomial> {
    let (quotient, remainder) = div_rem(f.clone(), g)?;
    if remainder.len() == 0 { Some(quotient) } else { None }
}

/// The quotient and remainder over ℚ, if `g` is not zero and they have integer coefficients.
pub(crate) fn div_rem(
    f: IntegerPolynomial,
    g: &IntegerPolynomial,
) -> Option<(IntegerPolynomial, IntegerPolynomial)> {
    let (leading, lower) = g.coefficients_asc().split_last()?;
    let degree = lower.len();
    // Each coefficient of the quotient takes the place of the term that it cancels.
    let mut terms = f.into_coefficients_asc();
    for top in (degree..terms.len()).rev() {
        checkpoint();
        let (multiplier, excess) = (&terms[top]).div_rem(leading);
        if excess != 0 {
            return None;
        }
        for (term, c) in terms[top - degree..top].iter_mut().zip(lower) {
            term.sub_mul_assign(&multiplier, c);
        }
        terms[top] = multiplier;
    }
    let quotient = terms.split_off(degree.min(terms.len()));
    Some((Polynomial::from_coefficients_asc(quotient), Polynomial::from_coefficients_asc(terms)))
}
