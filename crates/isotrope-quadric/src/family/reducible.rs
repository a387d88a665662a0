//! The search where the determinant factors as a polynomial, and so has no prime values.
//!
//! Its longest factor of odd multiplicity is sieved. At a prime that divides the determinant an odd
//! number of times and misses `δ`, the form is split exactly when `δ` is a square. So the Jacobi
//! symbol of `δ` must be 1 at the value of each factor, and only then are the others factored.

use isotrope_arith::Factorizer;
use isotrope_arith::control::checkpoint;
use isotrope_matrix::vector;
use malachite::base::num::arithmetic::traits::{JacobiSymbol, Mod};
use malachite::{Integer, Natural};

use super::Draw;
use super::draws::{Monomials, binary_value};
use super::search::{PROBES, Search, without};
use crate::binary_factors::factor_binary_form;

/// A determinant of higher degree is not factored: the reduction would cost more than many
/// searches.
const FACTORED_UP_TO_DEGREE: usize = 7;

impl Search<'_> {
    /// Offers draws, each with the large primes of its determinant. `None` at once if the
    /// determinant is irreducible.
    pub(super) fn factor_by_factor<T>(
        &self,
        factorizer: &Factorizer,
        offer: &mut impl FnMut(Draw, &[Natural]) -> Option<T>,
    ) -> Option<T> {
        let Monomials::Binary { degree: ..=FACTORED_UP_TO_DEGREE } = self.family.monomials else {
            return None;
        };
        let factors = factor_binary_form(&self.family.determinant);
        if let [(_, 1)] = factors[..] {
            return None;
        }
        let odd = factors.into_iter().filter(|(_, multiplicity)| multiplicity % 2 == 1);
        let mut factors: Vec<Vec<Integer>> = odd.map(|(factor, _)| factor).collect();
        factors.sort_by_key(|factor| vector::bits(factor));
        let large_part = |factor: &[Integer], [s, t, ..]: Draw| {
            let value = binary_value(factor, [&s.into(), &t.into()]);
            without(value.unsigned_abs_ref().clone(), self.tolerated)
        };
        let admit = |draw: Draw, _: &Integer| {
            // Each symbol halves the draws, and costs less than the local tests.
            let discriminant = self.family.discriminant_at([&draw[0].into(), &draw[1].into()]);
            factors.iter().all(|factor| may_be_square(&discriminant, &large_part(factor, draw)))
                && self.minors_at(draw).is_some_and(|minors| self.tests.pass(&minors))
        };
        let Some((longest, others)) = factors.split_last() else {
            let draws = self.family.monomials.draws().take(PROBES).inspect(|_| checkpoint());
            return draws.filter(|&draw| admit(draw, &0.into())).find_map(|draw| offer(draw, &[]));
        };
        let mut complete = |draw: Draw, known: &[Natural]| {
            let (discriminant, mut primes) =
                (self.family.discriminant_at([&draw[0].into(), &draw[1].into()]), known.to_vec());
            for factor in others.iter().chain([longest].into_iter().filter(|_| known.is_empty())) {
                let found = factorizer.factor(&large_part(factor, draw));
                let mut odd = found.primes().iter().filter(|(_, exponent)| exponent % 2 == 1);
                if !found.is_complete() || !odd.all(|(p, _)| may_be_square(&discriminant, p.get()))
                {
                    return None;
                }
                primes.extend(found.primes().iter().map(|(p, _)| p.get().clone()));
            }
            offer(draw, &primes)
        };
        let draws = self.family.draws_for_factors;
        self.prime_values(
            longest,
            Monomials::Binary { degree: longest.len() - 1 },
            draws,
            admit,
            &mut complete,
        )
    }
}

/// Whether the Jacobi symbol at this odd number is not −1.
fn may_be_square(x: &Integer, modulus: &Natural) -> bool {
    *modulus <= 1 || x.mod_op(Integer::from(modulus)).unsigned_abs_ref().jacobi_symbol(modulus) >= 0
}
