//! Project chores, the same locally and in CI: `cargo xtask --help`.

mod check;
mod fuzz;
mod package;
mod python;
mod semver;
mod shell;
mod web;

use std::process::ExitCode;
use std::time::SystemTime;

use clap::Parser;

use crate::check::Need;
use crate::shell::{Result, cargo, run};

/// The chores of the isotrope workspace.
#[derive(Parser)]
#[command(name = "cargo xtask")]
enum Task {
    /// Formatting, lints, all tests and the documentation, in Rust, Python and TypeScript.
    Check {
        /// Whether a machine without Python fails.
        #[arg(long, value_enum, default_value_t = Need::Optional)]
        python: Need,
        /// Whether a machine without Node.js, Chromium or the WebAssembly target fails.
        #[arg(long, value_enum, default_value_t = Need::Optional)]
        web: Need,
    },
    /// The Python part of `check` alone.
    Python,
    /// Builds the web page into target/web.
    Web(web::Chore),
    /// Looks for changes that break the released API; needs cargo-semver-checks.
    Semver,
    /// The property tests for long, then many problems of every shape.
    Soak {
        /// Repeats an earlier run; by default a new seed is drawn and printed.
        #[arg(long)]
        seed: Option<u64>,
        /// The cases for each property test.
        #[arg(long, default_value_t = 2_000)]
        cases: u32,
        /// The problems, each solved plain and disguised.
        #[arg(long, default_value_t = 100_000)]
        problems: u64,
    },
    /// Compares answers with PARI's qfsolve, ellrank and qfbsolve, if gp is installed.
    Crosscheck,
    /// Races the solver for one form against PARI's qfsolve, if gp is installed.
    Compare,
    /// The criterion benchmarks.
    Bench {
        /// Saves the results as this baseline.
        #[arg(long, conflicts_with = "compare")]
        save: Option<String>,
        /// Compares the results with this baseline.
        #[arg(long)]
        compare: Option<String>,
        /// Runs only the benchmarks whose names match.
        filter: Option<String>,
    },
    /// Measures the tables of docs/performance.md.
    Figures,
    /// Measures what a call from Python costs beyond the same call in Rust.
    Overhead,
    /// Packages the crates and the Python package, and uses them from outside the checkout.
    Package {
        /// Only this; by default both.
        #[arg(value_enum)]
        only: Option<package::Product>,
    },
    /// Fuzzes the reader of problems, that of points, or the verifier; needs cargo-fuzz.
    Fuzz {
        #[arg(value_parser = ["read", "point", "verify"])]
        target: String,
        #[arg(long, default_value_t = 600)]
        seconds: u32,
    },
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::Check { python, web } => check::all(python, web),
        Task::Web(chore) => chore.run(),
        Task::Python => python::check(),
        Task::Semver => semver::check(),
        Task::Soak { seed, cases, problems } => {
            soak(seed.unwrap_or_else(fresh_seed), cases, problems)
        }
        Task::Crosscheck => tool("isotrope-tests --bin crosscheck", &[])
            .and_then(|()| tool("isotrope-tests --bin crosscheck_ranks", &[]))
            .and_then(|()| tool("isotrope-tests --bin crosscheck_integers", &[])),
        Task::Compare => tool("isotrope-benches --example compare", &[]),
        Task::Bench { save, compare, filter } => bench(save, compare, filter),
        Task::Figures => tool("isotrope-benches --example figures", &[]),
        Task::Overhead => python::overhead(),
        Task::Package { only } => package::check(only),
        Task::Fuzz { target, seconds } => fuzz::run_target(&target, seconds),
    };
    result
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn soak(seed: u64, cases: u32, problems: u64) -> Result {
    println!("soak seed: {seed}");
    check::tests(cargo, seed, cases)?;
    tool("isotrope-tests --bin soak", &[seed, problems])
}

fn fresh_seed() -> u64 {
    SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_micros() as u64)
}

/// Runs a program of the unpublished members, built for release.
fn tool(target: &str, arguments: &[u64]) -> Result {
    let mut command = cargo(&format!("run --release --package {target} --"));
    run(command.args(arguments.iter().map(u64::to_string)))
}

fn bench(save: Option<String>, compare: Option<String>, filter: Option<String>) -> Result {
    let baseline = [
        save.map(|name| format!("--save-baseline={name}")),
        compare.map(|name| format!("--baseline-lenient={name}")),
    ];
    run(cargo("bench --package isotrope-benches --bench * --")
        .args(baseline.into_iter().flatten())
        .args(filter))
}
