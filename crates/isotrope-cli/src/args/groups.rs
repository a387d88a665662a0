//! The options that several commands share.

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, ValueEnum};
use isotrope::{Control, Coordinates, Natural, Options};
use isotrope_text::Dialect;
use isotrope_text::report::Notation;

use super::values;

#[derive(Args, Clone)]
pub(crate) struct Sources {
    /// Files with all the equations, or some each; `-`, or no input at all, reads standard input
    #[arg(value_name = "FILE")]
    pub(crate) files: Vec<PathBuf>,
    /// An equation or a matrix; repeat it for more
    #[arg(short, long = "equation", value_name = "EQUATION", allow_hyphen_values = true)]
    pub(crate) equations: Vec<String>,
    /// The notation of the input, if it is not to be guessed: plain, latex, gp, sage, python, magma,
    /// mathematica, maple, maxima, singular, macaulay2, julia, matlab or gap
    #[arg(long, value_name = "DIALECT")]
    pub(crate) from: Option<Dialect>,
}

#[derive(Args)]
pub(crate) struct AnyFormat {
    /// How to write the answer
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// The same as `--format json`
    #[arg(long, conflicts_with = "format")]
    json: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Text,
    Json,
    Gp,
    Sage,
    Magma,
    Latex,
}

impl AnyFormat {
    pub(crate) fn notation(&self) -> Notation {
        match if self.json { Format::Json } else { self.format } {
            Format::Text => Notation::Text,
            Format::Json => Notation::Json,
            Format::Gp => Notation::Gp,
            Format::Sage => Notation::Sage,
            Format::Magma => Notation::Magma,
            Format::Latex => Notation::Latex,
        }
    }
}

#[derive(Args)]
pub(crate) struct TextOrJson {
    /// Write JSON
    #[arg(long)]
    json: bool,
}

impl TextOrJson {
    pub(crate) fn notation(&self) -> Notation {
        if self.json { Notation::Json } else { Notation::Text }
    }
}

/// What is asked of the coordinates.
#[derive(Args)]
pub(crate) struct Wishes {
    /// Only solutions in which no coordinate is zero
    #[arg(long)]
    nonzero: bool,
    /// Only solutions in which every coordinate is positive
    #[arg(long)]
    positive: bool,
    /// Only solutions in which no two coordinates have the same absolute value
    #[arg(long)]
    distinct: bool,
}

impl Wishes {
    pub(crate) fn applied_to(&self, options: Options) -> Options {
        let coordinates = match self {
            Self { positive: true, .. } => Coordinates::Positive,
            Self { nonzero: true, .. } => Coordinates::Nonzero,
            _ => Coordinates::Any,
        };
        options.coordinates(coordinates).distinct(self.distinct)
    }

    /// The flags that were given.
    pub(crate) fn names(&self) -> Vec<&'static str> {
        let flags =
            [("nonzero", self.nonzero), ("positive", self.positive), ("distinct", self.distinct)];
        flags.into_iter().filter(|(_, is_given)| *is_given).map(|(name, _)| name).collect()
    }
}

#[derive(Args)]
#[command(next_help_heading = "Solver options")]
pub(crate) struct Solver {
    /// Solve in integers; that changes nothing if every equation is homogeneous
    #[arg(long)]
    pub(crate) integer: bool,
    #[command(flatten)]
    wishes: Wishes,
    /// How far to search for a pair in 4 to 8 variables, in its reduced model [default: a few
    /// seconds' worth, or until --timeout]
    #[arg(long, value_name = "H", value_parser = values::positive)]
    height: Option<u64>,
    /// `auto` takes the fastest route; `paper` takes only Quertier's
    #[arg(long, value_enum, default_value_t = Method::Auto)]
    method: Method,
    /// Spend more time looking for a very small solution
    #[arg(long)]
    small: bool,
    /// Another seed gives another solution
    #[arg(long, value_name = "N", default_value_t = 0, value_parser = values::seed)]
    seed: u64,
    #[command(flatten)]
    pub(crate) limits: Limits,
}

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    Auto,
    Paper,
}

impl Solver {
    pub(crate) fn applied_to(&self, options: Options) -> Options {
        let method = match self.method {
            Method::Auto => isotrope::Method::Auto,
            Method::Paper => isotrope::Method::Paper,
        };
        let options = options.method(method).small(self.small).seed(self.seed);
        let options = self.wishes.applied_to(options);
        match self.height {
            Some(height) => options.height(height),
            None => options,
        }
    }

    /// Whether even a small problem may take a while.
    pub(crate) fn is_demanding(&self) -> bool {
        self.small || !self.wishes.names().is_empty()
    }
}

#[derive(Args)]
#[command(next_help_heading = "Time and threads")]
pub(crate) struct Limits {
    /// Give up on a problem after this long, reading included; until then, search and factor on
    #[arg(long, value_name = "SECONDS", value_parser = values::seconds, allow_negative_numbers = true)]
    pub(crate) timeout: Option<Duration>,
    /// From 1 to 1024; the answer does not depend on it [default: every core]
    #[arg(long, value_name = "N", value_parser = values::within::<u16>(1..=1024))]
    pub(crate) threads: Option<u16>,
    /// Known factors, to spare a factoring
    #[arg(long, value_name = "P,Q,...", value_delimiter = ',', value_parser = values::natural)]
    pub(crate) primes: Vec<Natural>,
    /// Tell the route, and each stage's size and time
    #[arg(short, long)]
    pub(crate) verbose: bool,
}

impl Limits {
    /// A handle whose time starts now.
    pub(crate) fn deadline(&self) -> Control {
        self.timeout.map_or_else(Control::new, |limit| Control::new().timeout(limit))
    }

    /// The options for work under `control`, which holds the [`deadline`](Self::deadline).
    pub(crate) fn options(&self, control: Control) -> Options {
        let options = Options::new().primes(self.primes.iter().cloned()).control(control);
        if self.timeout.is_some() { options.until_cancelled() } else { options }
    }
}
