//! Polynomials modulo a number, as their coefficients from the constant up.

use isotrope_arith::roots_mod;
use isotrope_matrix::ProperDivisor;
use isotrope_poly::{IntegerPolynomial, gcd_mod};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Mod;
use malachite::base::polynomial::Polynomial;

use super::{OrDivisor, Residues};

impl Residues {
    /// The residues of the coefficients, without leading zeros.
    pub(crate) fn polynomial(&self, coefficients: &[Integer]) -> Vec<Integer> {
        let mut residues: Vec<Integer> = coefficients.iter().map(|c| self.reduce(c)).collect();
        while residues.pop_if(|lead| *lead == 0).is_some() {}
        residues
    }

    /// The monic greatest common divisor.
    pub(crate) fn gcd(&self, f: &[Integer], g: &[Integer]) -> OrDivisor<Vec<Integer>> {
        let modulus = self.modulus.unsigned_abs_ref();
        let [f, g] = [f, g].map(|h| IntegerPolynomial::from_coefficients_asc(h.to_vec()));
        match gcd_mod(f.mod_op(modulus), g.mod_op(modulus), modulus) {
            Ok(gcd) => Ok(gcd.into_coefficients_asc().into_iter().map(Integer::from).collect()),
            Err(error) => {
                Err(ProperDivisor::shared(error.common_factor(), modulus).expect("it is proper"))
            }
        }
    }

    /// The roots of a nonzero polynomial; none if the modulus is not prime.
    pub(crate) fn roots(&self, f: &[Integer]) -> Vec<Integer> {
        let Some(prime) = &self.prime else { return Vec::new() };
        roots_mod(f, prime.get()).into_iter().map(Integer::from).collect()
    }

    /// The gcd of a nonzero polynomial and its derivative.
    pub(crate) fn repeated_part(&self, f: &[Integer]) -> OrDivisor<Vec<Integer>> {
        let derivative: Vec<Integer> =
            f.iter().enumerate().skip(1).map(|(k, c)| c * Integer::from(k)).collect();
        self.gcd(f, &derivative)
    }

    /// The multiple roots of a nonzero polynomial whose degree is below the characteristic. If the
    /// modulus is not prime, only a root of greater multiplicity than all others is found.
    pub(crate) fn multiple_roots(&self, f: &[Integer]) -> OrDivisor<Vec<Integer>> {
        let mut part = self.repeated_part(f)?;
        if self.prime.is_some() {
            return Ok(self.roots(&part));
        }
        while part.len() > 2 {
            part = self.repeated_part(&part)?;
        }
        let [constant, _] = &part[..] else { return Ok(Vec::new()) };
        Ok(vec![self.reduce(&-constant)])
    }
}
