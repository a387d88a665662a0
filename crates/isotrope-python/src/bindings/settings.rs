//! The options of a call. Python has checked their ranges.

use std::sync::Arc;
use std::time::Duration;

use isotrope::{Control, Coordinates, Effort, Method, Natural, Options};
use malachite::base::num::logic::traits::SignificantBits;
use pyo3::exceptions::{PyTimeoutError, PyValueError};
use pyo3::prelude::*;

use super::call;
use super::input::Input;
use super::number::{Exact, Object};

/// The solver's options, and the limits on time and threads.
#[pyclass(frozen, module = "isotrope._native")]
pub(super) struct Settings {
    pub(super) options: Options,
    pub(super) primes: Vec<Natural>,
    pub(super) timeout: Option<Duration>,
    /// 0 for every core.
    pub(super) threads: usize,
}

#[pymethods]
impl Settings {
    #[new]
    #[expect(clippy::too_many_arguments, reason = "one for each option")]
    fn new(
        coordinates: &str,
        height: Option<u64>,
        method: &str,
        small: bool,
        seed: u64,
        primes: &Object<'_>,
        timeout: Option<f64>,
        threads: usize,
    ) -> PyResult<Self> {
        let coordinates = match coordinates {
            "positive" => Coordinates::Positive,
            "nonzero" => Coordinates::Nonzero,
            _ => Coordinates::Any,
        };
        let method = match method {
            "auto" => Method::Auto,
            "paper" => Method::Paper,
            _ => return Err(PyValueError::new_err("method must be 'auto' or 'paper'")),
        };
        let primes = Vec::<Natural>::from_python(primes)?;
        let mut options = Options::new().coordinates(coordinates).method(method).small(small);
        options = options.seed(seed).primes(primes.iter().cloned());
        // As in the program, a time limit takes the place of the default budgets.
        if timeout.is_some() {
            options = options.effort(Effort::Unlimited).height(u64::MAX);
        }
        if let Some(height) = height {
            options = options.height(height);
        }
        let timeout = timeout.map(|s| Duration::try_from_secs_f64(s).unwrap_or(Duration::MAX));
        Ok(Self { options, primes, timeout, threads })
    }
}

impl Settings {
    /// A handle whose time starts now.
    pub(super) fn deadline(&self) -> Control {
        self.timeout.map_or_else(Control::new, |limit| Control::new().timeout(limit))
    }

    /// Runs work on a problem, and on `more_bits` of other input. The options hold the deadline.
    pub(super) fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        input: &Input,
        more_bits: u64,
        work: impl Fn(&isotrope_text::Input, &Options) -> T + Send + Sync + 'static,
    ) -> PyResult<T> {
        let hints: u64 = self.primes.iter().map(SignificantBits::significant_bits).sum();
        let bits = (input.bits + hints).saturating_add(more_bits);
        let options = self.options.clone().control(self.deadline());
        let input = Arc::clone(&input.shared);
        call::run(py, bits, self.threads, move || work(&input, &options))
    }
}

pub(super) fn out_of_time() -> PyErr {
    PyTimeoutError::new_err("out of time")
}
