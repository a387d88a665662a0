//! What a question comes to.

use malachite::{Integer, Natural};

use crate::certificate::Certificate;

/// What the search for one solution came to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome {
    /// A solution, which has been substituted into the equations.
    Found(Vec<Integer>),
    /// There is none: the certificate's list is empty.
    Impossible(Certificate),
    /// Nothing is known.
    Undecided(Undecided),
}

impl Outcome {
    /// The solution, if one was found.
    pub fn found(self) -> Option<Vec<Integer>> {
        match self {
            Self::Found(solution) => Some(solution),
            _ => None,
        }
    }
}

/// What the search for every solution came to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum All {
    /// They are finitely many, perhaps none.
    Finite {
        /// Each of them once, the shortest first.
        solutions: Vec<Vec<Integer>>,
        /// The proof that there is no other.
        certificate: Certificate,
    },
    /// They are infinitely many.
    Infinite,
    /// Neither is known.
    Undecided(Undecided),
}

/// Why [`Solutions`](crate::Solutions) gave no more.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ending {
    /// Every solution with the signs asked for was given. The certificate lists the others too.
    Complete(Certificate),
    /// There is no certificate that the list is complete.
    Undecided(Undecided),
}

/// Why a question is left open. It displays as a clause for people.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Undecided {
    /// A number had to be factored, and the effort ran out.
    #[error("could not factor {cofactor}")]
    Unfactored {
        /// The part that is left. Its factors may be given to [`Solver::primes`](crate::Solver::primes).
        cofactor: Natural,
    },
    /// A search spent its budget.
    #[error("the search for integer solutions spent its budget of {steps} steps")]
    Budget {
        /// The budget. A step is the work of solving one plane with short numbers.
        steps: u64,
    },
    /// Something would be too long to hold, or to go through.
    #[error("there would be more than {most} {what}, which is the limit")]
    Limit {
        /// Words for people, which may change between releases.
        what: &'static str,
        /// The limit.
        most: u64,
    },
    /// No method applies, for the reason given.
    #[error("{0}")]
    Unsupported(&'static str),
}

impl Undecided {
    /// The number whose factors would help, if that is the reason.
    pub fn cofactor(&self) -> Option<&Natural> {
        match self {
            Self::Unfactored { cofactor } => Some(cofactor),
            _ => None,
        }
    }

    pub(crate) fn unfactored(cofactor: Natural) -> Self {
        Self::Unfactored { cofactor }
    }

    pub(crate) fn too_many_cases(most: u64) -> Self {
        Self::Limit { what: "cases to go through", most }
    }

    pub(crate) fn too_many_bits(most: u64) -> Self {
        Self::Limit { what: "bits in the answer", most }
    }
}
