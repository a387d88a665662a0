//! The places of ℚ.

use std::fmt;

use crate::Prime;

/// A place of ℚ, which names one of its completions.
///
/// ```
/// use isotrope_arith::{Place, primes_up_to};
///
/// assert_eq!(Place::Real.to_string(), "∞");
/// assert_eq!(Place::Finite(primes_up_to(2).remove(0)).to_string(), "2");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Place {
    /// The real numbers.
    Real,
    /// The p-adic numbers.
    Finite(Prime),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Real => f.pad("∞"),
            Self::Finite(p) => p.fmt(f),
        }
    }
}
