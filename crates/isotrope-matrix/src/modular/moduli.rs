//! Working at the primes of a number without factoring it.

use isotrope_control::checkpoint;
use malachite::Natural;
use malachite::base::num::arithmetic::traits::Gcd;
use malachite::base::num::factorization::traits::ExpressAsPower;

/// A proper divisor of the modulus, which a computation ran into.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the modulus is divisible by {0}")]
pub struct ProperDivisor(pub(super) Natural);

impl ProperDivisor {
    /// The gcd of `x` and `modulus`, unless it is 1 or the modulus.
    pub fn shared(x: &Natural, modulus: &Natural) -> Option<Self> {
        let common = x.gcd(modulus);
        if common == 1 || common == *modulus { None } else { Some(Self(common)) }
    }

    /// The divisor.
    pub fn get(&self) -> &Natural {
        &self.0
    }

    /// Adds the divisor and its cofactor to the moduli that are still to be tried.
    pub fn split_into(self, modulus: Natural, pending: &mut Vec<Natural>) {
        for part in [modulus / &self.0, self.0] {
            if !pending.contains(&part) {
                pending.push(part);
            }
        }
    }
}

/// A work list of numbers, each treated as a prime until it splits. The last is taken first, and 0
/// and 1 are passed over.
///
/// ```
/// use isotrope_matrix::{IntegerMatrix, ModularEchelon, Moduli};
///
/// let m = IntegerMatrix::from([[2, 1], [1, 3]]);
/// let mut ranks = Vec::new();
/// Moduli::new([105u32.into()]).for_each(|modulus, _| {
///     let rank = ModularEchelon::new(2, m.rows(), modulus)?.rank();
///     ranks.push(format!("{rank} modulo {modulus}"));
///     Ok(())
/// });
/// assert_eq!(ranks, ["1 modulo 5", "2 modulo 21"]);
/// ```
#[derive(Clone, Debug)]
pub struct Moduli {
    pending: Vec<Natural>,
    takes_roots: bool,
}

impl Moduli {
    /// A list that starts with these numbers.
    pub fn new(moduli: impl IntoIterator<Item = Natural>) -> Self {
        Self { pending: moduli.into_iter().collect(), takes_roots: false }
    }

    /// Has each perfect power replaced by its least root, before any work is done at it.
    #[must_use]
    pub fn without_powers(self) -> Self {
        Self { takes_roots: true, ..self }
    }

    /// Adds a number, which is the next to be taken.
    pub fn push(&mut self, modulus: Natural) {
        self.pending.push(modulus);
    }

    /// Calls `work` on each modulus. It may add others to the list. Where it meets a divisor of
    /// that modulus, it is called again on both parts.
    pub fn for_each(self, mut work: impl FnMut(&Natural, &mut Self) -> Result<(), ProperDivisor>) {
        self.find_map(|modulus, pending| work(modulus, pending).map(|()| None::<()>));
    }

    /// As [`for_each`](Self::for_each), until `work` has a result.
    pub fn find_map<T>(
        mut self,
        mut work: impl FnMut(&Natural, &mut Self) -> Result<Option<T>, ProperDivisor>,
    ) -> Option<T> {
        while let Some(mut modulus) = self.pending.pop() {
            checkpoint();
            if modulus < 2 {
                continue;
            }
            while self.takes_roots
                && let Some((root, _)) = modulus.express_as_power()
            {
                modulus = root;
            }
            match work(&modulus, &mut self) {
                Ok(None) => {}
                Ok(found) => return found,
                Err(divisor) => divisor.split_into(modulus, &mut self.pending),
            }
        }
        None
    }
}
