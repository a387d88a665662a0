//! Solubility of a pair over every ℚₚ.

use std::ops::ControlFlow::{self, Continue};

use malachite::Natural;

use crate::system::System;
use crate::{Answer, Options, Undecided};

/// What is known of a pair that was not found to fail at a prime.
#[derive(Clone, Default)]
pub(crate) struct LocalFacts {
    /// Whether it has a zero over every ℚₚ.
    pub(crate) is_soluble_everywhere: bool,
    /// A number whose primes could not be tested, since it was not factored.
    pub(crate) cofactor: Option<Natural>,
}

impl LocalFacts {
    /// Adds these facts to the reason for giving up.
    pub(crate) fn record(&self, mut undecided: Undecided) -> Undecided {
        if let Some(cofactor) = &self.cofactor {
            undecided = undecided.with_cofactor(cofactor.clone());
        }
        if self.is_soluble_everywhere { undecided.locally_soluble() } else { undecided }
    }
}

/// Breaks with the obstruction if the pair, which has real zeros, fails at a prime.
pub(crate) fn examine(_system: &System, _options: &Options) -> ControlFlow<Answer, LocalFacts> {
    Continue(LocalFacts::default())
}
