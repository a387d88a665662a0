//! Solutions, one at a time.

use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use isotrope::{Answer, Cause, Control, Ending, Solutions, Undecided, solutions};
use pyo3::prelude::*;

use super::answer::coordinates;
use super::call;
use super::input::Input;
use super::number::{Exact, Object};
use super::settings::Settings;

/// How far the solutions have been followed. It holds no thread between steps, so it can be carried
/// through a fork.
#[pyclass(module = "isotrope._native")]
pub(super) struct Cursor {
    /// `None` once a step was abandoned, and took it along.
    solutions: Mutex<Option<Solutions>>,
    /// Only the time spent in steps counts.
    time_left: Duration,
    threads: usize,
}

impl Cursor {
    fn solutions(&mut self) -> &mut Option<Solutions> {
        self.solutions.get_mut().unwrap_or_else(PoisonError::into_inner)
    }
}

#[pymethods]
impl Cursor {
    #[new]
    fn new(input: &Input, settings: &Settings) -> Self {
        Self {
            solutions: Mutex::new(Some(solutions(input.shared.problem(), &settings.options))),
            time_left: settings.timeout.unwrap_or(Duration::MAX),
            threads: settings.threads,
        }
    }

    /// The next point, if there is one.
    fn advance<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        let Some(mut solutions) = self.solutions().take() else { return Ok(None) };
        let (start, deadline) = (Instant::now(), Control::new().timeout(self.time_left));
        let step = move || (deadline.within_current().adopt(|| solutions.next()), solutions);
        let (point, solutions) = call::run_once(py, self.threads, step)?;
        self.time_left = self.time_left.saturating_sub(start.elapsed());
        // If the point is lost to an interruption, the rest must not pass for all the others.
        let point = point.map(|point| coordinates(py, &point)).transpose()?;
        *self.solutions() = Some(solutions);
        Ok(point)
    }

    /// Once it has ended, why: `None` if it gave some points and there are provably no more.
    fn ending<'py>(&mut self, py: Python<'py>) -> PyResult<Object<'py>> {
        let answer = match self.solutions().as_ref().and_then(|s| Some((s.ending()?, s.refusal())))
        {
            Some((Ending::Exhausted, refusal)) => {
                refusal.filter(|refusal| !matches!(refusal, Answer::Undecided(_)))
            }
            Some((_, Some(refusal))) => Some(refusal),
            Some((Ending::Undecided(why), _)) => Some(Answer::Undecided(why.clone())),
            _ => {
                let why = Undecided::new("the search was interrupted").with_cause(Cause::Timeout);
                Some(Answer::Undecided(why))
            }
        };
        answer.to_python(py)
    }
}
