//! The primes that have to be tested, the cheaply found ones first.

use std::ops::ControlFlow::{self, Continue};

use isotrope_arith::{Control, primes_up_to};
use isotrope_pair::Variety;
use malachite::Natural;
use malachite::base::num::logic::traits::SignificantBits;

use crate::{Options, Prime};

/// Where infinitely many primes may fail, those up to this are tested. At least a quarter of all
/// primes then fail, so some are nearly always among these 25.
pub(crate) const SMALL_PRIMES: u32 = 100;

/// The primes that were not visited, and may fail.
pub(crate) enum Untested {
    None,
    /// The divisors of a number that was not factored.
    Divisors(Natural),
    /// All the large ones. Either there is a rational point, or infinitely many fail.
    Large,
}

/// Visits each prime that may fail. The effort of `options` is spent only after the primes that a
/// quick factoring finds, and only on a cofactor of at most `most_bits`.
pub(crate) fn each_to_test<B>(
    variety: &Variety,
    options: &Options,
    most_bits: u64,
    mut visit: impl FnMut(Prime) -> ControlFlow<B>,
) -> ControlFlow<B, Untested> {
    let Some(quick) = variety.primes_to_test(&options.solver.quick_factorizer()) else {
        primes_up_to(SMALL_PRIMES).into_iter().try_for_each(visit)?;
        return Continue(Untested::Large);
    };
    quick.primes().iter().try_for_each(|(prime, _)| visit(prime.clone()))?;
    let mut cofactor = quick.cofactor().clone();
    if cofactor != 1
        && cofactor.significant_bits() <= most_bits
        && let Some(full) = variety.primes_to_test(options.solver.factorizer())
    {
        // A cancelled factoring returns what it has, and there is no time to test that.
        if Control::current().is_cancelled() {
            return Continue(Untested::Divisors(cofactor));
        }
        let new = full.primes().iter().filter(|(p, _)| quick.primes().iter().all(|(q, _)| p != q));
        new.map(|(prime, _)| prime.clone()).try_for_each(visit)?;
        cofactor = full.cofactor().clone();
    }
    Continue(if cofactor == 1 { Untested::None } else { Untested::Divisors(cofactor) })
}
