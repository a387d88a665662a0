//! Solubility of a pair over every ℚₚ.

use std::ops::ControlFlow::{self, Break, Continue};

use isotrope_arith::Random;
use isotrope_arith::control::stage;
use isotrope_pair::{Solubility, Variety};
use malachite::Natural;

use super::primes_to_test::{Untested, each_to_test};
use crate::system::System;
use crate::{Answer, Obstruction, Options, Place, Undecided};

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
            undecided = undecided.for_want_of_factors(cofactor.clone());
        }
        if self.is_soluble_everywhere { undecided.locally_soluble() } else { undecided }
    }
}

/// Breaks with the obstruction if the pair, which has real zeros, fails at a prime. A cofactor of
/// more than `most_bits` gets only a quick factoring.
pub(crate) fn examine(
    system: &System,
    most_bits: u64,
    options: &Options,
) -> ControlFlow<Answer, LocalFacts> {
    stage("local solubility", system.size(), system.bits());
    let variety = system.variety();
    let random = &mut Random::new(options.seed);
    let mut has_points = true;
    let untested = each_to_test(&variety, options, most_bits, |prime| {
        let place = Place::Finite(prime.clone());
        let mut verdict = variety.at(&place, random);
        has_points &= matches!(verdict, Solubility::Soluble(_));
        // The obstruction speaks of the points at infinity too.
        if system.chart().is_some() && matches!(verdict, Solubility::Insoluble) {
            verdict = Variety::projective(&system.forms()).at(&place, random);
        }
        match verdict {
            Solubility::Insoluble => {
                Break(Answer::Insoluble(Obstruction::Padic { prime: prime.get().clone() }))
            }
            _ => Continue(()),
        }
    })?;
    // The real zeros of an affine problem may all be at infinity.
    has_points &= system.chart().is_none()
        || matches!(variety.at(&Place::Real, random), Solubility::Soluble(_));
    Continue(match untested {
        Untested::None => LocalFacts { is_soluble_everywhere: has_points, cofactor: None },
        Untested::Divisors(cofactor) => {
            LocalFacts { cofactor: Some(cofactor), ..LocalFacts::default() }
        }
        Untested::Large => LocalFacts::default(),
    })
}

#[cfg(test)]
mod tests {
    use isotrope_matrix::{Symmetric, vector};

    use super::*;

    /// `x² + y² = 3` has no 3-adic solution, but where `x = y = 0` the pair has zeros at infinity.
    #[test]
    fn zeros_at_infinity_are_no_local_solutions() {
        let forms = [[1, 1, 0, 0, 0, 0, 0, 0, -3], [1, -2, 1, 2, 3, -1, -2, -5, 7]];
        let facts = |chart| {
            let system = System::owning(forms.map(Symmetric::diagonal), chart);
            examine(&system, 0, &Options::new()).continue_value().unwrap()
        };
        assert!(facts(None).is_soluble_everywhere);
        assert!(facts(Some(vector::unit(9, 2))).is_soluble_everywhere);
        assert!(!facts(Some(vector::unit(9, 8))).is_soluble_everywhere);
    }
}
