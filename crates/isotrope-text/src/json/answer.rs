//! Answers. The types here mirror the solver's and fix the stored format, which outlives them.

use isotrope::{Answer, Cause, Coordinates, Obstruction, Undecided, Unwanted};
use malachite::{Integer, Natural};
use malachite_q::Rational;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use super::number::{Text, numbers, texts};
use super::obstruction::Stored;
use super::syntax_fault;
use crate::error::Fault;
use crate::{Diagnostic, Input, Source};

const CAUSES: [(Cause, &str); 5] = [
    (Cause::Timeout, "timeout"),
    (Cause::Factoring, "factoring"),
    (Cause::Search, "search"),
    (Cause::Wish, "wish"),
    (Cause::Unsupported, "unsupported"),
];

/// The word that stands for a cause in an answer. `None` for one from a later solver.
pub fn write_cause(cause: Cause) -> Option<&'static str> {
    CAUSES.into_iter().find(|(known, _)| *known == cause).map(|(_, name)| name)
}

/// The cause that a word of [`write_cause`] stands for.
pub fn read_cause(name: &str) -> Option<Cause> {
    CAUSES.into_iter().find(|(_, known)| *known == name).map(|(cause, _)| cause)
}

#[derive(Serialize)]
pub(super) struct Reply<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) name: Option<&'a RawValue>,
    #[serde(flatten)]
    pub(super) outcome: Outcome,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(super) integer: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) variables: Option<&'a [String]>,
}

#[derive(Deserialize)]
struct Order {
    variables: Option<Vec<String>>,
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "status", rename_all = "snake_case", expecting = "an answer")]
pub(super) enum Outcome {
    Point {
        point: Vec<Text<Rational>>,
    },
    None {
        #[serde(skip_serializing_if = "Option::is_none")]
        coordinates: Option<Wished>,
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        distinct: bool,
        #[serde(skip_serializing_if = "Option::is_none")]
        solutions: Option<Vec<Vec<Text<Rational>>>>,
        obstruction: Stored,
    },
    Undecided {
        reason: String,
        #[serde(skip_serializing_if = "Option::is_none")]
        cause: Option<String>,
        #[serde(skip_serializing_if = "Option::is_none")]
        cofactor: Option<Text<Natural>>,
        #[serde(default, skip_serializing_if = "std::ops::Not::not")]
        locally_soluble: bool,
        #[serde(skip_serializing_if = "Option::is_none")]
        height: Option<Text<Natural>>,
    },
    Error {
        message: String,
    },
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Wished {
    Nonzero,
    Positive,
}

impl Outcome {
    /// `None` for a proof or a wish from a later version of the solver.
    fn denial(obstruction: &Obstruction, unwanted: Option<&Unwanted>) -> Option<Self> {
        let coordinates = match unwanted.map(Unwanted::coordinates) {
            None | Some(Coordinates::Any) => None,
            Some(Coordinates::Nonzero) => Some(Wished::Nonzero),
            Some(Coordinates::Positive) => Some(Wished::Positive),
            Some(_) => return None,
        };
        let solutions = unwanted.and_then(Unwanted::solutions);
        Some(Self::None {
            coordinates,
            distinct: unwanted.is_some_and(Unwanted::is_distinct),
            solutions: solutions.map(|points| points.iter().map(|x| texts(x)).collect()),
            obstruction: Stored::new(obstruction)?,
        })
    }
}

impl From<&Answer> for Outcome {
    fn from(answer: &Answer) -> Self {
        let unknown = || Self::Error { message: "this version cannot store the answer".into() };
        match answer {
            Answer::Point(point) => Self::Point { point: texts(point) },
            Answer::AffinePoint(point) => Self::Point { point: texts(point) },
            Answer::Insoluble(obstruction) => {
                Self::denial(obstruction, None).unwrap_or_else(unknown)
            }
            Answer::Unwanted(unwanted) => {
                Self::denial(unwanted.obstruction(), Some(unwanted)).unwrap_or_else(unknown)
            }
            Answer::Undecided(undecided) => Self::Undecided {
                reason: undecided.reason().to_owned(),
                cause: undecided.cause().and_then(write_cause).map(str::to_owned),
                cofactor: undecided.cofactor().cloned().map(Text),
                locally_soluble: undecided.is_locally_soluble(),
                height: undecided.height().map(|height| Text(height.into())),
            },
            _ => unknown(),
        }
    }
}

impl<'a> Reply<'a> {
    pub(super) fn new(outcome: Outcome) -> Self {
        Self { name: None, outcome, integer: false, variables: None }
    }

    pub(super) fn to(input: &'a Input, answer: &Answer) -> Self {
        let integer = input.problem().is_in_integers();
        Self { integer, variables: input.variables(), ..Self::new(answer.into()) }
    }

    pub(super) fn to_json(&self) -> String {
        with_notes(self, &[])
    }
}

/// An object as JSON, with the reader's notes if there are any.
pub(crate) fn with_notes(object: &impl Serialize, notes: &[Diagnostic]) -> String {
    #[derive(Serialize)]
    struct Noted<'a, T> {
        #[serde(flatten)]
        object: &'a T,
        #[serde(skip_serializing_if = "Vec::is_empty")]
        notes: Vec<String>,
    }
    let notes = notes.iter().map(ToString::to_string).collect();
    serde_json::to_string(&Noted { object, notes }).expect("every key is a string")
}

/// An answer to `input`, with its names and its notes.
pub(crate) fn write_answer_to(input: &Input, answer: &Answer) -> String {
    with_notes(&Reply::to(input, answer), input.notes())
}

/// Writes an answer on one line, with the names of its coordinates if there are any.
///
/// ```
/// let answer = isotrope::Answer::Point(vec![1.into(), (-1).into()]);
/// let text = isotrope_text::json::write_answer(&answer, Some(&["x".into(), "y".into()]));
/// assert_eq!(text, r#"{"status":"point","point":["1","-1"],"variables":["x","y"]}"#);
/// ```
pub fn write_answer(answer: &Answer, variables: Option<&[String]>) -> String {
    Reply { variables, ..Reply::new(answer.into()) }.to_json()
}

/// Reads an answer to `input`, without checking that it holds.
///
/// The input tells whether a point is affine. If both name their variables, the coordinates are
/// matched by name. [`Claim`](crate::Claim) also reads whether the answer is about integers.
///
/// # Errors
/// If the text is not an answer, or names other variables than the input does.
///
/// ```
/// use isotrope_text::{Source, json, read_str};
///
/// let input = read_str("x^2 + 4y^2 = 5")?;
/// let saved = Source::new("", r#"{"status": "point", "point": ["2", "1/2"]}"#);
/// assert!(isotrope::verify(input.problem(), &json::read_answer(&saved, &input)?).is_ok());
/// # Ok::<(), isotrope_text::Diagnostic>(())
/// ```
pub fn read_answer(source: &Source, input: &Input) -> Result<Answer, Diagnostic> {
    let text = source.text();
    let place = |fault: Fault| fault.locate_in(source.name(), text);
    let syntax = |error| place(syntax_fault(text, &error));
    let refuse = |message| Err(place(Fault::new(&text[..0], message)));
    if !super::is_object(text) {
        return refuse("expected an answer in JSON, as `solve --json` writes it");
    }
    let in_order = |point: Vec<Text<Rational>>| {
        let order: Order = serde_json::from_str(text).map_err(syntax)?;
        let point = match (order.variables, input.variables()) {
            (Some(given), Some(wanted)) => reorder(numbers(point), &given, wanted),
            _ => Some(numbers(point)),
        };
        let message = "the answer's variables are not those of the problem";
        point.ok_or_else(|| place(Fault::new(&text[..0], message)))
    };
    Ok(match serde_json::from_str(text).map_err(syntax)? {
        Outcome::Point { point } => {
            match in_order(point)? {
                // A release that took these equations for affine could answer with the zero vector.
                point if input.was_affine && point.iter().all(|x| *x == 0) => {
                    Answer::AffinePoint(point)
                }
                point => match point.iter().map(Integer::try_from).collect() {
                    Ok(integers) if !input.problem().is_affine() => Answer::Point(integers),
                    _ => Answer::AffinePoint(point),
                },
            }
        }
        Outcome::None { coordinates: None, distinct: false, solutions: None, obstruction } => {
            Answer::Insoluble(obstruction.into())
        }
        Outcome::None { coordinates, distinct, solutions, obstruction } => {
            let coordinates = match coordinates {
                None => Coordinates::Any,
                Some(Wished::Nonzero) => Coordinates::Nonzero,
                Some(Wished::Positive) => Coordinates::Positive,
            };
            let mut unwanted = Unwanted::new(coordinates, distinct, obstruction.into());
            if let Some(points) = solutions {
                let points = points.into_iter().map(in_order).collect::<Result<_, _>>()?;
                unwanted = unwanted.with_solutions(points);
            }
            Answer::Unwanted(Box::new(unwanted))
        }
        Outcome::Undecided { reason, cause, cofactor, locally_soluble, height } => {
            let mut undecided = Undecided::new(reason);
            // A cause from a later release is passed over.
            if let Some(cause) = cause.as_deref().and_then(read_cause) {
                undecided = undecided.with_cause(cause);
            }
            if let Some(cofactor) = cofactor {
                undecided = undecided.with_cofactor(cofactor.0);
            }
            if let Some(height) = height {
                undecided = undecided.with_height(u64::try_from(&height.0).unwrap_or(u64::MAX));
            }
            Answer::Undecided(if locally_soluble { undecided.locally_soluble() } else { undecided })
        }
        Outcome::Error { .. } => return refuse("this records an error, not an answer"),
    })
}

/// Whether an answer in JSON says that it is about integers.
pub(crate) fn is_about_integers(source: &Source) -> Result<bool, Diagnostic> {
    #[derive(Deserialize)]
    struct Domain {
        #[serde(default)]
        integer: bool,
    }
    let text = source.text();
    let domain: Domain = serde_json::from_str(text)
        .map_err(|error| syntax_fault(text, &error).locate_in(source.name(), text))?;
    Ok(domain.integer)
}

/// A point of the wrong length is left as it is, for `verify` to reject.
fn reorder(point: Vec<Rational>, given: &[String], wanted: &[String]) -> Option<Vec<Rational>> {
    if point.len() != wanted.len() {
        return Some(point);
    }
    let coordinate = |name| point.get(given.iter().position(|other| other == name)?).cloned();
    wanted.iter().map(coordinate).collect()
}
