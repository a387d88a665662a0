//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum, value_parser};
use isotrope::Natural;
use isotrope_text::limits;
use isotrope_text::report::Notation;

/// Finds a rational solution of one or two quadratic equations, or proves that there is none.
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
  isotrope analyze pair.json --svg pencil.svg"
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
  isotrope solve q0.csv q1.csv --format gp
  isotrope random --variables 13 --bits 100 | isotrope solve -v

Exit status: 0 a solution, 1 proved to have none, 2 bad input, 3 undecided or out of time.")]
    Solve(Solve),
    /// Solve one JSON problem a line, and answer in the same order
    #[command(after_help = "\
Example:
  echo '{\"name\": \"a\", \"forms\": [[[1,0,0],[0,1,0],[0,0,-2]]]}' | isotrope batch --timeout 10

Exit status: 0 every line was answered, 2 some line was bad input and the rest were answered.")]
    Batch(Batch),
    /// Check a point or an obstruction, without searching
    #[command(after_help = "\
Example:
  isotrope solve --json pair.json | isotrope verify pair.json -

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
pub(crate) struct Sources {
    /// Files with both forms, or one each; `-`, or no input at all, reads standard input
    #[arg(value_name = "FILE")]
    pub(crate) files: Vec<PathBuf>,
    /// An equation or a matrix; repeat it for a pair
    #[arg(short, long = "equation", value_name = "EQUATION", allow_hyphen_values = true)]
    pub(crate) equations: Vec<String>,
}

#[derive(Args)]
pub(crate) struct Solve {
    #[command(flatten)]
    pub(crate) sources: Sources,
    /// How to write the answer
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub(crate) format: Format,
    /// The same as `--format json`
    #[arg(long, conflicts_with = "format")]
    pub(crate) json: bool,
    #[command(flatten)]
    pub(crate) solver: Solver,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Format {
    Text,
    Json,
    Gp,
    Sage,
    Magma,
    Latex,
}

impl From<Format> for Notation {
    fn from(format: Format) -> Self {
        match format {
            Format::Text => Self::Text,
            Format::Json => Self::Json,
            Format::Gp => Self::Gp,
            Format::Sage => Self::Sage,
            Format::Magma => Self::Magma,
            Format::Latex => Self::Latex,
        }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Solver options")]
pub(crate) struct Solver {
    /// `auto` takes the fastest route; `paper` takes only Quertier's
    #[arg(long, value_enum, default_value_t = Method::Auto)]
    pub(crate) method: Method,
    /// Spend more time looking for a very small solution
    #[arg(long)]
    pub(crate) small: bool,
    /// Another seed gives another solution
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(crate) seed: u64,
    /// From 1 to 1024; the answer does not depend on it [default: every core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,
    /// Give up on a problem after this long, and let factoring use all of it
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub(crate) timeout: Option<Duration>,
    /// Known factors of a determinant, to spare factoring it
    #[arg(long, value_name = "P,Q,...", value_delimiter = ',', value_parser = natural)]
    pub(crate) primes: Vec<Natural>,
    /// Tell the route, and each stage's size and time
    #[arg(short, long)]
    pub(crate) verbose: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Method {
    Auto,
    Paper,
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
    /// The problem, in any spelling: one file, or one for each form
    #[arg(required = true, num_args = 1..=2)]
    pub(crate) problem: Vec<PathBuf>,
    /// The answer, from `solve --json`; `-` is standard input
    pub(crate) answer: PathBuf,
}

#[derive(Args)]
pub(crate) struct Analyze {
    #[command(flatten)]
    pub(crate) sources: Sources,
    /// Write JSON
    #[arg(long)]
    pub(crate) json: bool,
    /// Draw the signature along the pencil of a pair
    #[arg(long, value_name = "OUT")]
    pub(crate) svg: Option<PathBuf>,
    /// Decimal places in roots and in the real point, up to 100000
    #[arg(long, value_name = "N", default_value_t = 10)]
    #[arg(value_parser = value_parser!(u32).range(..=100_000))]
    pub(crate) digits: u32,
    /// Give up after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    pub(crate) timeout: Option<Duration>,
    /// Known factors of the determinant of one form
    #[arg(long, value_name = "P,Q,...", value_delimiter = ',', value_parser = natural)]
    pub(crate) primes: Vec<Natural>,
}

#[derive(Args)]
pub(crate) struct Random {
    /// The size of the matrices
    #[arg(long, value_name = "N")]
    #[arg(value_parser = value_parser!(u16).range(1..=limits::VARIABLES as i64))]
    pub(crate) variables: u16,
    /// Entries are below 2^B in absolute value
    #[arg(long, value_name = "B")]
    #[arg(value_parser = value_parser!(u32).range(1..=3 * limits::DIGITS as i64))]
    pub(crate) bits: u32,
    /// One form or two
    #[arg(long, value_name = "1|2", default_value_t = 2)]
    #[arg(value_parser = value_parser!(u8).range(1..=2))]
    pub(crate) forms: u8,
    /// Another seed gives another problem
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(crate) seed: u64,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| *seconds > 0.0 && *seconds <= 1e9);
    seconds.map(Duration::from_secs_f64).ok_or("expected seconds, above 0 and at most 1e9")
}

fn natural(text: &str) -> Result<Natural, &'static str> {
    let digits = Some(text.trim()).filter(|text| text.bytes().all(|b| b.is_ascii_digit()));
    digits.and_then(|digits| digits.parse().ok()).ok_or("expected whole numbers between commas")
}
