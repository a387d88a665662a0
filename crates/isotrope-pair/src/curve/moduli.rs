//! Working at the primes of a number that cannot be factored.

use isotrope_arith::Factorizer;
use isotrope_matrix::{Moduli, ProperDivisor};
use malachite::Natural;
use malachite::base::num::factorization::traits::RemovePower;

use crate::residue::OrDivisor;

/// The primes that `factorizer` finds in `number`, which is not zero, and the rest whole.
pub(super) fn moduli_of(number: &Natural, factorizer: &Factorizer) -> Moduli {
    Moduli::new(factorizer.factor(number).parts().cloned()).without_powers()
}

/// The power of `modulus` in `x`, where the rest is a unit; `u64::MAX` for 0.
pub(super) fn valuation(x: &Natural, modulus: &Natural) -> OrDivisor<u64> {
    if *x == 0 {
        return Ok(u64::MAX);
    }
    let (rest, power) = x.remove_power(modulus);
    ProperDivisor::shared(&rest, modulus).map_or(Ok(power), Err)
}
