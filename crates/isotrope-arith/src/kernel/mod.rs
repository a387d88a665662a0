//! Modular exponentiation.

use malachite::Natural;
use malachite::base::num::arithmetic::traits::{ModPow, Parity};
use malachite::base::num::basic::traits::{One, Two};

/// The code that does modular exponentiation. Every kernel gives the same results.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kernel {
    /// 64-bit limbs, on any processor.
    Portable,
    /// 52-bit limbs in the eight lanes of AVX-512 IFMA.
    Ifma,
}

impl Kernel {
    /// The kernel in use.
    pub fn current() -> Self {
        Self::Portable
    }

    /// Tells for each n whether it is 2, or is above 2 and has 2ⁿ⁻¹ ≡ 1 (mod n).
    pub fn fermat_base_2(self, numbers: &[Natural]) -> Vec<bool> {
        let passes = |n: &Natural| Natural::TWO.mod_pow(n - Natural::ONE, n) == 1u32;
        numbers.iter().map(|n| *n == 2u32 || (*n > 2u32 && n.odd() && passes(n))).collect()
    }
}
