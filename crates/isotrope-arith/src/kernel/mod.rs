//! Montgomery arithmetic, and the choice of the code that does it.
//!
//! P. L. Montgomery, *Modular multiplication without trial division*, Math. Comp. 44 (1985),
//! 519–521.
//!
//! # The Fermat test
//!
//! Every kernel finds 2¹⁻ⁿ mod n, which is 1 exactly when 2ⁿ⁻¹ is, and takes no division to set
//! up. Let R = 2ʳ be the Montgomery radix and x ≡ 2ᵉR. A Montgomery squaring doubles e, and a
//! shift adds 1 to it, so from x = R/2, where e = −1, they spell out any negative e in two's
//! complement. Spelling e = 1 − n − r, the complement of n + r − 2, leaves x ≡ 2¹⁻ⁿ. Leading ones
//! keep x at R/2, so numbers of different lengths can go in step. It stays an exact power of 2
//! until it falls below √R, and from then on is below 4n.

#[cfg(target_arch = "x86_64")]
mod digits;
#[cfg(target_arch = "x86_64")]
mod fma;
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

/// The most numbers that a kernel works on at once.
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
    /// Digits of about 45 bits in the four `f64` lanes of AVX2 with FMA, for Fermat tests. For other
    /// work, where the processor lacks it, and outside 125 to about 65,000 bits, the
    /// portable kernel stands in.
    Avx2,
}

impl Kernel {
    const FASTEST_FIRST: [Self; 3] = [Self::Ifma, Self::Avx2, Self::Portable];

    /// The kernel this process uses: the [requested](Self::requested) one, if the processor has it,
    /// and otherwise the fastest that it has.
    pub fn current() -> Self {
        static CURRENT: LazyLock<Kernel> = LazyLock::new(|| Kernel::choose(Kernel::requested()));
        *CURRENT
    }

    /// The kernel that the environment variable `ISOTROPE_KERNEL` named at the first call, in upper
    /// or lower case. The processor may lack it.
    pub fn requested() -> Option<Self> {
        static REQUESTED: LazyLock<Option<Kernel>> =
            LazyLock::new(|| Kernel::named(&std::env::var("ISOTROPE_KERNEL").ok()?));
        *REQUESTED
    }

    fn named(name: &str) -> Option<Self> {
        Self::FASTEST_FIRST.into_iter().find(|kernel| kernel.to_string().eq_ignore_ascii_case(name))
    }

    fn choose(requested: Option<Self>) -> Self {
        let mut candidates = requested.into_iter().chain(Self::FASTEST_FIRST);
        candidates.find(|kernel| kernel.is_available()).unwrap_or(Self::Portable)
    }

    /// Whether this processor runs the kernel. If not, the portable one stands in for it.
    pub fn is_available(self) -> bool {
        #[cfg(target_arch = "x86_64")]
        if self.ifma().is_some() || self.avx2().is_some() {
            return true;
        }
        self == Self::Portable
    }

    /// Tells for each n whether it is a base-2 probable prime: 2 itself, or an odd n > 1 with
    /// 2ⁿ⁻¹ ≡ 1 (mod n).
    ///
    /// # Cost
    /// One modular squaring for each bit. A vector kernel tests four or eight numbers at once.
    pub fn fermat_base_2(self, numbers: &[Natural]) -> Vec<bool> {
        let needs_test = |n: &Natural| n.odd() && *n != 1u32;
        let tested: Vec<_> = numbers.iter().filter(|n| needs_test(n)).collect();
        let mut residues = tested.chunks(LANES).flat_map(|batch| self.fermat_residues(batch));
        let mut passes = || residues.next().is_some_and(|residue| residue == 1u32);
        numbers.iter().map(|n| if needs_test(n) { passes() } else { *n == 2u32 }).collect()
    }

    /// How many Fermat tests of this length cost the same as one.
    #[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
    pub(crate) fn batch_size(self, bits: u64) -> usize {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = self.avx2() {
            return avx2.batch_size(bits);
        }
        if self == Self::Ifma { LANES } else { 1 }
    }

    /// Returns 2¹⁻ⁿ mod n for up to [`LANES`] odd numbers above 1.
    pub(crate) fn fermat_residues(self, batch: &[&Natural]) -> Vec<Natural> {
        #[cfg(target_arch = "x86_64")]
        if let Some(residues) = self.ifma().and_then(|ifma| ifma.fermat_residues(batch)) {
            return residues;
        }
        #[cfg(target_arch = "x86_64")]
        if let Some(residues) = self.avx2().and_then(|avx2| avx2.fermat_residues(batch)) {
            return residues;
        }
        batch.iter().map(|n| portable::fermat_residue(n)).collect()
    }

    /// Runs `task` in the fastest one-lane ring for an odd `modulus`.
    pub(crate) fn run<T: Task>(self, modulus: &Natural, task: T) -> T::Output {
        #[cfg(target_arch = "x86_64")]
        if let Some(ring) = self.ifma().and_then(|ifma| ifma::Spread::new(ifma, modulus)) {
            return task.run(&ring);
        }
        portable::run(modulus, task)
    }

    /// Runs `task` in the ring for an odd `modulus` that does most work over all its lanes.
    pub(crate) fn run_in_lanes<T: Task + Copy>(self, modulus: &Natural, task: T) -> T::Output {
        #[cfg(target_arch = "x86_64")]
        if let Some(output) = self.ifma().and_then(|ifma| ifma.run_in_lanes(modulus, task)) {
            return output;
        }
        self.run(modulus, task)
    }

    #[cfg(target_arch = "x86_64")]
    fn ifma(self) -> Option<ifma::Ifma> {
        ifma::Ifma::detect().filter(|_| self == Self::Ifma)
    }

    #[cfg(target_arch = "x86_64")]
    fn avx2(self) -> Option<fma::Avx2> {
        fma::Avx2::detect().filter(|_| self == Self::Avx2)
    }
}

/// The name that `ISOTROPE_KERNEL` takes.
impl fmt::Display for Kernel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Ifma => "ifma",
        })
    }
}

/// Brings `x < 2n` below `n`.
fn reduce_once(x: Natural, n: &Natural) -> Natural {
    if x < *n { x } else { x - n }
}
