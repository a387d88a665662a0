//! Minimisation of `y² = g(s, t)`, after Cremona, Fisher and Stoll.
//!
//! If a prime `p` can be removed from the invariants, then either `p²` divides `g`, or the
//! primitive part of `g` has a root of multiplicity at least 3 modulo `p`, and two steps at most
//! towards that root lead to a form that `p²` divides.

use isotrope_arith::{Factorizer, inverse_mod};
use isotrope_matrix::IntegerMatrix;
use malachite::base::num::arithmetic::traits::UnsignedAbs;
use malachite::base::num::arithmetic::traits::{BalancedMod, Gcd, Pow};
use malachite::{Integer, Natural};

use super::moduli::{moduli_of, valuation};
use super::quartic::BinaryQuartic;
use crate::residue::OrDivisor;
use crate::sublattice::Sublattice;

/// The steps that may pass without a gain.
const STEPS: u32 = 2;

/// A model of the curve: the original quartic on a sublattice, divided by a square.
pub(super) type Candidate = Sublattice<BinaryQuartic>;

/// A point of the projective line modulo a number.
pub(super) enum Root {
    Finite(Integer),
    Infinite,
}

impl Candidate {
    /// A minimal model of a smooth quartic.
    pub(super) fn minimal(quartic: &BinaryQuartic, factorizer: &Factorizer) -> Self {
        let mut model = Self::whole(quartic.clone(), 2);
        let common = quartic.i().unsigned_abs().gcd(quartic.j().unsigned_abs());
        moduli_of(&common, factorizer).for_each(|modulus, _| {
            while let Some(lower) = model.lowered(modulus, STEPS)? {
                model = lower;
            }
            Ok(())
        });
        model
    }

    /// The model with the same invariants on the vectors that reduce to `root`, if it is integral.
    /// The way back from it is its own root at infinity.
    pub(super) fn neighbour(&self, root: &Root, modulus: &Natural) -> OrDivisor<Option<Self>> {
        let (zero, one) = (Integer::from(0), Integer::from(1));
        let rows = match root {
            Root::Finite(x) => [[modulus.into(), zero], [x.clone(), one]],
            Root::Infinite => [[zero.clone(), modulus.into()], [one, zero]],
        };
        let moved = self.on(&IntegerMatrix::stack(2, rows));
        let is_integral = valuation(&moved.forms.content(), modulus)? >= 2;
        Ok(if is_integral { Some(moved.divided_by_square(modulus)) } else { None })
    }

    fn divided_by_square(self, root: &Natural) -> Self {
        Self { forms: self.forms.divided(&root.pow(2)), ..self }
    }

    /// A model with smaller invariants, within so many steps.
    fn lowered(&self, modulus: &Natural, steps: u32) -> OrDivisor<Option<Self>> {
        let power = valuation(&self.forms.content(), modulus)?;
        if power >= 2 {
            return Ok(Some(self.clone().divided_by_square(&modulus.pow(power / 2))));
        } else if steps == 0 {
            return Ok(None);
        }
        for root in possible_triple_roots(&self.forms.divided(&modulus.pow(power)), modulus)? {
            if let Some(neighbour) = self.neighbour(&root, modulus)?
                && let Some(lower) = neighbour.lowered(modulus, steps - 1)?
            {
                return Ok(Some(lower));
            }
        }
        Ok(None)
    }
}

/// Points that include any root of multiplicity 3 or 4 of a quartic that is primitive at `modulus`.
///
/// Above 3, the Hessian of `ℓ³m` is a multiple of `ℓ⁴`, and the Hessian of `ℓ⁴` vanishes.
fn possible_triple_roots(quartic: &BinaryQuartic, modulus: &Natural) -> OrDivisor<Vec<Root>> {
    if let Ok(small @ ..=3) = u8::try_from(modulus) {
        return Ok((0..small).map(|x| Root::Finite(x.into())).chain([Root::Infinite]).collect());
    }
    let hessian = quartic.hessian();
    let power = if valuation(&hessian.content(), modulus)? == 0 { &hessian } else { quartic };
    let [.., next, leading] = power.coefficients();
    if valuation(leading.unsigned_abs_ref(), modulus)? > 0 {
        return Ok(vec![Root::Infinite]);
    }
    let signed = Integer::from(modulus);
    let inverse = inverse_mod(&(leading << 2u32), &signed)
        .expect("the modulus is odd, and coprime to the coefficient");
    Ok(vec![Root::Finite((-next * inverse).balanced_mod(signed))])
}
