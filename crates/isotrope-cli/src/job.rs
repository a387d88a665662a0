//! What the commands share: reading one problem and working on it, under one time limit.

use std::io::{IsTerminal, stdin};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use isotrope::{Answer, Control, Effort, Options, Undecided};
use isotrope_text::report::{self, Notation};
use isotrope_text::{Input, Source, json};

use crate::io::{self, Failure};
use crate::watch::{Forecast, Log, Progress};
use crate::{Status, args};

pub(crate) struct Job {
    pub(crate) input: Input,
    pub(crate) options: Options,
    pub(crate) control: Control,
    progress: Option<Progress>,
    log: Option<Log>,
}

impl Job {
    /// Reads the problem, and for a person says it back. `None`, after a message, if the time ran
    /// out first.
    pub(crate) fn start(
        sources: &args::Sources,
        limits: &args::Limits,
        notation: Notation,
    ) -> Result<Option<Self>, Failure> {
        limit_threads(limits)?;
        // The time that a person takes to paste is not ours.
        let typed = (sources.reads_stdin() && stdin().is_terminal()).then(|| io::sources(sources));
        let deadline = limits.deadline();
        let texts = match (typed, limits.timeout) {
            (Some(texts), _) => Some(texts?),
            (None, Some(limit)) => receive_within(sources.clone(), limit).transpose()?,
            (None, None) => Some(io::sources(sources)?),
        };
        let Some(input) = texts.and_then(|texts| deadline.run(|| io::parse(&texts)).ok()) else {
            let why = Undecided::new("out of time while reading the input");
            match notation {
                Notation::Json => {
                    io::print(&(json::write_answer(&Answer::Undecided(why), None) + "\n"))?
                }
                Notation::Text => io::print(&format!("Undecided: {why}.\n"))?,
                _ => io::tell(format_args!("Undecided: {why}.")),
            }
            return Ok(None);
        };
        let input = input?;
        if notation == Notation::Text {
            io::print(&report::problem(&input))?;
        }
        let progress = Progress::start();
        let (control, log) = watched(deadline, limits, progress.as_ref(), "");
        Ok(Some(Self { input, options: options(limits, &control), control, progress, log }))
    }

    /// Writes part of the result while the work goes on.
    pub(crate) fn print(&self, text: &str) -> Result<io::Reader, Failure> {
        match &self.progress {
            Some(progress) => progress.display().suspend(|| io::write(text)),
            None => io::write(text),
        }
    }

    /// Ends the work, and writes the rest of the result.
    pub(crate) fn finish(&mut self, text: &str, status: Status) -> Result<Status, Failure> {
        self.log.take().iter().for_each(Log::finish);
        self.progress = None;
        io::print(text).map(|()| status)
    }

    /// Ends a list. JSON has no place for the sentence, so it goes to standard error.
    pub(crate) fn finish_list(
        &mut self,
        closing: &str,
        sentence: Option<&str>,
        notation: Notation,
        status: Status,
    ) -> Result<Status, Failure> {
        self.finish(closing, status)?;
        sentence
            .filter(|_| notation == Notation::Json)
            .iter()
            .for_each(|s| io::tell(format_args!("note: {s}")));
        Ok(status)
    }
}

/// A pipe may stall for ever, so it is read on a thread that can be left behind.
fn receive_within(sources: args::Sources, limit: Duration) -> Option<Result<Vec<Source>, Failure>> {
    let (sender, receiver) = channel();
    let spawned = thread::Builder::new().spawn(move || sender.send(io::sources(&sources)).ok());
    match spawned.map(|_| receiver.recv_timeout(limit)) {
        Ok(Ok(texts)) => Some(texts),
        Ok(Err(RecvTimeoutError::Timeout)) => None,
        _ => Some(Err(Failure::new("cannot start a thread to read the input"))),
    }
}

/// Sizes the solver's pool. By default it is made only if a long problem needs it, and a pool of
/// one is this thread.
pub(crate) fn limit_threads(limits: &args::Limits) -> Result<(), Failure> {
    let Some(threads) = limits.threads else { return Ok(()) };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
    let pool = if threads == 1 { pool.use_current_thread() } else { pool };
    pool.build_global().map_err(|e| Failure::new(format!("cannot start {threads} threads: {e}")))
}

/// Adds the observers to a handle. Their lines begin with `label`.
pub(crate) fn watched(
    control: Control,
    limits: &args::Limits,
    progress: Option<&Progress>,
    label: &str,
) -> (Control, Option<Log>) {
    let display = progress.map(Progress::display);
    let log = limits.verbose.then(|| Log::start(label, display.clone()));
    let (forecast, told) = (Forecast::new(label, limits.timeout, display), log.clone());
    let control = control.observer(move |event| {
        told.iter().for_each(|log| log.observe(event));
        forecast.observe(event);
    });
    (control, log)
}

pub(crate) fn options(limits: &args::Limits, control: &Control) -> Options {
    let options = Options::new().primes(limits.primes.iter().cloned()).control(control.clone());
    if limits.timeout.is_some() { options.effort(Effort::Unlimited) } else { options }
}

/// A fault in the solver leaves its problem undecided, and the rest of a batch unharmed.
pub(crate) fn survive<T>(work: impl FnOnce() -> T) -> Result<T, Undecided> {
    catch_unwind(AssertUnwindSafe(work))
        .map_err(|_| Undecided::new("the solver failed on an internal error, which is a bug"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_undecided_answer() {
        assert!(survive(|| panic!("a fault")).is_err_and(|why| why.reason().contains("bug")));
    }
}
