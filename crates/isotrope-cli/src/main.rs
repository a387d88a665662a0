//! The `isotrope` program.

use std::process::ExitCode;

fn main() -> ExitCode {
    isotrope_cli::run(std::env::args_os()).into()
}
