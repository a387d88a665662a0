//! Why an equation in two unknowns was left unfinished.

use malachite::Natural;
use malachite::base::num::logic::traits::SignificantBits;

/// What kept some solutions from being found or ruled out.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Stop {
    #[error("a number of {} bits could not be factored", .0.significant_bits())]
    Unfactored(Natural),
    #[error("the period of the continued fraction exceeds the limit of {steps} steps")]
    Cycle { steps: u64 },
    #[error("the equation splits into more cases than the limit of {most}")]
    Branches { most: u64 },
    #[error("the answer would be longer than the limit of {bits} bits")]
    Length { bits: u64 },
}
