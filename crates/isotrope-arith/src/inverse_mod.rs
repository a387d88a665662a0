//! Inverses of integers of any sign and size. Malachite's take only reduced natural numbers.

use malachite::Integer;
use malachite::base::num::arithmetic::traits::{Mod, ModInverse};

/// Returns the least positive inverse of `x` modulo a number above 1, if there is one.
pub fn inverse_mod(x: &Integer, modulus: &Integer) -> Option<Integer> {
    let residue = x.mod_op(modulus);
    if residue == 0 {
        return None;
    }
    residue.unsigned_abs_ref().mod_inverse(modulus.unsigned_abs_ref()).map(Integer::from)
}
