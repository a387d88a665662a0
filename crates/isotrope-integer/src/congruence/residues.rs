//! The Chinese remainder theorem for vectors.

use malachite::base::num::arithmetic::traits::{ExtendedGcd, Mod};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::{Integer, Natural};

/// A vector modulo a number.
pub(crate) struct Residues {
    pub(crate) vector: Vec<Integer>,
    pub(crate) modulus: Integer,
}

impl Residues {
    /// No condition yet.
    pub(crate) fn new(length: usize) -> Self {
        Self { vector: vec![Integer::ZERO; length], modulus: Integer::ONE }
    }

    /// Adds a condition modulo a number that is coprime to those before.
    pub(crate) fn require(&mut self, vector: &[Integer], modulus: Natural) {
        let modulus = Integer::from(modulus);
        let (_, inverse, _) = (&self.modulus).extended_gcd(&modulus);
        for (own, wanted) in self.vector.iter_mut().zip(vector) {
            *own += ((wanted - &*own) * &inverse).mod_op(&modulus) * &self.modulus;
        }
        self.modulus *= modulus;
    }
}
