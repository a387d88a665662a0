//! Polynomials modulo a number, as their coefficients from the constant up.

use isotrope_arith::roots_mod;

use malachite::Integer;

use super::{Residues, Split};

impl Residues {
    /// The residues of the coefficients, without leading zeros.
    pub(crate) fn polynomial(&self, coefficients: &[Integer]) -> Vec<Integer> {
        let mut residues: Vec<Integer> = coefficients.iter().map(|c| self.reduce(c)).collect();
        while residues.pop_if(|lead| *lead == 0).is_some() {}
        residues
    }

    /// A greatest common divisor.
    pub(crate) fn gcd(&self, f: &[Integer], g: &[Integer]) -> Split<Vec<Integer>> {
        let (mut f, mut g) = (self.polynomial(f), self.polynomial(g));
        while let Some(lead) = g.last() {
            while let Some(shift) = f.len().checked_sub(g.len()) {
                let multiple = self.negated_quotient(&f[f.len() - 1], lead)?;
                f[shift..].iter_mut().zip(&g).for_each(|(x, y)| *x += &multiple * y);
                f = self.polynomial(&f);
            }
            std::mem::swap(&mut f, &mut g);
        }
        Ok(f)
    }

    /// The roots of a nonzero polynomial; none if the modulus is not prime.
    pub(crate) fn roots(&self, f: &[Integer]) -> Vec<Integer> {
        let Some(prime) = &self.prime else { return Vec::new() };
        roots_mod(f, prime.get()).into_iter().map(Integer::from).collect()
    }

    /// The gcd of a nonzero polynomial and its derivative.
    pub(crate) fn repeated_part(&self, f: &[Integer]) -> Split<Vec<Integer>> {
        let derivative: Vec<Integer> =
            f.iter().enumerate().skip(1).map(|(k, c)| c * Integer::from(k)).collect();
        self.gcd(f, &derivative)
    }

    /// The multiple roots of a nonzero polynomial whose degree is below the characteristic. If the
    /// modulus is not prime, only a root of greater multiplicity than all others is found.
    pub(crate) fn multiple_roots(&self, f: &[Integer]) -> Split<Vec<Integer>> {
        let mut part = self.repeated_part(f)?;
        if self.prime.is_some() {
            return Ok(self.roots(&part));
        }
        while part.len() > 2 {
            part = self.repeated_part(&part)?;
        }
        let [constant, lead] = &part[..] else { return Ok(Vec::new()) };
        Ok(vec![self.negated_quotient(constant, lead)?])
    }
}
