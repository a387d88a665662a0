//! Polynomials over 𝔽ₚ, with the division that malachite's lack.

use malachite::base::num::arithmetic::traits::{AddMulAssign, Mod, ModInverse, ModNeg};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::BitIterable;
use malachite::{Integer, Natural};

use crate::control::checkpoint;

/// Coefficients from the constant term up. Those that [`Polynomials`] returns are reduced, and
/// end in a nonzero one.
pub(super) type Polynomial = Vec<Natural>;

/// The ring 𝔽ₚ\[x\]. A method returns `None` if it finds that p is not prime.
pub(super) struct Polynomials<'a> {
    pub(super) p: &'a Natural,
}

impl Polynomials<'_> {
    pub(super) fn image(&self, coefficients: &[Integer]) -> Polynomial {
        let p = Integer::from(self.p);
        trimmed(coefficients.iter().map(|c| c.mod_op(&p).unsigned_abs_ref().clone()).collect())
    }

    /// Divides `f` by its leading coefficient. Zero stays zero.
    pub(super) fn monic(&self, f: Polynomial) -> Option<Polynomial> {
        let Some(leading) = f.last() else { return Some(f) };
        let inverse = leading.mod_inverse(self.p)?;
        Some(f.into_iter().map(|c| c * &inverse % self.p).collect())
    }

    /// The quotient and remainder of `f`, which need not be reduced, by the monic `divisor`.
    pub(super) fn divide(&self, mut f: Polynomial, divisor: &[Natural]) -> [Polynomial; 2] {
        let degree = divisor.len() - 1;
        for top in (degree..f.len()).rev() {
            f[top] %= self.p;
            let multiplier = (&f[top]).mod_neg(self.p);
            for (c, d) in f[top - degree..top].iter_mut().zip(divisor) {
                c.add_mul_assign(&multiplier, d);
            }
        }
        let quotient = f.split_off(degree.min(f.len()));
        f.iter_mut().for_each(|c| *c %= self.p);
        [trimmed(quotient), trimmed(f)]
    }

    /// The monic greatest common divisor of the monic `f` and any `g`.
    pub(super) fn gcd(&self, mut f: Polynomial, mut g: Polynomial) -> Option<Polynomial> {
        while !g.is_empty() {
            checkpoint();
            let divisor = self.monic(g)?;
            [_, g] = self.divide(f, &divisor);
            f = divisor;
        }
        Some(f)
    }

    /// (x + `shift`)^`exponent` modulo the monic `modulus`.
    pub(super) fn linear_power(
        &self,
        shift: &Natural,
        exponent: &Natural,
        modulus: &[Natural],
    ) -> Polynomial {
        let linear = [shift.clone(), Natural::ONE];
        let mut power = vec![Natural::ONE];
        for bit in exponent.bits().rev() {
            checkpoint();
            let square = product(&power, &power);
            [_, power] = self.divide(if bit { product(&square, &linear) } else { square }, modulus);
        }
        power
    }

    /// `f` − x^`degree`.
    pub(super) fn minus_monomial(&self, mut f: Polynomial, degree: usize) -> Polynomial {
        f.resize(f.len().max(degree + 1), Natural::ZERO);
        f[degree] = (&f[degree] + self.p - Natural::ONE) % self.p;
        trimmed(f)
    }
}

fn trimmed(mut f: Polynomial) -> Polynomial {
    f.truncate(f.iter().rposition(|c| *c != 0u32).map_or(0, |top| top + 1));
    f
}

/// The product over ℤ.
fn product(f: &[Natural], g: &[Natural]) -> Polynomial {
    let mut product = vec![Natural::ZERO; (f.len() + g.len()).saturating_sub(1)];
    for (i, a) in f.iter().enumerate() {
        product[i..].iter_mut().zip(g).for_each(|(sum, b)| sum.add_mul_assign(a, b));
    }
    product
}
