//! The page's form, as it was filled in.

use std::str::FromStr;

use isotrope::{Control, Coordinates, Natural, Options, Problem};
use isotrope_text::{Input, Reader, Source};
use serde::Deserialize;

use crate::remark::Remark;

/// Fields that are typed are text, so that no number is rounded on the way. An empty one is unset.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Question {
    text: String,
    /// The dialect.
    from: String,
    pub(crate) find: Task,
    over: Domain,
    nonzero: bool,
    positive: bool,
    distinct: bool,
    count: String,
    /// The bound on a list of all solutions.
    height: String,
    /// The bound on the search for a solution.
    search: String,
    primes: String,
    /// Whether to lift the default bounds on searching and factoring.
    persist: bool,
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Task {
    #[default]
    One,
    Several,
    All,
    Formula,
    Places,
    Analysis,
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Domain {
    #[default]
    Rationals,
    Integers,
}

const DEFAULT_COUNT: u64 = 10;

const ABOUT_RATIONALS: &str =
    "the places and the analysis are about the rationals, not the integers";
const TEXT_ASKS: &str = "the text asks for integers, so it is solved in integers";
const HOMOGENEOUS: &str = "every equation is homogeneous, so any multiple of a solution is one, and \
    integers and rationals come to the same";

impl Question {
    pub(crate) fn parse(json: &str) -> Result<Self, Remark> {
        serde_json::from_str(json).map_err(|why| Remark::unplaced(format!("not a question: {why}")))
    }

    /// The problem, and a note if the text and the form differ on where to solve it.
    pub(crate) fn read(&self) -> Result<(Input, Option<Remark>), Remark> {
        let mut reader = Reader::new().text(Source::new("", &self.text));
        if !self.from.is_empty() {
            reader = reader.dialect(self.from.parse().map_err(|why| Remark::of(&why))?);
        }
        let input = reader.read().map_err(|why| Remark::of(&why))?;
        let (in_integers, note) = self.domain_of(input.problem());
        Ok((input.in_integers(in_integers), note.map(Remark::unplaced)))
    }

    fn domain_of(&self, problem: &Problem) -> (bool, Option<&'static str>) {
        let is_rational_task = matches!(self.find, Task::Places | Task::Analysis);
        match (problem.is_in_integers(), &self.over) {
            (false, Domain::Rationals) => (false, None),
            _ if is_rational_task => (false, Some(ABOUT_RATIONALS)),
            _ if !problem.is_affine() => (false, Some(HOMOGENEOUS)),
            (true, Domain::Rationals) => (true, Some(TEXT_ASKS)),
            (_, Domain::Integers) => (true, None),
        }
    }

    pub(crate) fn options(&self, control: Control) -> Result<Options, Remark> {
        let coordinates = match self {
            Self { positive: true, .. } => Coordinates::Positive,
            Self { nonzero: true, .. } => Coordinates::Nonzero,
            _ => Coordinates::Any,
        };
        let mut options = Options::new().coordinates(coordinates).distinct(self.distinct);
        options = options.primes(self.primes()?).control(control);
        if let Some(height) = positive_number(&self.search, "Search height")? {
            options = options.height(height);
        }
        Ok(if self.persist { options.until_cancelled() } else { options })
    }

    pub(crate) fn has_wish(&self) -> bool {
        self.nonzero || self.positive || self.distinct
    }

    pub(crate) fn count(&self) -> Result<u64, Remark> {
        Ok(positive_number(&self.count, "How many")?.unwrap_or(DEFAULT_COUNT))
    }

    pub(crate) fn height(&self) -> Result<Option<u64>, Remark> {
        positive_number(&self.height, "Up to height")
    }

    fn primes(&self) -> Result<Vec<Natural>, Remark> {
        let words = self.primes.split([',', ' ']).filter(|word| !word.is_empty());
        let primes: Result<_, _> = words.map(Natural::from_str).collect();
        primes.map_err(|()| {
            Remark::unplaced("“Known primes” takes numbers in digits, between commas")
        })
    }
}

fn positive_number(text: &str, label: &str) -> Result<Option<u64>, Remark> {
    match text.trim().parse() {
        _ if text.trim().is_empty() => Ok(None),
        Ok(number) if number > 0 => Ok(Some(number)),
        _ => Err(Remark::unplaced(format!("“{label}” takes a positive number of up to 19 digits"))),
    }
}
