//! `isotrope batch`.
//!
//! Every worker takes a line, solves it and hands the answer in, to be written in input order. The
//! main thread is one of them, so a batch with one thread starts no other worker. Workers are plain
//! threads, not tasks of the solver's pool, where one waiting for its own subtasks could pick up
//! another problem and overrun its time limit.

mod lines;
mod output;
mod signals;

use std::io::{IsTerminal, stdout};
use std::sync::{Mutex, PoisonError};
use std::thread;

use isotrope::{Answer, Cause, Control, Problem, Undecided, solve};
use isotrope_text::json::Request;

use self::lines::{Line, LineReader};
use self::output::Output;
use crate::io::Failure;
use crate::status::{Bug, Status};
use crate::watch::{Log, Progress};
use crate::{args, job};

/// As much as the main thread usually has.
const STACK_BYTES: usize = 8 << 20;

struct Batch<'a> {
    args: &'a args::Solver,
    lines: Mutex<LineReader<'a>>,
    output: Output,
    /// The highest that any line has called for.
    status: Mutex<Status>,
}

pub(crate) fn run(args: &args::Batch) -> Result<Status, Failure> {
    signals::defer();
    let lines = Mutex::new(LineReader::open(&args.file)?);
    job::limit_threads(&args.solver.limits)?;
    let cores = || thread::available_parallelism().map_or(1, usize::from);
    let workers = args.solver.limits.threads.map_or_else(cores, usize::from);
    // Answers on the terminal show the progress themselves.
    let is_quiet = stdout().is_terminal() || args.solver.limits.verbose;
    let progress = if is_quiet { None } else { Progress::start() };
    let output = Output::new(progress.as_ref().map(Progress::display));
    let batch = Batch { args: &args.solver, lines, output, status: Mutex::new(Status::Yes) };
    thread::scope(|scope| {
        for _ in 1..workers {
            // If the system refuses a thread, the others do its share.
            let builder = thread::Builder::new().stack_size(STACK_BYTES);
            let _ = builder.spawn_scoped(scope, || batch.work());
        }
        batch.work();
    });
    batch.lines.into_inner().expect("no worker panicked").finish()?;
    Ok(batch.status.into_inner().unwrap_or_else(PoisonError::into_inner))
}

impl Batch<'_> {
    fn work(&self) {
        let mut bytes = Vec::new();
        while let Some(line) = self.take(&mut bytes) {
            self.output.wait_for_room(line.index);
            self.output.put(line.index, self.reply(&line, &bytes));
        }
        self.output.flush();
    }

    /// Takes the next line. Whoever feeds it may be waiting for an answer, so those are written out
    /// before any wait.
    fn take(&self, bytes: &mut Vec<u8>) -> Option<Line> {
        if let Ok(mut lines) = self.lines.try_lock()
            && lines.is_ready()
        {
            return lines.next(bytes);
        }
        self.output.flush();
        self.lines.lock().ok()?.next(bytes)
    }

    /// A panic costs only its own line.
    fn reply(&self, line: &Line, bytes: &[u8]) -> String {
        let refuse = |request: &Request<'_>, status: Status, place: &str, message: &str| {
            let mut highest = self.status.lock().unwrap_or_else(PoisonError::into_inner);
            *highest = status.max(*highest);
            request.refuse(&format!("line {}{place}: {message}", line.number))
        };
        let nameless = || Request::read("");
        let text = match line.text(bytes) {
            Ok(text) => text,
            Err(why) => return refuse(&nameless(), Status::BadInput, "", why),
        };
        let deadline = self.args.limits.deadline();
        let request = match Bug::catch(|| deadline.run(|| Request::read(text))) {
            Ok(Ok(request)) if self.args.integer => request.in_integers(),
            Ok(Ok(request)) => request,
            Ok(Err(_)) => {
                let why = Undecided::new(format!("out of time while reading line {}", line.number));
                return nameless().reply(&Answer::Undecided(why.with_cause(Cause::Timeout)));
            }
            Err(Bug) => return refuse(&nameless(), Status::Bug, "", Bug::MESSAGE),
        };
        match request.problem() {
            Ok(problem) => Bug::catch(|| request.reply(&self.solve(problem, line, deadline)))
                .unwrap_or_else(|Bug| refuse(&request, Status::Bug, "", Bug::MESSAGE)),
            Err(error) => {
                let column = format!(", column {}", error.column().unwrap_or(1));
                refuse(&request, Status::BadInput, &column, error.message())
            }
        }
    }

    fn solve(&self, problem: &Problem, line: &Line, deadline: Control) -> Answer {
        if self.args.is_demanding() || !is_quick(problem) {
            self.output.flush();
        }
        let label = format!("line {}: ", line.number);
        let (control, log) = job::watched(deadline, &self.args.limits, None, &label);
        let answer = solve(problem, &self.args.applied_to(self.args.limits.options(control)));
        log.iter().for_each(Log::finish);
        answer
    }
}

/// Whether a problem is so small that earlier answers may wait for it, to share a system call.
fn is_quick(problem: &Problem) -> bool {
    // From five variables on, nothing is factored.
    let most_bits = if problem.variables() < 5 { 20 } else { 64 };
    !problem.is_in_integers()
        && matches!(problem.forms(), [form] if form.variables() <= 12 && form.gram().bits() <= most_bits)
}
