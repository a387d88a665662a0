//! Working at the primes of a number that cannot be factored: what is left of it is treated as one
//! prime, until a divisor shows itself.

use isotrope_arith::Factorizer;
use isotrope_control::checkpoint;
use malachite::Natural;
use malachite::base::num::arithmetic::traits::Gcd;
use malachite::base::num::factorization::traits::{ExpressAsPower, RemovePowerAssign};

/// A result, or else a proper divisor of the modulus.
pub(super) type Split<T> = Result<T, Natural>;

/// Calls `work` on the primes of `number`, which is not zero, and on the rest whole. Where it
/// meets a divisor, it is called again on both parts.
pub(super) fn at_each_modulus(
    number: &Natural,
    factorizer: &Factorizer,
    mut work: impl FnMut(&Natural) -> Split<()>,
) {
    let mut pending: Vec<Natural> = factorizer.factor(number).parts().cloned().collect();
    while let Some(mut modulus) = pending.pop() {
        checkpoint();
        if modulus == 1 {
            continue;
        }
        while let Some((root, _)) = modulus.express_as_power() {
            modulus = root;
        }
        if let Err(divisor) = work(&modulus) {
            modulus.remove_power_assign(&divisor);
            pending.extend([modulus, divisor]);
        }
    }
}

/// The power of `modulus` in `x`, where the rest is a unit; `u64::MAX` for 0.
pub(super) fn valuation(x: &Natural, modulus: &Natural) -> Split<u64> {
    if *x == 0 {
        return Ok(u64::MAX);
    }
    let mut rest = x.clone();
    let power = rest.remove_power_assign(modulus);
    let common = rest.gcd(modulus);
    if common == 1 { Ok(power) } else { Err(common) }
}
