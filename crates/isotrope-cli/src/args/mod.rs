//! The command line.

mod groups;
mod number;
mod values;

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use isotrope::Part;
use isotrope_text::limits;

use self::groups::{AnyFormat, TextOrJson, Wishes};
pub(crate) use self::groups::{Limits, Solver, Sources};
pub(crate) use self::values::PlaceName;

/// Finds a rational or integer solution of one or two quadratic equations, or proves that there is none.
#[derive(Parser)]
#[command(
    name = "isotrope",
    version,
    after_help = "\
Examples:
  isotrope solve -e 'x^2 + y^2 = 13'
  isotrope random --variables 13 --bits 32 > pair.json
  isotrope solve --json pair.json > answer.json
  isotrope verify pair.json answer.json
  isotrope analyze pair.json --svg pencil.svg

A number in an option may be written as 2500, 2.5e3, 0x9c4 or 2^61-1.
Exit status 4, from any command, is an internal error."
)]
pub(crate) struct Program {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Solve one problem, given as equations or as symmetric matrices
    #[command(after_help = "\
Input is recognised by its content: equations, JSON, a matrix from PARI/GP, Sage, Magma, OSCAR,
SymPy, NumPy, Mathematica or LaTeX, or rows from a spreadsheet. A matrix M means x'Mx = 0.

Examples:
  isotrope solve -e 'x^2 + y^2 = 13'
  isotrope solve -e '[1,0,0; 0,1,0; 0,0,-3]'
  isotrope solve -e 'x^2 + y^2 = z^2' --positive --count 10
  isotrope solve -e 'x^2 - 61y^2 = 1' --integer --positive
  isotrope solve q0.csv q1.csv --format gp
  isotrope random --variables 13 --bits 100 | isotrope solve -v

Exit status: 0 a solution, 1 proved to have none of the kind asked for, 2 bad input, 3 undecided
or out of time.")]
    Solve(Solve),
    /// List every solution, or every one up to a height
    #[command(after_help = "\
The height of a solution is the largest of its coprime integer coordinates, a common denominator
included. For y^2 = g(x) it is the height of x. Without a height, a list is given only if it is
proved complete.

Examples:
  isotrope points -e 'x^2 + y^2 = z^2' --height 100 --positive
  isotrope points -e 'y^2 = x^3 - x'
  isotrope points -e 'x^2 + y^2 = 325' --integer
  isotrope points -e 'y^2 = x^3 + 17' --height 1e5
  isotrope points pair.json --height 1e12 --part 3/8 --json --summary > part-3.jsonl
  isotrope points pair.json --height 1e12 --part 3/8 --check part-3.jsonl

Exit status: 0 a complete list, 1 complete and empty, 2 bad input, 3 cut short, or
the solutions are not known to be finitely many.
With --check: 0 the summary is that of this search and the points hold, 1 otherwise.")]
    Points(Points),
    /// Give a formula for the solutions of one equation
    #[command(after_help = "\
Examples:
  isotrope parametrize -e 'x^2 + y^2 = 2'
  isotrope parametrize --integer -e 'x^2 - 61y^2 = 1' --format gp

Exit status: 0 a formula, 1 proved to have no solution, 2 bad input, 3 undecided.")]
    Parametrize(Parametrize),
    /// Decide solubility over the reals and the p-adic numbers
    #[command(after_help = "\
Examples:
  isotrope local -e 'x^2 + y^2 = 21'
  isotrope local pair.json --at 7 --precision 50

Exit status: 0 soluble, 1 insoluble at some place, 2 bad input, 3 unknown.")]
    Local(Local),
    /// Find a minimised, reduced model, and the way back
    #[command(after_help = "\
Example:
  isotrope reduce pair.json --json | isotrope points --height 1000")]
    Reduce(Reduce),
    /// Solve one JSON problem a line, and answer in the same order
    #[command(after_help = "\
Example:
  echo '{\"name\": \"a\", \"forms\": [[[1,0,0],[0,1,0],[0,0,-2]]]}' | isotrope batch --timeout 10

Exit status: 0 every line was answered, 2 some line was bad input and the rest were answered,
4 likewise, but some line met an internal error.")]
    Batch(Batch),
    /// Check a point or an obstruction, without searching
    #[command(after_help = "\
Examples:
  isotrope solve --json pair.json | isotrope verify pair.json -
  isotrope verify -e 'x^2 + y^2 = z^2' --point '3, 4, 5'

Exit status: 0 the answer holds, 1 it does not, 2 bad input.")]
    Verify(Verify),
    /// Show the invariants of one form, or the real pencil of two
    #[command(after_help = "\
Examples:
  isotrope analyze -e 'x^2 + y^2 - 3z^2'
  isotrope analyze pair.json --digits 30 --svg pencil.svg")]
    Analyze(Analyze),
    /// Write a random problem as one line of JSON
    #[command(after_help = "\
Example:
  isotrope random --variables 5 --bits 200 --forms 1 --seed 7")]
    Random(Random),
    /// Write a script that completes these commands in a shell
    #[command(after_help = "\
Example:
  source <(isotrope completions bash)")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub(crate) struct Solve {
    #[command(flatten)]
    pub(crate) sources: Sources,
    #[command(flatten)]
    pub(crate) output: AnyFormat,
    /// Write up to N different solutions
    #[arg(long, value_name = "N", value_parser = values::positive)]
    pub(crate) count: Option<u64>,
    #[command(flatten)]
    pub(crate) solver: Solver,
}

#[derive(Args)]
pub(crate) struct Points {
    #[command(flatten)]
    pub(crate) sources: Sources,
    /// The bound on the coprime integer coordinates, such as 5000, 2.5e9 or 10^9 [default: none]
    #[arg(long, value_name = "H", value_parser = values::positive)]
    pub(crate) height: Option<u64>,
    /// Only solutions in integers; a height then bounds each unknown's absolute value
    #[arg(long)]
    pub(crate) integer: bool,
    /// Search only part I of N; the parts are disjoint, and together complete
    #[arg(long, value_name = "I/N", value_parser = values::part, requires = "height")]
    pub(crate) part: Option<Part>,
    /// End a complete list in JSON with a line that says what the search covered
    #[arg(long, requires = "height")]
    pub(crate) summary: bool,
    /// Do not search, but check that LIST holds solutions and ends with the summary of this search
    #[arg(long, value_name = "LIST", conflicts_with = "summary", requires = "height")]
    pub(crate) check: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) wishes: Wishes,
    #[command(flatten)]
    pub(crate) output: AnyFormat,
    #[command(flatten)]
    pub(crate) limits: Limits,
}

#[derive(Args)]
pub(crate) struct Parametrize {
    #[command(flatten)]
    pub(crate) sources: Sources,
    /// Describe every integer solution, in two unknowns
    #[arg(long)]
    pub(crate) integer: bool,
    #[command(flatten)]
    pub(crate) output: AnyFormat,
    #[command(flatten)]
    pub(crate) limits: Limits,
}

#[derive(Args)]
pub(crate) struct Local {
    #[command(flatten)]
    pub(crate) sources: Sources,
    /// Give a point at one place: a prime, or `real`
    #[arg(long, value_name = "PRIME", value_parser = values::place)]
    pub(crate) at: Option<PlaceName>,
    /// That point is right modulo PRIME^N [default and least: 10], or to N bits [default: 64]
    #[arg(long, value_name = "N", requires = "at")]
    #[arg(value_parser = values::within::<u32>(1..=1_000_000))]
    pub(crate) precision: Option<u32>,
    #[command(flatten)]
    pub(crate) output: TextOrJson,
    #[command(flatten)]
    pub(crate) limits: Limits,
}

#[derive(Args)]
pub(crate) struct Reduce {
    #[command(flatten)]
    pub(crate) sources: Sources,
    #[command(flatten)]
    pub(crate) output: TextOrJson,
    #[command(flatten)]
    pub(crate) limits: Limits,
}

#[derive(Args)]
pub(crate) struct Batch {
    /// The problems; `-` is standard input
    #[arg(default_value = "-")]
    pub(crate) file: PathBuf,
    /// Answers are JSON with or without it.
    #[arg(long, hide = true)]
    json: bool,
    #[command(flatten)]
    pub(crate) solver: Solver,
}

#[derive(Args)]
pub(crate) struct Verify {
    /// The problem's files, unless -e gives it; then the answer's, unless --point does. `-` is
    /// standard input
    #[arg(value_name = "FILE")]
    pub(crate) files: Vec<PathBuf>,
    /// An equation or a matrix; repeat it for more
    #[arg(short, long = "equation", value_name = "EQUATION", allow_hyphen_values = true)]
    pub(crate) equations: Vec<String>,
    /// The notation of the problem, as for `solve`
    #[arg(long, value_name = "DIALECT")]
    pub(crate) from: Option<isotrope_text::Dialect>,
    /// The point itself, such as '3, 4, 5' or 'x=3, y=4, z=5'
    #[arg(long, allow_hyphen_values = true)]
    pub(crate) point: Option<String>,
}

#[derive(Args)]
pub(crate) struct Analyze {
    #[command(flatten)]
    pub(crate) sources: Sources,
    #[command(flatten)]
    pub(crate) output: TextOrJson,
    /// Draw the signature along the pencil of a pair
    #[arg(long, value_name = "OUT")]
    pub(crate) svg: Option<PathBuf>,
    /// Decimal places in roots and in the real point, up to 100000
    #[arg(long, value_name = "N", default_value_t = 10)]
    #[arg(value_parser = values::within::<u32>(0..=100_000))]
    pub(crate) digits: u32,
    #[command(flatten)]
    pub(crate) limits: Limits,
}

#[derive(Args)]
pub(crate) struct Random {
    /// The size of the matrices
    #[arg(long, value_name = "N")]
    #[arg(value_parser = values::within::<u16>(1..=limits::VARIABLES as u64))]
    pub(crate) variables: u16,
    /// Entries are below 2^B in absolute value
    #[arg(long, value_name = "B")]
    #[arg(value_parser = values::within::<u32>(1..=3 * limits::DIGITS as u64))]
    pub(crate) bits: u32,
    /// One form or two
    #[arg(long, value_name = "1|2", default_value_t = 2)]
    #[arg(value_parser = values::within::<u8>(1..=2))]
    pub(crate) forms: u8,
    /// Another seed gives another problem
    #[arg(long, value_name = "N", default_value_t = 0, value_parser = values::seed)]
    pub(crate) seed: u64,
}
