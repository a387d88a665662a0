//! Numbers known to be prime.

use std::fmt;

use malachite::Natural;
use malachite::base::num::factorization::traits::Primes;

use crate::is_probable_prime;

/// A number that has passed [`is_probable_prime`].
///
/// ```
/// use isotrope_arith::{Natural, Prime};
///
/// assert_eq!(Prime::new(Natural::from(97u32)).unwrap().to_string(), "97");
/// assert_eq!(Prime::new(Natural::from(91u32)), None);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Prime(Natural);

impl Prime {
    /// Returns `n` as a prime, or `None` if it is not one.
    pub fn new(n: Natural) -> Option<Self> {
        is_probable_prime(&n).then_some(Self(n))
    }

    /// Wraps a number that the caller has sieved or tested.
    pub(crate) fn already_tested(n: impl Into<Natural>) -> Self {
        Self(n.into())
    }

    /// The number itself.
    pub fn get(&self) -> &Natural {
        &self.0
    }
}

impl fmt::Display for Prime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Returns the primes that do not exceed `bound`, in ascending order.
///
/// ```
/// let primes = isotrope_arith::primes_up_to(7);
/// assert!(primes.iter().map(ToString::to_string).eq(["2", "3", "5", "7"]));
/// ```
pub fn primes_up_to(bound: u32) -> Vec<Prime> {
    u32::primes_less_than_or_equal_to(&bound).map(Prime::already_tested).collect()
}
