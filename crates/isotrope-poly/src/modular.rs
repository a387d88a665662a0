//! Polynomials modulo a number that is treated as a prime until it shows a divisor.

use isotrope_control::checkpoint;
use malachite::base::num::arithmetic::traits::{AddMulAssign, Gcd, ModInverse, ModNeg, Square};
use malachite::base::num::basic::traits::Zero;
use malachite::base::num::logic::traits::BitIterable;
use malachite::base::polynomial::{ModMakeMonic, Polynomial};

use crate::{Natural, NaturalPolynomial};

/// A leading coefficient had no inverse, so the modulus is not prime.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a leading coefficient shares the factor {0} with the modulus")]
pub struct NotInvertible(Natural);

impl NotInvertible {
    /// The gcd of that coefficient and the modulus, which is neither 1 nor the modulus.
    pub fn common_factor(&self) -> &Natural {
        &self.0
    }
}

/// The quotient and remainder of `f` by `g`, modulo `modulus`. Neither need be reduced.
///
/// # Errors
/// If the leading coefficient of `g` is needed, and has no inverse.
///
/// # Panics
/// If the modulus is zero, or `g` is zero modulo it.
///
/// ```
/// use isotrope_poly::div_rem_mod;
///
/// let [f, g] = ["x^2+1", "2*x+1"].map(|text| text.parse().unwrap());
/// let (quotient, remainder) = div_rem_mod(f, &g, &7u32.into())?;
/// assert_eq!([quotient.to_string(), remainder.to_string()], ["4*x+5", "3"]);
/// # Ok::<(), isotrope_poly::NotInvertible>(())
/// ```
pub fn div_rem_mod(
    f: NaturalPolynomial,
    g: &NaturalPolynomial,
    modulus: &Natural,
) -> Result<(NaturalPolynomial, NaturalPolynomial), NotInvertible> {
    divide(f % modulus, &(g % modulus), modulus)
}

/// The monic greatest common divisor modulo `modulus`, or zero if both are zero. It is the gcd
/// modulo each prime of `modulus` at once. Neither polynomial need be reduced.
///
/// # Errors
/// If Euclid's algorithm meets a leading coefficient without an inverse.
///
/// # Panics
/// If the modulus is zero.
///
/// # Cost
/// `O(d²)` products and `O(d)` inverses for degree `d`.
pub fn gcd_mod(
    f: NaturalPolynomial,
    g: NaturalPolynomial,
    modulus: &Natural,
) -> Result<NaturalPolynomial, NotInvertible> {
    let mut f = f % modulus;
    let mut g = g % modulus;
    while g.len() > 0 {
        let (_, remainder) = divide(f, &g, modulus)?;
        (f, g) = (g, remainder);
    }
    f.mod_make_monic(modulus).map_err(NotInvertible)
}

/// The remainder of `base^exponent` by `g`, modulo `modulus`.
///
/// # Errors
/// If the leading coefficient of `g` has no inverse.
///
/// # Panics
/// If the modulus is zero, or `g` is zero modulo it.
///
/// # Cost
/// `O(d²)` products for each bit of the exponent, where `d` is the degree of `g`.
///
/// ```
/// use isotrope_poly::{Natural, pow_mod};
///
/// // Modulo a prime of the form 4k + 3, Frobenius takes √−1 to its negative.
/// let [x, g] = ["x", "x^2+1"].map(|text| text.parse().unwrap());
/// let p = Natural::from(103u32);
/// assert_eq!(pow_mod(&x, &p, &g, &p)?.to_string(), "102*x");
/// # Ok::<(), isotrope_poly::NotInvertible>(())
/// ```
pub fn pow_mod(
    base: &NaturalPolynomial,
    exponent: &Natural,
    g: &NaturalPolynomial,
    modulus: &Natural,
) -> Result<NaturalPolynomial, NotInvertible> {
    let monic = (g % modulus).mod_make_monic(modulus).map_err(NotInvertible)?;
    let reduced = |f| divide(f, &monic, modulus).map(|(_, remainder)| remainder);
    let base = reduced(base.clone())?;
    let mut power = reduced(NaturalPolynomial::one())?;
    for bit in exponent.bits().rev() {
        let square = power.square();
        power = reduced(if bit { square * &base } else { square })?;
    }
    Ok(power)
}

/// Long division by a reduced `g`. A coefficient of `f` is reduced once, when it is final.
fn divide(
    f: NaturalPolynomial,
    g: &NaturalPolynomial,
    modulus: &Natural,
) -> Result<(NaturalPolynomial, NaturalPolynomial), NotInvertible> {
    let (leading, lower) = g.coefficients_asc().split_last().expect("the divisor is zero");
    if f.len() < g.len() {
        return Ok((NaturalPolynomial::ZERO, f % modulus));
    }
    let inverse = if *leading == 1u32 {
        leading.clone()
    } else {
        leading.mod_inverse(modulus).ok_or_else(|| NotInvertible(leading.gcd(modulus)))?
    };
    let degree = lower.len();
    // Each coefficient of the quotient takes the place of the term that it cancels.
    let mut terms = f.into_coefficients_asc();
    for top in (degree..terms.len()).rev() {
        checkpoint();
        terms[top] *= &inverse;
        terms[top] %= modulus;
        let multiplier = (&terms[top]).mod_neg(modulus);
        for (term, c) in terms[top - degree..top].iter_mut().zip(lower) {
            term.add_mul_assign(&multiplier, c);
        }
    }
    let quotient = NaturalPolynomial::from_coefficients_asc(terms.split_off(degree));
    Ok((quotient, NaturalPolynomial::from_coefficients_asc(terms) % modulus))
}
