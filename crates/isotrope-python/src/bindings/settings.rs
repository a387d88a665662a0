//! The options of a call. Python has checked their ranges.

use std::sync::Arc;
use std::time::Duration;

use isotrope::{Control, Method, Natural, Options};
use malachite::base::num::logic::traits::SignificantBits;
use pyo3::exceptions::{PyTimeoutError, PyValueError};
use pyo3::prelude::*;

use super::answer::wish_called;
use super::call;
use super::input::Input;
use super::number::{Exact, Object};

/// The solver's options, and the limits on time and threads.
#[pyclass(frozen, module = "isotrope._native")]
pub(super) struct Settings {
    pub(super) options: Options,
    /// The size of the primes among the options, for [`call::run`].
    bits: u64,
    pub(super) timeout: Option<Duration>,
    /// 0 for every core.
    pub(super) threads: usize,
}

#[pymethods]
impl Settings {
    #[new]
    #[expect(clippy::too_many_arguments, reason = "one for each option")]
    fn new(
        coordinates: Option<&str>,
        distinct: bool,
        height: Option<u64>,
        method: &str,
        small: bool,
        seed: u64,
        primes: &Object<'_>,
        timeout: Option<f64>,
        threads: usize,
    ) -> PyResult<Self> {
        let coordinates = wish_called(coordinates)?;
        let method = match method {
            "auto" => Method::Auto,
            "paper" => Method::Paper,
            _ => return Err(PyValueError::new_err("method must be 'auto' or 'paper'")),
        };
        let primes = Vec::<Natural>::from_python(primes)?;
        let bits = primes.iter().map(SignificantBits::significant_bits).sum();
        let mut options = Options::new().coordinates(coordinates).distinct(distinct);
        options = options.method(method).small(small).seed(seed).primes(primes);
        if timeout.is_some() {
            options = options.until_cancelled();
        }
        if let Some(height) = height {
            options = options.height(height);
        }
        let timeout = timeout.map(|s| Duration::try_from_secs_f64(s).unwrap_or(Duration::MAX));
        Ok(Self { options, bits, timeout, threads })
    }
}

impl Settings {
    /// Runs work on a problem, and on `more_bits` of other input. The options hold the deadline.
    pub(super) fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        input: &Input,
        more_bits: u64,
        work: impl Fn(&isotrope_text::Input, &Options) -> T + Send + Sync + 'static,
    ) -> PyResult<T> {
        let bits = (input.bits + self.bits).saturating_add(more_bits);
        let deadline = self.timeout.map_or_else(Control::new, |time| Control::new().timeout(time));
        let options = self.options.clone().control(deadline);
        let input = Arc::clone(&input.shared);
        call::run(py, bits, self.threads, move || work(&input, &options))
    }
}

pub(super) fn out_of_time() -> PyErr {
    PyTimeoutError::new_err("out of time")
}
