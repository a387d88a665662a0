//! The `isotrope` program, as a function. Results go to standard output, and everything else to
//! standard error. To solve from Rust, use the crate `isotrope`.

mod analyze;
mod args;
mod batch;
mod io;
mod job;
mod local;
mod parametrize;
mod points;
mod random;
mod reduce;
mod solve;
mod status;
mod summary;
mod verify;
mod watch;

use std::ffi::OsString;

use clap::{CommandFactory, Parser};

use crate::args::{Command, Program};
use crate::io::Failure;
use crate::status::{Bug, Status};

/// Runs the program on a command line that begins with its own name, and returns the exit status.
///
/// Call it once, as the whole of a process: it sizes the global thread pool, and may block signals
/// or exit.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let result = Bug::catch(|| perform(Program::parse_from(arguments).command));
    result.map_err(Failure::from).flatten().unwrap_or_else(Failure::report) as u8
}

fn perform(command: Command) -> Result<Status, Failure> {
    match command {
        Command::Solve(args) => solve::run(&args),
        Command::Points(args) => points::run(&args),
        Command::Parametrize(args) => parametrize::run(&args),
        Command::Local(args) => local::run(&args),
        Command::Reduce(args) => reduce::run(&args),
        Command::Batch(args) => batch::run(&args),
        Command::Verify(args) => verify::run(&args),
        Command::Analyze(args) => analyze::run(&args),
        Command::Random(args) => random::run(&args),
        Command::Completions { shell } => completions(shell),
    }
}

fn completions(shell: clap_complete::Shell) -> Result<Status, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Program::command(), "isotrope", &mut script);
    io::print(&String::from_utf8_lossy(&script))?;
    Ok(Status::Yes)
}
