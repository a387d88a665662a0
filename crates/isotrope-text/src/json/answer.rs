//! Answers. The types here mirror the solver's and fix the stored format, which outlives them.

use std::fmt::{self, Display};
use std::marker::PhantomData;

use isotrope::{Answer, Cause, Obstruction, Undecided};
use malachite::{Integer, Natural};
use malachite_q::Rational;
use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::value::RawValue;

use super::syntax_fault;
use crate::error::{Fault, quote};
use crate::number::integer;
use crate::{Diagnostic, Input, Source};

/// The longest number in an answer, which may be many times longer than those of its problem.
const DIGITS: usize = 20 * crate::limits::DIGITS;

const CAUSES: [(Cause, &str); 5] = [
    (Cause::Timeout, "timeout"),
    (Cause::Factoring, "factoring"),
    (Cause::Search, "search"),
    (Cause::Wish, "wish"),
    (Cause::Unsupported, "unsupported"),
];

/// The word for the cause of an undecided answer.
pub(crate) fn cause_name(undecided: &Undecided) -> Option<&'static str> {
    CAUSES.into_iter().find(|(cause, _)| undecided.cause() == Some(*cause)).map(|(_, name)| name)
}

#[derive(Serialize)]
pub(super) struct Reply<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) name: Option<&'a RawValue>,
    #[serde(flatten)]
    pub(super) outcome: Outcome,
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
#[serde(tag = "kind", rename_all = "snake_case", expecting = "an obstruction")]
pub(super) enum Stored {
    Definite { member: Vec<Text<Integer>> },
    Local { primes: Vec<Text<Natural>> },
    Nonsquare { discriminant: Text<Integer> },
    Kernel { member: Vec<Text<Integer>>, off_kernel: Box<Self>, on_kernel: Option<Box<Self>> },
    Factors { member: Vec<Text<Integer>>, on_hyperplanes: [Option<Box<Self>>; 2] },
    IrrationalKernel { polynomial: Vec<Text<Integer>>, interval: [Text<Rational>; 2] },
    Cone { base: Box<Self> },
    Finite { eliminant: Vec<Text<Integer>> },
    Padic { prime: Text<Natural> },
    Linear { basis: Vec<Vec<Text<Integer>>>, on_subspace: Option<Box<Self>> },
}

/// A number, stored as a decimal string.
pub(super) struct Text<T>(T);

impl<T: Display> Serialize for Text<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

impl<'de, T: TryFrom<Rational>> Deserialize<'de> for Text<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(TextVisitor(PhantomData))
    }
}

struct TextVisitor<T>(PhantomData<T>);

impl<T: TryFrom<Rational>> Visitor<'_> for TextVisitor<T> {
    type Value = Text<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number in a string")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Text<T>, E> {
        if text.len() > DIGITS {
            return Err(E::custom(format!("a number passes the limit of {DIGITS} digits")));
        }
        let (above, below) = text.split_once('/').unwrap_or((text, "1"));
        (integer(above).zip(integer(below).filter(|below| *below != 0)))
            .and_then(|(above, below)| Rational::from_integers(above, below).try_into().ok())
            .map(Text)
            .ok_or_else(|| E::custom(format!("{} is not a number of the right kind", quote(text))))
    }

    fn visit_i64<E: de::Error>(self, n: i64) -> Result<Text<T>, E> {
        self.visit_str(&n.to_string())
    }

    fn visit_u64<E: de::Error>(self, n: u64) -> Result<Text<T>, E> {
        self.visit_str(&n.to_string())
    }
}

fn texts<T: Clone + Into<U>, U>(numbers: &[T]) -> Vec<Text<U>> {
    numbers.iter().map(|number| Text(number.clone().into())).collect()
}

fn numbers<T>(texts: Vec<Text<T>>) -> Vec<T> {
    texts.into_iter().map(|text| text.0).collect()
}

impl From<&Answer> for Outcome {
    fn from(answer: &Answer) -> Self {
        let unknown = || Self::Error { message: "this version cannot store the answer".into() };
        match answer {
            Answer::Point(point) => Self::Point { point: texts(point) },
            Answer::AffinePoint(point) => Self::Point { point: texts(point) },
            Answer::Insoluble(obstruction) => Stored::new(obstruction)
                .map_or_else(unknown, |obstruction| Self::None { obstruction }),
            Answer::Undecided(undecided) => Self::Undecided {
                reason: undecided.reason().to_owned(),
                cause: cause_name(undecided).map(str::to_owned),
                cofactor: undecided.cofactor().cloned().map(Text),
                locally_soluble: undecided.is_locally_soluble(),
                height: undecided.height().map(|height| Text(height.into())),
            },
            _ => unknown(),
        }
    }
}

impl Stored {
    /// `None` for a kind from a later version of the solver.
    fn new(obstruction: &Obstruction) -> Option<Self> {
        let boxed = |inner: &Obstruction| Self::new(inner).map(Box::new);
        let optional = |inner: &Option<Box<Obstruction>>| match inner {
            Some(inner) => boxed(inner).map(Some),
            None => Some(None),
        };
        Some(match obstruction {
            Obstruction::Definite { member } => Self::Definite { member: texts(member) },
            Obstruction::Local { primes } => Self::Local { primes: texts(primes) },
            Obstruction::Nonsquare { discriminant } => {
                Self::Nonsquare { discriminant: Text(discriminant.clone()) }
            }
            Obstruction::Kernel { member, off_kernel, on_kernel } => Self::Kernel {
                member: texts(member),
                off_kernel: boxed(off_kernel)?,
                on_kernel: optional(on_kernel)?,
            },
            Obstruction::Factors { member, on_hyperplanes: [first, second] } => Self::Factors {
                member: texts(member),
                on_hyperplanes: [optional(first)?, optional(second)?],
            },
            Obstruction::IrrationalKernel { polynomial, interval } => Self::IrrationalKernel {
                polynomial: texts(polynomial),
                interval: interval.clone().map(Text),
            },
            Obstruction::Cone { base } => Self::Cone { base: boxed(base)? },
            Obstruction::Finite { eliminant } => Self::Finite { eliminant: texts(eliminant) },
            Obstruction::Padic { prime } => Self::Padic { prime: Text(prime.clone()) },
            Obstruction::Linear { basis, on_subspace } => Self::Linear {
                basis: basis.iter().map(|row| texts(row)).collect(),
                on_subspace: optional(on_subspace)?,
            },
            _ => return None,
        })
    }
}

impl From<Stored> for Obstruction {
    fn from(stored: Stored) -> Self {
        let boxed = |inner: Box<Stored>| Box::new(Self::from(*inner));
        match stored {
            Stored::Definite { member } => Self::Definite { member: numbers(member) },
            Stored::Local { primes } => Self::Local { primes: numbers(primes) },
            Stored::Nonsquare { discriminant } => Self::Nonsquare { discriminant: discriminant.0 },
            Stored::Kernel { member, off_kernel, on_kernel } => Self::Kernel {
                member: numbers(member),
                off_kernel: boxed(off_kernel),
                on_kernel: on_kernel.map(boxed),
            },
            Stored::Factors { member, on_hyperplanes } => Self::Factors {
                member: numbers(member),
                on_hyperplanes: on_hyperplanes.map(|inner| inner.map(boxed)),
            },
            Stored::IrrationalKernel { polynomial, interval } => Self::IrrationalKernel {
                polynomial: numbers(polynomial),
                interval: interval.map(|end| end.0),
            },
            Stored::Cone { base } => Self::Cone { base: boxed(base) },
            Stored::Finite { eliminant } => Self::Finite { eliminant: numbers(eliminant) },
            Stored::Padic { prime } => Self::Padic { prime: prime.0 },
            Stored::Linear { basis, on_subspace } => Self::Linear {
                basis: basis.into_iter().map(numbers).collect(),
                on_subspace: on_subspace.map(boxed),
            },
        }
    }
}

impl Reply<'_> {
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
    let reply = Reply { name: None, outcome: answer.into(), variables: input.variables() };
    with_notes(&reply, input.notes())
}

/// Writes an answer on one line, with the names of its coordinates if there are any.
///
/// ```
/// let answer = isotrope::Answer::Point(vec![1.into(), (-1).into()]);
/// let text = isotrope_text::json::write_answer(&answer, Some(&["x".into(), "y".into()]));
/// assert_eq!(text, r#"{"status":"point","point":["1","-1"],"variables":["x","y"]}"#);
/// ```
pub fn write_answer(answer: &Answer, variables: Option<&[String]>) -> String {
    Reply { name: None, outcome: answer.into(), variables }.to_json()
}

/// Reads an answer to `input`, without checking that it holds.
///
/// The input tells whether a point is affine. If both name their variables, the coordinates are
/// matched by name.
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
    Ok(match serde_json::from_str(text).map_err(syntax)? {
        Outcome::Point { point } => {
            let order: Order = serde_json::from_str(text).map_err(syntax)?;
            let point = match (order.variables, input.variables()) {
                (Some(given), Some(wanted)) => reorder(numbers(point), &given, wanted),
                _ => Some(numbers(point)),
            };
            match point {
                None => return refuse("the answer's variables are not those of the problem"),
                // A release that took these equations for affine could answer with the zero vector.
                Some(point) if input.was_affine && point.iter().all(|x| *x == 0) => {
                    Answer::AffinePoint(point)
                }
                Some(point) => match point.iter().map(Integer::try_from).collect() {
                    Ok(integers) if !input.problem().is_affine() => Answer::Point(integers),
                    _ => Answer::AffinePoint(point),
                },
            }
        }
        Outcome::None { obstruction } => Answer::Insoluble(obstruction.into()),
        Outcome::Undecided { reason, cause, cofactor, locally_soluble, height } => {
            let mut undecided = Undecided::new(reason);
            // A cause from a later release is passed over.
            if let Some((cause, _)) = CAUSES.iter().find(|(_, name)| cause.as_deref() == Some(name))
            {
                undecided = undecided.with_cause(*cause);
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

/// A point of the wrong length is left as it is, for `verify` to reject.
fn reorder(point: Vec<Rational>, given: &[String], wanted: &[String]) -> Option<Vec<Rational>> {
    if point.len() != wanted.len() {
        return Some(point);
    }
    let coordinate = |name| point.get(given.iter().position(|other| other == name)?).cloned();
    wanted.iter().map(coordinate).collect()
}
