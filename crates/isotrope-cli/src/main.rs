//! The `isotrope` program. Results go to standard output, and everything else to standard error.

mod analyze;
mod args;
mod batch;
mod io;
mod random;
mod solve;
mod verify;
mod watch;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::args::{Command, Program};
use crate::io::Failure;

/// The exit status.
#[derive(Clone, Copy)]
enum Status {
    /// There is a point, the answer holds, or the job is done.
    Yes = 0,
    /// There is no point, or the answer does not hold.
    No = 1,
    BadInput = 2,
    Undecided = 3,
}

fn main() -> ExitCode {
    let result = match Program::parse().command {
        Command::Solve(args) => solve::run(&args),
        Command::Batch(args) => batch::run(&args),
        Command::Verify(args) => verify::run(&args),
        Command::Analyze(args) => analyze::run(&args),
        Command::Random(args) => random::run(&args),
        Command::Completions { shell } => completions(shell),
    };
    ExitCode::from(result.unwrap_or_else(Failure::report) as u8)
}

fn completions(shell: clap_complete::Shell) -> Result<Status, Failure> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Program::command(), "isotrope", &mut script);
    io::print(&String::from_utf8_lossy(&script))?;
    Ok(Status::Yes)
}
