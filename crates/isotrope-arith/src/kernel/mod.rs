//! Montgomery arithmetic, and the choice of the code that does it.
//!
//! # The Fermat test
//!
//! Both kernels find 2¹⁻ⁿ mod n, which is 1 exactly when 2ⁿ⁻¹ is, and takes no division to set
//! up. Let R = 2ʳ be the Montgomery radix and x ≡ 2ᵉR. A Montgomery squaring doubles e, and a
//! shift adds 1 to it, so from x = R/2, where e = −1, they spell out any negative e in two's
//! complement. Spelling e = 1 − n − r, the complement of n + r − 2, leaves x ≡ 2¹⁻ⁿ. Leading ones
//! keep x at R/2, so numbers of different lengths can go in step. It stays an exact power of 2
//! until it falls below √R, and from then on is below 4n.

#[cfg(target_arch = "x86_64")]
mod ifma;
mod portable;
mod power;
mod ring;
#[cfg(test)]
mod tests;

use std::fmt;
use std::sync::LazyLock;

use malachite::Natural;
use malachite::base::num::arithmetic::traits::Parity;

pub(crate) use ring::{Pace, Ring, Task};

/// How many numbers the vector kernel works on at once.
pub(crate) const LANES: usize = 8;

/// The code that does modular multiplication. Every kernel gives the same results.
///
/// ```
/// use isotrope_arith::{Kernel, Natural};
///
/// // 341 = 11·31 is the least composite that passes.
/// let numbers = [97u32, 91, 341].map(Natural::from);
/// assert_eq!(Kernel::current().fermat_base_2(&numbers), [true, false, true]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Kernel {
    /// 64-bit limbs, on any processor.
    Portable,
    /// 52-bit digits in the eight lanes of AVX-512 IFMA. Where the processor lacks it, and for
    /// numbers of more than about 26,000 bits, the portable kernel stands in.
    Ifma,
}

impl Kernel {
    /// The kernel this process uses: the fastest that the processor has, unless the environment
    /// held `ISOTROPE_KERNEL=portable` at the first call.
    pub fn current() -> Self {
        static CURRENT: LazyLock<Kernel> = LazyLock::new(|| {
            #[cfg(target_arch = "x86_64")]
            if Kernel::Ifma.vectors().is_some()
                && std::env::var_os("ISOTROPE_KERNEL").is_none_or(|name| name != "portable")
            {
                return Kernel::Ifma;
            }
            Kernel::Portable
        });
        *CURRENT
    }

    /// Tells for each n whether it is a base-2 probable prime: 2 itself, or an odd n > 1 with
    /// 2ⁿ⁻¹ ≡ 1 (mod n).
    pub fn fermat_base_2(self, numbers: &[Natural]) -> Vec<bool> {
        let needs_test = |n: &Natural| n.odd() && *n != 1u32;
        let tested: Vec<_> = numbers.iter().filter(|n| needs_test(n)).collect();
        let mut residues = tested.chunks(LANES).flat_map(|batch| self.fermat_residues(batch));
        let mut passes = || residues.next().is_some_and(|residue| residue == 1u32);
        numbers.iter().map(|n| if needs_test(n) { passes() } else { *n == 2u32 }).collect()
    }

    /// How many Fermat tests cost the same as one.
    pub(crate) fn batch_size(self) -> usize {
        match self {
            Self::Portable => 1,
            Self::Ifma => LANES,
        }
    }

    /// Returns 2¹⁻ⁿ mod n for up to [`LANES`] odd numbers above 1.
    pub(crate) fn fermat_residues(self, batch: &[&Natural]) -> Vec<Natural> {
        #[cfg(target_arch = "x86_64")]
        if let Some(residues) = self.vectors().and_then(|ifma| ifma.fermat_residues(batch)) {
            return residues;
        }
        batch.iter().map(|n| portable::fermat_residue(n)).collect()
    }

    /// Runs `task` in the fastest one-lane ring for an odd `modulus`.
    pub(crate) fn run<T: Task>(self, modulus: &Natural, task: T) -> T::Output {
        #[cfg(target_arch = "x86_64")]
        if let Some(ring) = self.vectors().and_then(|ifma| ifma::Spread::new(ifma, modulus)) {
            return task.run(&ring);
        }
        portable::run(modulus, task)
    }

    /// Runs `task` in the ring for an odd `modulus` that does most work over all its lanes.
    pub(crate) fn run_in_lanes<T: Task + Copy>(self, modulus: &Natural, task: T) -> T::Output {
        #[cfg(target_arch = "x86_64")]
        if let Some(output) = self.vectors().and_then(|ifma| ifma.run_in_lanes(modulus, task)) {
            return output;
        }
        self.run(modulus, task)
    }

    #[cfg(target_arch = "x86_64")]
    fn vectors(self) -> Option<ifma::Ifma> {
        ifma::Ifma::detect().filter(|_| self == Self::Ifma)
    }
}

/// The name that `ISOTROPE_KERNEL` takes.
impl fmt::Display for Kernel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Portable => "portable",
            Self::Ifma => "ifma",
        })
    }
}

/// Brings `x < 2n` below `n`.
fn reduce_once(x: Natural, n: &Natural) -> Natural {
    if x < *n { x } else { x - n }
}
