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
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use isotrope::{Answer, Problem, Undecided, solve};
use isotrope_text::json::Request;

use self::lines::{Line, Lines};
use self::output::Output;
use crate::io::Failure;
use crate::watch::{Log, Progress};
use crate::{Status, args, job};

/// As much as the main thread usually has.
const STACK_BYTES: usize = 8 << 20;

struct Batch<'a> {
    args: &'a args::Solver,
    lines: Mutex<Lines<'a>>,
    output: Output,
    has_bad_line: AtomicBool,
}

pub(crate) fn run(args: &args::Batch) -> Result<Status, Failure> {
    signals::defer();
    let lines = Mutex::new(Lines::open(&args.file)?);
    job::limit_threads(&args.solver.limits)?;
    let cores = || thread::available_parallelism().map_or(1, usize::from);
    let workers = args.solver.limits.threads.map_or_else(cores, usize::from);
    // Answers on the terminal show the progress themselves.
    let is_quiet = stdout().is_terminal() || args.solver.limits.verbose;
    let progress = if is_quiet { None } else { Progress::start() };
    let output = Output::new(progress.as_ref().map(Progress::display));
    let batch = Batch { args: &args.solver, lines, output, has_bad_line: AtomicBool::new(false) };
    thread::scope(|scope| {
        for _ in 1..workers {
            // If the system refuses a thread, the others do its share.
            let builder = thread::Builder::new().stack_size(STACK_BYTES);
            let _ = builder.spawn_scoped(scope, || batch.work());
        }
        batch.work();
    });
    batch.lines.into_inner().expect("no worker panicked").finish()?;
    Ok(if batch.has_bad_line.into_inner() { Status::BadInput } else { Status::Yes })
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

    fn reply(&self, line: &Line, bytes: &[u8]) -> String {
        let (text, deadline) = (line.text(bytes), self.args.limits.deadline());
        let Ok(request) = deadline.run(|| Request::read(text.unwrap_or_default())) else {
            let why = Undecided::new(format!("out of time while reading line {}", line.number));
            return Request::read("").reply(&Answer::Undecided(why));
        };
        let message = match (text, request.problem()) {
            (Ok(_), Ok(problem)) => {
                if self.args.is_demanding() || !is_quick(problem) {
                    self.output.flush();
                }
                let label = format!("line {}: ", line.number);
                let (control, log) = job::watched(deadline, &self.args.limits, None, &label);
                let options = self.args.applied_to(job::options(&self.args.limits, &control));
                let answer = job::survive(|| solve(problem, &options));
                log.iter().for_each(Log::finish);
                return request.reply(&answer.unwrap_or_else(Answer::Undecided));
            }
            (Ok(_), Err(error)) => {
                let column = error.column().unwrap_or(1);
                format!("line {}, column {column}: {}", line.number, error.message())
            }
            (Err(why), _) => format!("line {}: {why}", line.number),
        };
        self.has_bad_line.store(true, Ordering::Relaxed);
        request.refuse(&message)
    }
}

/// Whether a problem is so small that earlier answers may wait for it, to share a system call.
fn is_quick(problem: &Problem) -> bool {
    // From five variables on, nothing is factored.
    let most_bits = if problem.variables() < 5 { 20 } else { 64 };
    matches!(problem.forms(), [form] if form.variables() <= 12 && form.gram().bits() <= most_bits)
}
