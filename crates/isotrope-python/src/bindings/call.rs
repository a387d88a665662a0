//! Running Rust from Python: without the GIL, open to Ctrl-C, and with panics as exceptions.

use std::sync::Arc;
use std::time::Duration;

use pyo3::exceptions::PyOSError;
use pyo3::import_exception;
use pyo3::prelude::*;

use crate::runner::{self, Job};

import_exception!(isotrope._errors, InternalError);

/// How often a waiting caller looks for signals.
const POLL: Duration = Duration::from_millis(50);

/// Work on more bits of input than this is seldom done in the runner's moment, and may go long
/// between two checkpoints. A conic with entries of 400 bits is below it.
const SHORT_BITS: u64 = 4096;

/// Runs work whose input has about so many bits. The work may be started twice.
pub(super) fn run<T: Send + 'static>(
    py: Python<'_>,
    bits: u64,
    threads: usize,
    work: impl Fn() -> T + Send + Sync + 'static,
) -> PyResult<T> {
    let work = Arc::new(work);
    if bits <= SHORT_BITS {
        let work = Arc::clone(&work);
        if let Some(outcome) = py.detach(|| runner::attempt(move || work())) {
            return outcome.map_err(internal_error);
        }
    }
    run_once(py, threads, move || work())
}

/// Runs work on other threads. If a signal's handler raises, the work is cancelled and left behind.
pub(super) fn run_once<T: Send + 'static>(
    py: Python<'_>,
    threads: usize,
    work: impl FnOnce() -> T + Send + 'static,
) -> PyResult<T> {
    let refused = |why| PyOSError::new_err(format!("cannot start threads: {why}"));
    let mut job = Job::start(threads, work).map_err(refused)?;
    loop {
        match py.detach(|| job.wait(POLL)) {
            Some(outcome) => return outcome.map_err(internal_error),
            None => py.check_signals()?,
        }
    }
}

pub(super) fn internal_error(cause: impl std::fmt::Display) -> PyErr {
    InternalError::new_err(format!("isotrope failed on an internal error, which is a bug: {cause}"))
}
