//! What the commands share: reading one problem and working on it, under one time limit.

use std::io::{IsTerminal, stdin};
use std::panic::resume_unwind;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use isotrope::{Answer, Cause, Control, Options, Undecided};
use isotrope_text::report::{self, Notation};
use isotrope_text::{Input, Reader, json};

use crate::args;
use crate::io::{self, Failure};
use crate::status::{Bug, Status};
use crate::watch::{Forecast, Log, Progress};

/// Where a command solves.
#[derive(Clone, Copy)]
pub(crate) enum Domain {
    /// In integers if the input asks for them.
    AsRead,
    Integers,
    /// Over the rationals or their completions, whatever the input asks.
    Rationals,
}

impl Domain {
    pub(crate) fn of_flag(integer: bool) -> Self {
        if integer { Self::Integers } else { Self::AsRead }
    }

    fn applied_to(self, input: Input) -> Input {
        match self {
            Self::Integers => input.in_integers(true),
            Self::Rationals if input.problem().is_in_integers() => {
                io::tell("note: this command works over the rationals, not the integers");
                input.in_integers(false)
            }
            _ => input,
        }
    }
}

pub(crate) struct Job {
    pub(crate) input: Input,
    pub(crate) options: Options,
    pub(crate) control: Control,
    pub(crate) notation: Notation,
    progress: Option<Progress>,
    log: Option<Log>,
}

impl Job {
    /// Reads the problem and does `work` on it. After a panic, JSON output ends with an error.
    pub(crate) fn run(
        sources: &args::Sources,
        domain: Domain,
        limits: &args::Limits,
        notation: Notation,
        work: impl FnOnce(&mut Self) -> Result<Status, Failure>,
    ) -> Result<Status, Failure> {
        let outcome = Bug::catch(|| match Self::start(sources, domain, limits, notation)? {
            Some(mut job) => work(&mut job),
            None => Ok(Status::Undecided),
        });
        if outcome.is_err() && notation == Notation::Json {
            io::print(&(json::Request::read("").refuse(Bug::MESSAGE) + "\n")).ok();
        }
        outcome?
    }

    /// Reads the problem, and for a person says it back. `None`, after a message, if the time ran
    /// out first.
    fn start(
        sources: &args::Sources,
        domain: Domain,
        limits: &args::Limits,
        notation: Notation,
    ) -> Result<Option<Self>, Failure> {
        limit_threads(limits)?;
        // The time that a person takes to paste is not ours.
        let is_typed = io::reads_stdin(sources) && stdin().is_terminal();
        let typed = is_typed.then(|| io::sources(sources));
        let deadline = limits.deadline();
        let texts = match (typed, limits.timeout) {
            (Some(texts), _) => Some(texts?),
            (None, Some(limit)) => receive_within(sources.clone(), limit).transpose()?,
            (None, None) => Some(io::sources(sources)?),
        };
        let Some(input) = texts.and_then(|texts| deadline.run(|| io::parse(&texts)).ok()) else {
            let why =
                Undecided::new("out of time while reading the input").with_cause(Cause::Timeout);
            match notation {
                Notation::Json => {
                    io::print(&(json::write_answer(&Answer::Undecided(why), None) + "\n"))?
                }
                Notation::Text => io::print(&format!("Undecided: {why}.\n"))?,
                _ => io::tell(format_args!("Undecided: {why}.")),
            }
            return Ok(None);
        };
        let input = domain.applied_to(input?);
        if notation == Notation::Text {
            io::print(&report::problem(&input))?;
        }
        let progress = Progress::start();
        let (control, log) = watched(deadline, limits, progress.as_ref(), "");
        Ok(Some(Self {
            input,
            options: limits.options(control.clone()),
            control,
            notation,
            progress,
            log,
        }))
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

    /// Ends with one answer.
    pub(crate) fn conclude(&mut self, answer: &Answer) -> Result<Status, Failure> {
        let status = match answer {
            Answer::Point(_) | Answer::AffinePoint(_) => Status::Yes,
            Answer::Insoluble(_) | Answer::Unwanted(_) => Status::No,
            _ => Status::Undecided,
        };
        self.finish(&report::answer(&self.input, answer, self.notation), status)
    }

    /// Tells how a list ended, if it is in JSON, which has no place for that.
    pub(crate) fn note_ending(&self, sentence: &str) {
        if self.notation == Notation::Json {
            io::tell(format_args!("note: {sentence}"));
        }
    }
}

/// A pipe may stall for ever, so it is read on a thread that can be left behind.
fn receive_within(sources: args::Sources, limit: Duration) -> Option<Result<Reader, Failure>> {
    let (sender, receiver) = channel();
    let reader = thread::Builder::new().spawn(move || sender.send(io::sources(&sources)).ok());
    let Ok(reader) = reader else {
        return Some(Err(Failure::new("cannot start a thread to read the input")));
    };
    match receiver.recv_timeout(limit) {
        Ok(texts) => Some(texts),
        Err(RecvTimeoutError::Timeout) => None,
        Err(RecvTimeoutError::Disconnected) => {
            resume_unwind(reader.join().expect_err("it panicked"))
        }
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
