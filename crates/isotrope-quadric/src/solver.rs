//! The solver's options and outcomes.

use std::fmt;

use isotrope_arith::control::checkpoint;
use isotrope_arith::{Control, Effort, Factorizer, Prime};
use isotrope_matrix::Symmetric;
use malachite::Natural;
use malachite::base::num::basic::traits::One;
use malachite::base::num::logic::traits::SignificantBits;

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
    control: Option<Control>,
}

// A solver is never changed by a call, and its handle is made for being unwound through.
impl std::panic::UnwindSafe for Solver {}
impl std::panic::RefUnwindSafe for Solver {}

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

    /// Sets the handle that can cancel the work, and whose observer follows it. A handle that is
    /// already in charge of the calling thread can cancel it too. Cancelled work is undecided, and
    /// says so through [`Unfactored::is_cancelled`]; nothing unwinds into the caller. Under
    /// `panic = "abort"` only factoring can be cancelled.
    ///
    /// ```
    /// use isotrope_quadric::{Control, Form, Outcome, Solver};
    ///
    /// let control = Control::new().timeout(std::time::Duration::from_secs(60));
    /// let solver = Solver::new().control(control.clone());
    /// control.cancel();
    /// let outcome = solver.zero(&Form::diagonal([1, 1, -13])?);
    /// assert!(matches!(outcome, Outcome::Undecided(why) if why.is_cancelled()));
    /// # Ok::<(), isotrope_quadric::FormError>(())
    /// ```
    #[must_use]
    pub fn control(mut self, control: Control) -> Self {
        self.control = Some(control);
        self
    }

    /// Runs `work` under our handle, if we have one, with a solver that has none.
    pub(crate) fn controlled<T>(
        &self,
        work: impl FnOnce(&Self) -> Result<T, Unfactored>,
    ) -> Result<T, Unfactored> {
        let Some(control) = self.control.clone().map(Control::within_current) else {
            return work(self);
        };
        let outcome = control.run(|| {
            checkpoint();
            work(&Self { control: None, ..self.clone() })
        });
        outcome.unwrap_or(Err(Unfactored {
            primes: Vec::new(),
            cofactor: Natural::ONE,
            is_cancelled: true,
        }))
    }

    /// As [`controlled`](Self::controlled), for work that has an outcome.
    pub(crate) fn controlled_outcome<T>(
        &self,
        work: impl FnOnce(&Self) -> Outcome<T>,
    ) -> Outcome<T> {
        self.controlled(|solver| Ok(work(solver))).unwrap_or_else(Outcome::Undecided)
    }

    /// The factorizer, with the known primes and the effort that were set.
    pub fn factorizer(&self) -> &Factorizer {
        &self.factorizer
    }

    /// A factorizer with the known primes and little effort, for numbers that can be drawn again.
    pub fn quick_factorizer(&self) -> Factorizer {
        self.factorizer.clone().effort(Effort::Quick)
    }

    /// Adds the diagonal entries to the hints: for a diagonal form they split the determinant.
    pub(crate) fn knowing_entries(&self, gram: &Symmetric) -> Self {
        let diagonal = (0..gram.size()).map(|i| gram[(i, i)].unsigned_abs_ref());
        self.clone().primes(diagonal.filter(|entry| entry.significant_bits() > 20).cloned())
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

/// A number had to be factored and the effort ran out, or the work was cancelled.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Unfactored {
    primes: Vec<Prime>,
    cofactor: Natural,
    is_cancelled: bool,
}

impl Unfactored {
    /// The part that is left. Its factors, given to [`Solver::primes`], settle the matter. It is 1
    /// if the work was cancelled while nothing was being factored.
    pub fn cofactor(&self) -> &Natural {
        &self.cofactor
    }

    /// The primes of the same number that were found, ascending.
    pub fn primes(&self) -> &[Prime] {
        &self.primes
    }

    /// Whether a [`Control`] stopped the work.
    pub fn is_cancelled(&self) -> bool {
        self.is_cancelled
    }
}

impl fmt::Display for Unfactored {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.cofactor == 1 {
            f.write_str("cancelled, or out of time")
        } else {
            write!(f, "could not factor {}", self.cofactor)
        }
    }
}

/// 2 and the primes that divide `number`, ascending.
pub(crate) fn primes_of_twice(
    factorizer: &Factorizer,
    number: &Natural,
) -> Result<Vec<Prime>, Unfactored> {
    let factors = factorizer.factor(&(number << 1u32));
    let primes = factors.primes().iter().map(|(prime, _)| prime.clone()).collect();
    if factors.is_complete() {
        Ok(primes)
    } else {
        let is_cancelled = Control::current().is_cancelled();
        Err(Unfactored { primes, cofactor: factors.cofactor().clone(), is_cancelled })
    }
}
