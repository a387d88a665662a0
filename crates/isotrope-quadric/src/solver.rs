//! The solver's options and outcomes.

use isotrope_arith::{Effort, Factorizer, Prime};
use malachite::Natural;

use crate::Obstruction;

/// Answers questions about one form. The same options and form always give the same answer.
///
/// ```
/// use isotrope_quadric::{Effort, Form, Natural, Solver};
///
/// let (p, q) = ((Natural::from(1u32) << 255u32) - Natural::from(19u32), Natural::from(13u32));
/// let form = Form::diagonal([1.into(), 1.into(), -(&p * q)])?;
/// let solver = Solver::new().seed(7).primes([p]).effort(Effort::Quick);
/// assert!(solver.zero(&form).found().is_some());
/// # Ok::<(), isotrope_quadric::FormError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Solver {
    pub(crate) seed: u64,
    pub(crate) factorizer: Factorizer,
}

impl Solver {
    /// Seed 0, no known primes, and [`Effort::Standard`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the seed of the random choices.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.seed = seed;
        self
    }

    /// Adds numbers that may help to factor. They are checked, so a wrong one does no harm.
    #[must_use]
    pub fn primes(mut self, primes: impl IntoIterator<Item = Natural>) -> Self {
        self.factorizer = self.factorizer.hints(primes);
        self
    }

    /// Sets how hard to try where a number must be factored.
    #[must_use]
    pub fn effort(mut self, effort: Effort) -> Self {
        self.factorizer = self.factorizer.effort(effort);
        self
    }

    /// A factorizer with the known primes and little effort, for numbers that can be drawn again.
    pub fn quick_factorizer(&self) -> Factorizer {
        self.factorizer.clone().effort(Effort::Quick)
    }
}

/// What a search for a `T` came to.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Outcome<T> {
    /// It exists, and has been checked against the form.
    Found(T),
    /// It does not exist.
    Impossible(Obstruction),
    /// Nothing is known.
    Undecided(Unfactored),
}

impl<T> Outcome<T> {
    /// What was found, if anything.
    pub fn found(self) -> Option<T> {
        match self {
            Self::Found(found) => Some(found),
            _ => None,
        }
    }

    /// Transforms what was found.
    pub fn map<U>(self, f: impl FnOnce(T) -> U) -> Outcome<U> {
        match self {
            Self::Found(found) => Outcome::Found(f(found)),
            Self::Impossible(obstruction) => Outcome::Impossible(obstruction),
            Self::Undecided(unfactored) => Outcome::Undecided(unfactored),
        }
    }
}

/// A number had to be factored, and the effort or the time ran out.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("could not factor {cofactor}")]
pub struct Unfactored {
    cofactor: Natural,
}

impl Unfactored {
    /// The part that is left. Its factors, given to [`Solver::primes`], settle the matter.
    pub fn cofactor(&self) -> &Natural {
        &self.cofactor
    }
}

/// 2 and the primes that divide `number`, ascending.
pub(crate) fn primes_of_twice(
    factorizer: &Factorizer,
    number: &Natural,
) -> Result<Vec<Prime>, Unfactored> {
    let factors = factorizer.factor(&(number << 1u32));
    if factors.is_complete() {
        Ok(factors.primes().iter().map(|(prime, _)| prime.clone()).collect())
    } else {
        Err(Unfactored { cofactor: factors.cofactor().clone() })
    }
}
