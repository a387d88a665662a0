//! Factoring with a bounded effort: trial division, hints, roots, and then real work.

mod ecm;
mod effort;
#[cfg(feature = "quadratic-sieve")]
mod quadratic_sieve;
mod rho;

use malachite::Natural;
use malachite::base::num::arithmetic::traits::{CheckedRoot, Gcd, ModPow};
use malachite::base::num::basic::traits::Two;
use malachite::base::num::conversion::traits::ExactFrom;
use malachite::base::num::factorization::traits::{IsPrime, RemovePowerAssign};
use malachite::base::num::logic::traits::SignificantBits;

use crate::control::checkpoint;
use crate::word::{SMALL_PRIME_BOUND, SMALL_PRIMES};
use crate::{Control, Prime, is_probable_prime};
pub use effort::Effort;
use effort::{Allowance, Composite};

/// The primes found in a number, and the part that resisted. Their product is the number, and no
/// prime listed divides the cofactor.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factorization {
    primes: Vec<(Prime, u64)>,
    cofactor: Natural,
}

impl Factorization {
    /// The primes in ascending order, each with its exponent.
    pub fn primes(&self) -> &[(Prime, u64)] {
        &self.primes
    }

    /// What is left unfactored: 1 if nothing is, and 0 for the number 0.
    pub fn cofactor(&self) -> &Natural {
        &self.cofactor
    }

    /// Whether the cofactor is 1.
    pub fn is_complete(&self) -> bool {
        self.cofactor == 1u32
    }

    /// The primes, and then the cofactor.
    pub fn parts(&self) -> impl Iterator<Item = &Natural> {
        self.primes.iter().map(|(prime, _)| prime.get()).chain([&self.cofactor])
    }

    /// Moves every power of `prime` out of the cofactor.
    fn extract(&mut self, prime: Natural) {
        let exponent = self.cofactor.remove_power_assign(&prime);
        if exponent > 0 {
            self.primes.push((Prime::already_tested(prime), exponent));
        }
    }

    fn extract_small_primes(&mut self) {
        self.extract(Natural::TWO);
        for prime in &SMALL_PRIMES {
            if prime.divides_natural(&self.cofactor) {
                self.extract(prime.value.into());
            }
        }
    }
}

/// Factors by trial division, Pollard's rho, elliptic curves and the quadratic sieve.
///
/// ```
/// use isotrope_arith::{Effort, Factorizer, Natural};
///
/// let [p, q] = [107, 127].map(|e| Natural::from((1u128 << e) - 1));
/// let n = Natural::from(12u32) * &p * &q;
/// let quick = Factorizer::new().effort(Effort::Quick);
/// assert_eq!(*quick.factor(&n).cofactor(), &p * &q);
///
/// let found = quick.hints([p]).factor(&n);
/// assert!(found.is_complete());
/// assert!(found.primes().iter().map(|(_, exponent)| *exponent).eq([2, 1, 1, 1]));
/// ```
#[derive(Clone, Debug, Default)]
pub struct Factorizer {
    hints: Vec<Natural>,
    effort: Effort,
}

impl Factorizer {
    /// No hints, and [`Effort::Standard`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds numbers that may share factors with those to be factored. They are used through gcds
    /// alone, so they need not be prime, and a wrong one does no harm.
    #[must_use]
    pub fn hints(mut self, hints: impl IntoIterator<Item = Natural>) -> Self {
        self.hints.extend(hints);
        self
    }

    /// Sets how hard to try.
    #[must_use]
    pub fn effort(mut self, effort: Effort) -> Self {
        self.effort = effort;
        self
    }

    /// Factors `n` as far as the effort allows.
    ///
    /// If the [`Control`] in charge is cancelled, this returns what it has found instead of
    /// unwinding. The quadratic sieve uses as many threads as the current rayon pool has.
    ///
    /// # Cost
    /// Subexponential in the length of the second largest prime, and bounded by the [`Effort`].
    pub fn factor(&self, n: &Natural) -> Factorization {
        let mut found = Factorization { primes: Vec::new(), cofactor: n.clone() };
        if *n != 0u32 {
            found.extract_small_primes();
            // Cancellation leaves `found` as far as it got.
            Control::current().run(|| self.extract_large_primes(&mut found)).ok();
            found.primes.sort_unstable();
        }
        found
    }

    /// Keeps a list of coprime pieces that between them hold every prime of the cofactor. The
    /// cheap steps are done on all of them before any costly one, and short pieces go first.
    fn extract_large_primes(&self, found: &mut Factorization) {
        let mut allowance = Allowance::new(self.effort);
        let mut fresh = vec![Composite { value: found.cofactor.clone(), batches: 0 }];
        let mut hard = Vec::new();
        loop {
            while let Some(Composite { value, batches }) = fresh.pop() {
                if value == 1u32 {
                    continue;
                }
                if let Some(parts) = self.split_by_hints(&value) {
                    fresh.extend(pieces(parts, batches));
                } else if let Some(root) = root(&value) {
                    fresh.push(Composite { value: root, batches });
                } else if value < SMALL_PRIME_BOUND.pow(2) || is_probable_prime(&value) {
                    found.extract(value);
                } else {
                    // A failed primality test counts against the effort.
                    allowance.spend(value.significant_bits(), value.significant_bits());
                    hard.push(Composite { value, batches });
                }
            }
            hard.sort_unstable_by(|a, b| b.value.cmp(&a.value));
            let Some(mut composite) = hard.pop() else { return };
            if let Some(parts) = allowance.split(&mut composite) {
                fresh.extend(pieces(parts, composite.batches));
            }
        }
    }

    /// Splits `n` if its primes do not all occur in the same proportion in some hint.
    fn split_by_hints(&self, n: &Natural) -> Option<Vec<Natural>> {
        self.hints.iter().filter(|hint| **hint != 0u32).find_map(|hint| {
            checkpoint();
            let mut rest = hint.clone();
            rest.remove_power_assign(n);
            let common = rest.gcd(n);
            (common != 1u32).then(|| vec![n / &common, common])
        })
    }
}

/// Refines `parts` to pairwise coprime numbers above 1 with the same primes, the longest first.
fn pieces(mut parts: Vec<Natural>, batches: u64) -> impl Iterator<Item = Composite> {
    let mut coprime: Vec<Natural> = Vec::new();
    while let Some(mut part) = parts.pop() {
        if part == 1u32 {
            continue;
        }
        let gcds = coprime.iter().map(|other| other.gcd(&part));
        if let Some((index, common)) = gcds.enumerate().find(|(_, gcd)| *gcd != 1u32) {
            checkpoint();
            let mut other = coprime.swap_remove(index);
            other.remove_power_assign(&common);
            part.remove_power_assign(&common);
            parts.extend([other, part, common]);
        } else {
            coprime.push(part);
        }
    }
    coprime.sort_unstable();
    coprime.into_iter().rev().map(move |value| Composite { value, batches })
}

/// Up to this length a root is quicker to take than to rule out.
const QUICK_ROOT_BITS: u64 = 448;

/// A proper root of a number that has no small prime factor, if it has one.
fn root(n: &Natural) -> Option<Natural> {
    let largest_degree = n.significant_bits() / u64::from(SMALL_PRIME_BOUND.ilog2());
    (2..=largest_degree).filter(IsPrime::is_prime).find_map(|degree| {
        checkpoint();
        let is_possible = n.significant_bits() <= QUICK_ROOT_BITS || has_power_residues(n, degree);
        if is_possible { n.checked_root(degree) } else { None }
    })
}

/// Whether `n` is a power of this degree modulo two primes, which is quicker to tell than a long
/// root is to take.
fn has_power_residues(n: &Natural, degree: u64) -> bool {
    (degree + 1..).step_by(degree as usize).filter(IsPrime::is_prime).take(2).all(|q| {
        let residue = u64::exact_from(&(n % Natural::from(q)));
        residue.mod_pow((q - 1) / degree, q) <= 1
    })
}
