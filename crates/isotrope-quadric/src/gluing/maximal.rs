//! Making a lattice maximal at a modulus, one vector at a time.

use isotrope_arith::{Factorizer, sqrt_mod};
use isotrope_matrix::{IntegerMatrix, ModularEchelon, Moduli, ProperDivisor, Symmetric, vector};
use malachite::base::num::arithmetic::traits::DivisibleBy;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use super::lattice::Lattice;
use crate::Blocked;
use crate::binary::discriminant;

impl Lattice {
    /// Adjoins vectors `v/N` until the lattice is unimodular at each of the moduli. Linear algebra
    /// does what it can, and splits a modulus where it meets a divisor; only a zero of a
    /// nonsingular form needs a prime.
    pub(super) fn enlarge(
        &mut self,
        moduli: Vec<Natural>,
        primes: &[Natural],
        factorizer: &Factorizer,
    ) -> Result<(), Blocked> {
        let mut primes = primes.to_vec();
        let blocked = Moduli::new(moduli).find_map(|modulus, pending| {
            let Some((kernel, form)) = self.form_on_kernel(modulus)? else { return Ok(None) };
            let echelon = ModularEchelon::new(form.size(), form.matrix().rows(), modulus)?;
            let zeros = if echelon.rank() < form.size() {
                echelon.kernel()
            } else if primes.contains(modulus) {
                let Some(zero) = zero_modulo(&form, modulus) else {
                    return Ok(Some(Blocked::Prime(modulus.clone())));
                };
                IntegerMatrix::stack(form.size(), [zero])
            } else {
                let factors = factorizer.factor(modulus);
                if !factors.is_complete() {
                    return Ok(Some(Blocked::Unfactored(factors.cofactor().clone())));
                }
                for (prime, _) in factors.primes() {
                    primes.push(prime.get().clone());
                    pending.push(prime.get().clone());
                }
                return Ok(None);
            };
            let span = ModularEchelon::new(self.gram.size(), (&zeros * &kernel).rows(), modulus)?;
            self.change(&span.row_lattice(), &Integer::from(modulus));
            pending.push(modulus.clone());
            Ok(None)
        });
        blocked.map_or(Ok(()), Err)
    }

    /// The kernel of the Gram matrix modulo `N`, and `H/N` on it; `None` if it is zero. For a zero
    /// `v` of that form modulo `N`, the vector `v/N` can be adjoined.
    fn form_on_kernel(
        &self,
        modulus: &Natural,
    ) -> Result<Option<(IntegerMatrix, Symmetric)>, ProperDivisor> {
        let kernel =
            ModularEchelon::new(self.gram.size(), self.gram.matrix().rows(), modulus)?.kernel();
        let form = self.gram.restrict(&kernel).divided(&Integer::from(modulus));
        Ok(form.filter(|form| form.size() > 0).map(|form| (kernel, form)))
    }
}

/// A nonzero zero of a form modulo a prime. In three variables every line through a point off the
/// conic has even odds of meeting it.
fn zero_modulo(form: &Symmetric, p: &Natural) -> Option<Vec<Integer>> {
    let (n, prime) = (form.size(), Integer::from(p));
    let first = vector::unit(n, 0);
    if (&form[(0, 0)]).divisible_by(&prime) {
        return Some(first);
    }
    let lines = if n > 2 { 2 * p.significant_bits() + 64 } else { n as u64 - 1 };
    let axis = (n > 2).then(|| vector::unit(n, 2));
    let through =
        |z: u64| (0..n).map(|j| Integer::from([0, 1, z].get(j).map_or(0, |&c| c))).collect();
    axis.into_iter().chain((0..lines).map(through)).find_map(|second: Vec<Integer>| {
        let line = IntegerMatrix::stack(n, [first.clone(), second]);
        let binary = form.restrict(&line);
        let root = match *p == 2u32 {
            true => discriminant(&binary),
            false => sqrt_mod(&discriminant(&binary), p)?.into(),
        };
        Some(line.combine_rows(&[root - &binary[(0, 1)], binary[(0, 0)].clone()]))
    })
}
