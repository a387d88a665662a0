//! `{"forms": [M0, M1]}`. Entries stay slices of the text until they are numbers, so they are exact
//! and a fault can point at them.

use isotrope::{Answer, Form, Problem};
use malachite::Integer;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::answer::{Outcome, Reply};
use super::syntax_fault;
use crate::error::{Result, fault};
use crate::matrices::grid::{Entry, Matrix, Row};
use crate::number::{Budget, integer};
use crate::{Diagnostic, limits, read};

type RawMatrix<'a> = Vec<Vec<&'a RawValue>>;

#[derive(Deserialize)]
#[serde(expecting = "an object like {\"forms\": [[[1, 0], [0, -1]]]}")]
struct Stored<'a> {
    #[serde(borrow)]
    forms: Vec<RawMatrix<'a>>,
    affine: Option<&'a RawValue>,
    name: Option<&'a RawValue>,
}

#[derive(Deserialize)]
struct Named<'a> {
    #[serde(borrow)]
    name: Option<&'a RawValue>,
}

pub(crate) struct Found<'a> {
    pub(crate) forms: Vec<(Form, &'a str)>,
    pub(crate) is_affine: bool,
    name: Option<&'a RawValue>,
}

/// Whether `text` starts as a JSON object does, and not as a Mathematica list.
pub(crate) fn is_object(text: &str) -> bool {
    let inside = text.trim_start().strip_prefix('{');
    inside.is_some_and(|inside| inside.trim_start().starts_with(['"', '}']))
}

/// `text` less the comment lines and code fences before and after it.
pub(crate) fn unwrapped(text: &str) -> &str {
    let is_wrapping = |line: &&str| {
        let line = line.trim();
        line.is_empty() || ["#", "//", "```"].iter().any(|mark| line.starts_with(mark))
    };
    let start: usize = text.split_inclusive('\n').take_while(is_wrapping).map(str::len).sum();
    let end: usize =
        text[start..].split_inclusive('\n').rev().take_while(is_wrapping).map(str::len).sum();
    &text[start..text.len() - end]
}

pub(crate) fn forms<'a>(text: &'a str, budget: &mut Budget) -> Result<Found<'a>> {
    if !text.trim_start().starts_with('{') {
        return fault(text, "expected a JSON object like {\"forms\": [[[1, 0], [0, -1]]]}");
    }
    let stored: Stored<'a> = serde_json::from_str(text).map_err(|e| syntax_fault(text, &e))?;
    if stored.forms.is_empty() {
        return fault(&text[..0], "the list of forms is empty");
    }
    let forms = stored.forms.iter().map(|rows| {
        let spot = rows.iter().flatten().next().map_or(&text[..0], |first| first.get());
        let form = integer_form(rows).map_or_else(|| any_form(rows, spot, budget), Ok)?;
        Ok((form, spot))
    });
    Ok(Found {
        forms: forms.collect::<Result<_>>()?,
        is_affine: stored.affine.is_some_and(|flag| flag.get() == "true"),
        name: stored.name,
    })
}

fn unquoted(entry: &RawValue) -> &str {
    let text = entry.get();
    text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(text)
}

/// The common case, a faultless matrix of integers.
fn integer_form(rows: &RawMatrix<'_>) -> Option<Form> {
    let entry = |text: &str| if text.len() <= limits::DIGITS { integer(text) } else { None };
    let row = |row: &Vec<&RawValue>| {
        let mut entries = Vec::with_capacity(row.len());
        for raw in row {
            entries.push(entry(unquoted(raw))?);
        }
        Some(entries)
    };
    let rows: Vec<Vec<Integer>> = rows.iter().map(row).collect::<Option<_>>()?;
    (rows.len() <= limits::VARIABLES).then(|| Form::from_integers(rows).ok())?
}

fn any_form<'a>(rows: &RawMatrix<'a>, spot: &'a str, budget: &mut Budget) -> Result<Form> {
    let mut entry = |raw: &&'a RawValue| {
        let (spot, text) = (raw.get(), unquoted(raw).trim());
        let value = if text.is_ascii() && !text.contains('\\') {
            budget.fraction(text, spot)?
        } else {
            let text: String = serde_json::from_str(spot).unwrap_or_default();
            budget.fraction(&text.trim().replace('−', "-"), spot)?
        };
        Ok(Entry { value, spot })
    };
    let rows = rows.iter().map(|row| {
        let entries = row.iter().map(&mut entry).collect::<Result<_>>()?;
        Ok(Row::new(entries, row.first().map_or(spot, |first| first.get())))
    });
    Matrix::new(rows.collect::<Result<_>>()?, spot)?.into_form()
}

/// One line of a batch: a problem or a fault, and the `"name"` to echo with either.
///
/// ```
/// use isotrope::{Options, solve};
/// use isotrope_text::json::Request;
///
/// let request = Request::read(r#"{"name": 7, "forms": [[[0, "1/2"], [0.5, 1]]]}"#);
/// let answer = solve(request.problem().unwrap(), &Options::new());
/// assert!(request.reply(&answer).starts_with(r#"{"name":7,"status":"point""#));
/// assert_eq!(request.refuse("no"), r#"{"name":7,"status":"error","message":"no"}"#);
/// ```
#[derive(Debug)]
pub struct Request<'a> {
    name: Option<&'a RawValue>,
    problem: std::result::Result<Problem, Diagnostic>,
}

impl<'a> Request<'a> {
    /// Reads a JSON object. Keys other than `forms`, `affine` and `name` are ignored.
    pub fn read(text: &'a str) -> Self {
        let (name, problem) = match forms(text, &mut Budget::default()) {
            Ok(found) => (found.name, read::problem(found.forms, found.is_affine)),
            Err(fault) => {
                let named =
                    serde_json::from_str::<Named<'a>>(text).ok().filter(|_| is_object(text));
                (named.and_then(|named| named.name), Err(fault))
            }
        };
        Self { name, problem: problem.map_err(|fault| fault.locate_in("", text)) }
    }

    /// The problem.
    ///
    /// # Errors
    /// Why the text is not one.
    pub fn problem(&self) -> std::result::Result<&Problem, &Diagnostic> {
        self.problem.as_ref()
    }

    /// The answer as JSON, with the name.
    pub fn reply(&self, answer: &Answer) -> String {
        Reply { name: self.name, outcome: answer.into(), variables: None }.to_json()
    }

    /// An `error` with this message as JSON, with the name.
    pub fn refuse(&self, message: &str) -> String {
        let outcome = Outcome::Error { message: message.to_owned() };
        Reply { name: self.name, outcome, variables: None }.to_json()
    }
}

/// Writes a problem on one line, with every entry a string.
///
/// ```
/// let input = isotrope_text::read_str("x*y - y^2")?;
/// let text = isotrope_text::json::write_problem(input.problem());
/// assert_eq!(text, r#"{"forms":[[["0","1/2"],["1/2","-1"]]]}"#);
/// # Ok::<(), isotrope_text::Diagnostic>(())
/// ```
pub fn write_problem(problem: &Problem) -> String {
    fn list(items: impl Iterator<Item = String>) -> String {
        format!("[{}]", items.collect::<Vec<_>>().join(","))
    }
    let matrix = |form: &Form| {
        let indices = || 0..form.variables();
        list(indices().map(|i| list(indices().map(|j| format!("\"{}\"", form.entry(i, j))))))
    };
    let affine = if problem.is_affine() { r#","affine":true"# } else { "" };
    format!(r#"{{"forms":{}{affine}}}"#, list(problem.forms().iter().map(matrix)))
}
