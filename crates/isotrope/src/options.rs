//! How to solve.

use isotrope_arith::{Cancelled, Control, Effort};
use isotrope_quadric::Solver;
use malachite::Natural;

/// The route to a common zero of two forms.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The fastest that applies, with the paper's as the last resort.
    #[default]
    Auto,
    /// Algorithm 17 of Quertier's paper alone. A pair with real points is undecided unless it is
    /// smooth and has 13 or more variables. One form is solved as usual.
    Paper,
}

/// What is asked of every coordinate of a solution.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Coordinates {
    /// Nothing.
    #[default]
    Any,
    /// That it is not zero.
    Nonzero,
    /// That it is positive.
    Positive,
}

impl Coordinates {
    /// What every coordinate is to be, if they are also to be `distinct` or not.
    pub(crate) fn in_words(self, distinct: bool) -> &'static str {
        match (self, distinct) {
            (Self::Positive, false) => "positive",
            (Self::Positive, true) => "positive and different",
            (Self::Nonzero, false) => "nonzero",
            (Self::Nonzero, true) => "nonzero and different in absolute value",
            (Self::Any, false) => "as asked",
            (Self::Any, true) => "different in absolute value",
        }
    }
}

/// The options of [`solve`](crate::solve). Unless it is cancelled, the answer depends on these and
/// on the forms up to scaling, and not on the thread count or the processor.
///
/// ```
/// use std::time::Duration;
/// use isotrope::{Control, Method, Options};
///
/// let control = Control::new().timeout(Duration::from_secs(60));
/// let options = Options::new().seed(7).method(Method::Auto).small(true).control(control.clone());
/// // Another thread may now call `control.cancel()`.
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(crate) seed: u64,
    pub(crate) method: Method,
    pub(crate) small: bool,
    pub(crate) coordinates: Coordinates,
    pub(crate) distinct: bool,
    pub(crate) height: Option<u64>,
    pub(crate) solver: Solver,
    pub(crate) integer_solver: isotrope_integer::Solver,
    pub(crate) control: Option<Control>,
}

impl Options {
    /// Seed 0, [`Method::Auto`] and [`Effort::Standard`].
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the seed of the random choices.
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        let integer_solver = self.integer_solver.seed(seed);
        Self { seed, solver: self.solver.seed(seed), integer_solver, ..self }
    }

    /// Sets the route.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Whether to spend some seconds on a shorter point.
    #[must_use]
    pub fn small(self, small: bool) -> Self {
        Self { small, ..self }
    }

    /// Asks for a solution whose coordinates are all nonzero, or all positive. If only other
    /// solutions are found, the answer is [`Unwanted`](crate::Unwanted) or undecided.
    #[must_use]
    pub fn coordinates(self, coordinates: Coordinates) -> Self {
        Self { coordinates, ..self }
    }

    /// Asks for a solution in which no two coordinates have the same absolute value. If only other
    /// solutions are found, the answer is [`Unwanted`](crate::Unwanted) or undecided.
    #[must_use]
    pub fn distinct(self, distinct: bool) -> Self {
        Self { distinct, ..self }
    }

    /// Sets how far to search for a point of a pair in four to eight variables: the bound on the
    /// coordinates in its reduced model. Without it a curve may be searched beyond the default, where
    /// sieving it is slow or unsure. With `u64::MAX` the search goes on until it is cancelled.
    #[must_use]
    pub fn height(self, height: u64) -> Self {
        Self { height: Some(height), ..self }
    }

    /// Adds numbers that may help to factor. They are checked, so a wrong one does no harm.
    #[must_use]
    pub fn primes(self, primes: impl IntoIterator<Item = Natural>) -> Self {
        let primes: Vec<_> = primes.into_iter().collect();
        let integer_solver = self.integer_solver.primes(primes.clone());
        Self { solver: self.solver.primes(primes), integer_solver, ..self }
    }

    /// Sets how hard to try where the mathematics forces a factoring.
    #[must_use]
    pub fn effort(self, effort: Effort) -> Self {
        let integer_solver = self.integer_solver.effort(effort);
        Self { solver: self.solver.effort(effort), integer_solver, ..self }
    }

    /// Lifts the default bounds on factoring and on the search's [`height`](Self::height), for a
    /// caller whose [`control`](Self::control) has a deadline instead. A height that is set stays.
    #[must_use]
    pub fn until_cancelled(self) -> Self {
        let height = self.height.unwrap_or(u64::MAX);
        self.effort(Effort::Unlimited).height(height)
    }

    /// Sets the handle that can cancel the work, and whose observer follows it. A handle that is
    /// already in charge of the calling thread can cancel it too.
    ///
    /// Cancellation unwinds inside the solver, so under `panic = "abort"` it has no effect.
    #[must_use]
    pub fn control(self, control: Control) -> Self {
        Self { control: Some(control), ..self }
    }

    /// The same options, with nothing asked of the coordinates.
    pub(crate) fn without_wish(&self) -> Self {
        self.clone().coordinates(Coordinates::Any).distinct(false)
    }

    /// The height, unless none was set or the search is to go on until it is cancelled.
    pub(crate) fn finite_height(&self) -> Option<u64> {
        self.height.filter(|&height| height < u64::MAX)
    }

    /// Whether anything is asked of the coordinates.
    pub(crate) fn has_wish(&self) -> bool {
        self.coordinates != Coordinates::Any || self.distinct
    }

    /// What every coordinate is to be, if anything is asked.
    pub(crate) fn wish_in_words(&self) -> &'static str {
        self.coordinates.in_words(self.distinct)
    }

    /// Runs `work` under our handle and the caller's.
    pub(crate) fn controlled<T>(&self, work: impl FnOnce() -> T) -> Result<T, Cancelled> {
        self.control.clone().map_or_else(Control::current, Control::within_current).run(work)
    }
}
