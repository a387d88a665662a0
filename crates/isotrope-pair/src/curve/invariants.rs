//! The invariants and the Jacobian of a curve of genus one.

use isotrope_arith::{Effort, Factorizer};
use isotrope_matrix::Symmetric;
use malachite::base::num::arithmetic::traits::{DivExact, DivisibleBy, Gcd, Mod, Pow};
use malachite::{Integer, Natural};
use malachite_q::Rational;

use super::moduli::{moduli_of, valuation};
use super::quartic::BinaryQuartic;

/// The invariants of the curve `y² = g(s, t)`, or of a pair in four variables, where `g` is
/// `det(s·Q₀ + t·Q₁)`. Either curve has the Jacobian `y² = x³ − 27I·x − 27J`.
///
/// ```
/// use isotrope_pair::{Symmetric, curve::CurveInvariants};
///
/// // x² − 5w², x² and x² + 5w² are squares.
/// let forms = [Symmetric::diagonal([1, -1, 0, 5]), Symmetric::diagonal([1, 0, -1, -5])];
/// let curve = CurveInvariants::new([&forms[0], &forms[1]]).unwrap();
/// assert_eq!(curve.j_invariant().unwrap(), 1728);
/// assert_eq!(curve.jacobian().unwrap(), [0, 0, 0, -25, 0]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CurveInvariants {
    i: Integer,
    j: Integer,
    discriminant: Integer,
}

impl CurveInvariants {
    /// The invariants of a pair, or `None` unless both forms have four variables.
    pub fn new(forms: [&Symmetric; 2]) -> Option<Self> {
        BinaryQuartic::of_pencil(forms).as_ref().map(Self::of_quartic)
    }

    /// The invariants of `y² = g(s, t)`.
    pub fn of_quartic(g: &BinaryQuartic) -> Self {
        Self { i: g.i(), j: g.j(), discriminant: g.discriminant() }
    }

    /// The invariant `I` of the quartic.
    pub fn i(&self) -> &Integer {
        &self.i
    }

    /// The invariant `J` of the quartic.
    pub fn j(&self) -> &Integer {
        &self.j
    }

    /// `(4I³ − J²)/27`, which is zero exactly when the curve is singular.
    pub fn discriminant(&self) -> &Integer {
        &self.discriminant
    }

    /// The j-invariant of the Jacobian, unless the curve is singular.
    pub fn j_invariant(&self) -> Option<Rational> {
        if self.discriminant == 0 {
            return None;
        }
        Some(Rational::from_integers_ref(&((&self.i).pow(3) << 8u32), &self.discriminant))
    }

    /// The Jacobian `y² + a₁xy + a₃y = x³ + a₂x² + a₄x + a₆` as `[a₁, a₂, a₃, a₄, a₆]`, unless the
    /// curve is singular.
    ///
    /// This is the reduced minimal model, with `a₁` and `a₃` in `{0, 1}` and `|a₂| ≤ 1`, provided
    /// that a quick factoring of `gcd(I, J)` and some gcds reveal each prime that can be removed.
    pub fn jacobian(&self) -> Option<[Integer; 5]> {
        if self.discriminant == 0 {
            return None;
        }
        // These are the c₄ and c₆ of y² = x³ + cx² + (bd − 4ae)x + (ad² + b²e − 4ace).
        let (mut c4, mut c6) = (&self.i << 4u32, &self.j << 5u32);
        let common = c4.unsigned_abs_ref().gcd(c6.unsigned_abs_ref());
        moduli_of(&common, &Factorizer::new().effort(Effort::Quick)).for_each(|modulus, _| {
            let most = (valuation(c4.unsigned_abs_ref(), modulus)? / 4)
                .min(valuation(c6.unsigned_abs_ref(), modulus)? / 6);
            // Only at 2 and 3 can the greatest power fail to leave an integral model.
            let scaled = (1..=most).rev().map(|power| {
                let u = Integer::from(Natural::pow(modulus.clone(), power));
                ((&c4).div_exact((&u).pow(4)), (&c6).div_exact(u.pow(6)))
            });
            if let Some(smaller) = { scaled }.find(|(c4, c6)| weierstrass(c4, c6).is_some()) {
                (c4, c6) = smaller;
            }
            Ok(())
        });
        weierstrass(&c4, &c6)
    }
}

/// The reduced Weierstrass equation with these invariants, if it has integer coefficients.
fn weierstrass(c4: &Integer, c6: &Integer) -> Option<[Integer; 5]> {
    let quotient = |x: Integer, divisor: i32| {
        let divisor = Integer::from(divisor);
        Some(x).filter(|x| x.divisible_by(&divisor)).map(|x| x.div_exact(divisor))
    };
    // c₄ = b₂² − 24b₄ and c₆ = −b₂³ + 36b₂b₄ − 216b₆, with b₂ = a₁ + 4a₂ between −4 and 5.
    let b2 = (Integer::from(5) - c6).mod_op(Integer::from(12)) - Integer::from(5);
    let b4 = quotient(&b2 * &b2 - c4, 24)?;
    let b6 = quotient(Integer::from(36) * &b2 * &b4 - (&b2).pow(3) - c6, 216)?;
    let [a1, a3] = [&b2, &b6].map(|b| b.mod_op(Integer::from(2)));
    let (a2, a4) = (quotient(b2 - &a1, 4)?, quotient(b4 - &a1 * &a3, 2)?);
    let a6 = quotient(b6 - &a3, 4)?;
    Some([a1, a2, a3, a4, a6])
}
