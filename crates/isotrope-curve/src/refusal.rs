//! Why a descent cannot start.

use malachite::Natural;

/// Why a descent cannot start.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Refusal {
    /// The forms do not have four variables, or their curve is singular.
    #[error("the equations are not a smooth curve of genus one")]
    NotACurve,
    /// Nothing was factored to find this out.
    #[error("the curve's Jacobian has no rational point of order 2")]
    NoPointOfOrderTwo,
    /// The solver's effort did not suffice for the discriminant.
    #[error("could not factor {cofactor}")]
    Unfactored {
        /// What is left of it. Its factors, given to the solver, let the descent start.
        cofactor: Natural,
    },
    /// The curve has no point over ℝ, or over some ℚₚ.
    #[error("the curve has no point at some place")]
    NotLocallySoluble,
    /// The Jacobian has more than 126 bad primes.
    #[error("the curve's Jacobian has too many bad primes")]
    TooManyPrimes,
}
