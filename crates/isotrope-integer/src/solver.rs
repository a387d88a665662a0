//! The solver's options.

use isotrope_arith::{Effort, Factorizer};
use malachite::Natural;

use crate::ledger::Ledger;

/// Answers questions about a [`System`](crate::System). The same options and system always give
/// the same answer.
///
/// Long work can be stopped, and followed, by calling it inside [`Control::run`](crate::Control::run).
///
/// ```
/// use isotrope_integer::{Effort, Equation, Natural, Solver};
///
/// let p = (Natural::from(1u32) << 255u32) - Natural::from(19u32);
/// let circle = Equation::diagonal([1, 1], &p * &p * Natural::from(13u32));
/// let solver = Solver::new().seed(7).primes([p]).effort(Effort::Quick);
/// assert!(solver.solve(&circle.into()).found().is_some());
/// ```
#[derive(Clone, Debug, Default)]
pub struct Solver {
    pub(crate) seed: u64,
    pub(crate) rational: isotrope_quadric::Solver,
}

impl Solver {
    /// Seed 0, no known primes, and [`Effort::Standard`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the seed of the random choices.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, rational: self.rational.seed(seed) }
    }

    /// Adds numbers that may help to factor. They are checked, so a wrong one does no harm.
    #[must_use]
    pub fn primes(mut self, primes: impl IntoIterator<Item = Natural>) -> Self {
        self.rational = self.rational.primes(primes);
        self
    }

    /// Sets how hard to try where a number must be factored.
    #[must_use]
    pub fn effort(mut self, effort: Effort) -> Self {
        self.rational = self.rational.effort(effort);
        self
    }

    pub(crate) fn factorizer(&self) -> &Factorizer {
        self.rational.factorizer()
    }

    /// For numbers that can be drawn again.
    pub(crate) fn quick_factorizer(&self) -> Factorizer {
        self.rational.quick_factorizer()
    }

    pub(crate) fn ledger(&self) -> Ledger {
        Ledger::new(self.factorizer().clone())
    }
}
