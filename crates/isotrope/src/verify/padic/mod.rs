//! Checking that a pair has no p-adic zero.

mod enumeration;

use isotrope_arith::Random;
use isotrope_matrix::Symmetric;
use isotrope_pair::{Solubility, Variety};
use malachite::Natural;
use malachite::base::num::logic::traits::SignificantBits;

use super::{Rejection, present, require};
use crate::{Place, Prime};

/// A prime this long is tested within a second.
const SHORT_PRIME_BITS: u64 = 4096;

/// Unless infinitely many primes fail, one that does divides a resultant of this degree in the
/// entries. So a longer number need not be tested for primality.
const RESULTANT_DEGREE: u64 = 18;

/// For a small prime the residues are enumerated, by code that the solver does not use. For a large
/// one, or where that takes too long, the solver's own search is repeated.
pub(super) fn check(forms: [&Symmetric; 2], prime: &Natural) -> Result<(), Rejection> {
    const SOLUBLE: &str = "the forms have a common zero over the p-adic numbers";
    require(forms[0].size() < Variety::ALWAYS_SOLUBLE_FROM, SOLUBLE)?;
    let longest = SHORT_PRIME_BITS + RESULTANT_DEGREE * forms[0].bits().max(forms[1].bits());
    require(prime.significant_bits() <= longest, "the number is too long for these forms")?;
    let place = Place::Finite(present(Prime::new(prime.clone()), "the number is not prime")?);
    if let Some(has_zero) = enumeration::has_zero(forms, prime) {
        return require(!has_zero, SOLUBLE);
    }
    match Variety::projective(&forms).at(&place, &mut Random::new(0)) {
        Solubility::Insoluble => Ok(()),
        Solubility::Soluble(_) => require(false, SOLUBLE),
        _ => require(false, "a singular p-adic zero could not be ruled out"),
    }
}
