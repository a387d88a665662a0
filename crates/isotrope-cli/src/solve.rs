//! `isotrope solve`, and the solver's set-up, which `batch` shares.

use std::panic::{AssertUnwindSafe, catch_unwind};

use isotrope::{Answer, Control, Effort, Method, Options, Problem, Undecided};
use isotrope_text::report;

use crate::Status;
use crate::args::{self, Format};
use crate::io::{self, Failure};
use crate::watch::{Log, Progress};

pub(crate) fn run(args: &args::Solve) -> Result<Status, Failure> {
    let input = io::read_problem(&args.sources.files, &args.sources.equations)?;
    limit_threads(&args.solver)?;
    let progress = Progress::start();
    let answer = answer(input.problem(), &args.solver, progress.as_ref(), "");
    drop(progress);
    io::print(&report::answer(
        &input,
        &answer,
        if args.json { Format::Json } else { args.format }.into(),
    ))?;
    Ok(match answer {
        Answer::Point(_) | Answer::AffinePoint(_) => Status::Yes,
        Answer::Insoluble(_) => Status::No,
        _ => Status::Undecided,
    })
}

/// Sizes the solver's pool. By default it is made only if a long problem needs it, and a pool of
/// one is this thread.
pub(crate) fn limit_threads(args: &args::Solver) -> Result<(), Failure> {
    let Some(threads) = args.threads else { return Ok(()) };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
    let pool = if threads == 1 { pool.use_current_thread() } else { pool };
    pool.build_global().map_err(|e| Failure::new(format!("cannot start {threads} threads: {e}")))
}

/// Solves one problem; the time limit starts now. Lines of `-v` begin with `label`.
pub(crate) fn answer(
    problem: &Problem,
    args: &args::Solver,
    progress: Option<&Progress>,
    label: &str,
) -> Answer {
    let log = args.verbose.then(|| Log::start(label, progress));
    let mut control = Control::new();
    if log.is_some() || progress.is_some() {
        let (log, display) = (log.clone(), progress.map(Progress::display));
        control = control.observer(move |event| {
            log.iter().for_each(|log| log.observe(event));
            display.iter().for_each(|display| display.observe(event));
        });
    }
    let options = options(args, control);
    let answer = survive(|| isotrope::solve(problem, &options));
    if let Some(log) = log {
        log.finish();
    }
    answer
}

fn options(args: &args::Solver, control: Control) -> Options {
    let method = match args.method {
        args::Method::Auto => Method::Auto,
        args::Method::Paper => Method::Paper,
    };
    let options = Options::new().method(method).small(args.small).seed(args.seed);
    let options = options.primes(args.primes.iter().cloned());
    match args.timeout {
        Some(limit) => options.effort(Effort::Unlimited).control(control.timeout(limit)),
        None => options.control(control),
    }
}

/// A fault in the solver leaves its problem undecided, and the rest of a batch unharmed.
fn survive(solve: impl FnOnce() -> Answer) -> Answer {
    catch_unwind(AssertUnwindSafe(solve)).unwrap_or_else(|_| {
        Answer::Undecided(Undecided::new("the solver failed on an internal error, which is a bug"))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_undecided_answer() {
        let answer = survive(|| panic!("a fault"));
        assert!(matches!(answer, Answer::Undecided(why) if why.reason().contains("bug")));
    }
}
