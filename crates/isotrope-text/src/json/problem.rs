//! `{"forms": [M0, M1]}`. Entries stay slices of the text until they are numbers, so they are exact
//! and a fault can point at them.

use std::collections::BTreeMap;

use isotrope::{Answer, Form, Problem};
use isotrope_control::checkpoint;
use malachite::Integer;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::answer::{Outcome, Reply};
use super::rows::{List, RawMatrix, RawRow};
use super::syntax::{is_object, syntax_fault};
use crate::context::Context;
use crate::error::{Result, fault, quote};
use crate::forms::Matrices;
use crate::matrices::grid::{Entry, Matrix, Row};
use crate::number::{Meter, integer};
use crate::{Diagnostic, limits};

#[derive(Deserialize)]
#[serde(expecting = "an object like {\"forms\": [[[1, 0], [0, -1]]]}")]
struct Stored<'a> {
    #[serde(borrow)]
    forms: List<RawMatrix<'a>>,
    affine: Option<&'a RawValue>,
    linear: Option<&'a RawValue>,
    abscissa: Option<&'a RawValue>,
    name: Option<&'a RawValue>,
}

#[derive(Deserialize)]
struct Named<'a> {
    #[serde(borrow)]
    name: Option<&'a RawValue>,
}

/// Adds what a JSON object holds to `found`, and notes the keys that it passes over.
pub(crate) fn read_into<'a>(
    text: &'a str,
    found: &mut Matrices<'a>,
    context: &mut Context,
) -> Result<()> {
    gather(text, found, &mut context.meter)?;
    let keys: BTreeMap<&str, &RawValue> = serde_json::from_str(text).unwrap_or_default();
    for (key, value) in keys {
        match key {
            "forms" | "affine" | "name" => {}
            "linear" if value.get().starts_with('[') => {}
            "abscissa" if found.abscissa.is_some() => {}
            _ => context.note(key, format!("the key {} was passed over", quote(key))),
        }
    }
    Ok(())
}

/// Returns the name. `linear` and `abscissa` were once free for any use, so a value of another
/// type than theirs is ignored like an unknown key.
fn gather<'a>(
    text: &'a str,
    found: &mut Matrices<'a>,
    meter: &mut Meter,
) -> Result<Option<&'a RawValue>> {
    if !text.trim_start().starts_with('{') {
        return fault(text, "expected a JSON object like {\"forms\": [[[1, 0], [0, -1]]]}");
    }
    let stored: Stored<'a> = serde_json::from_str(text).map_err(|e| syntax_fault(text, &e))?;
    if stored.forms.0.is_empty() {
        return fault(&text[..0], "the list of forms is empty");
    }
    match stored.affine.map(RawValue::get) {
        Some("true") => found.is_affine = true,
        Some("false") | None => {}
        Some(other) => return fault(other, "`affine` must be true or false, without quotes"),
    }
    for List(rows) in &stored.forms.0 {
        let spot =
            rows.iter().flat_map(|row| &row.0).next().map_or(&text[..0], |first| first.get());
        let form = integer_form(rows).map_or_else(|| any_form(rows, spot, meter), Ok)?;
        found.forms.push((form, spot));
    }
    if let Some(list) = stored.linear.map(RawValue::get).filter(|value| value.starts_with('[')) {
        let List(rows): RawMatrix<'a> =
            serde_json::from_str(list).map_err(|e| syntax_fault(list, &e))?;
        for raw in &rows {
            let Row { entries, spot, .. } = row(raw, list, meter)?;
            found.linear.push((entries.into_iter().map(|entry| entry.value).collect(), spot));
        }
    }
    if let Some(index @ ("0" | "1")) = stored.abscissa.map(RawValue::get) {
        found.abscissa = Some((usize::from(index == "1"), index));
    }
    Ok(stored.name)
}

fn unquoted(entry: &RawValue) -> &str {
    let text = entry.get();
    text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(text)
}

/// The common case, a faultless matrix of integers.
fn integer_form(rows: &[RawRow<'_>]) -> Option<Form> {
    let entry = |text: &str| if text.len() <= limits::DIGITS { integer(text) } else { None };
    let row = |List(row): &RawRow<'_>| {
        checkpoint();
        let mut entries = Vec::with_capacity(row.len());
        for raw in row {
            entries.push(entry(unquoted(raw))?);
        }
        Some(entries)
    };
    let rows: Vec<Vec<Integer>> = rows.iter().map(row).collect::<Option<_>>()?;
    Form::from_integers(rows).ok()
}

fn any_form<'a>(rows: &[RawRow<'a>], spot: &'a str, meter: &mut Meter) -> Result<Form> {
    let rows = rows.iter().map(|raw| row(raw, spot, meter)).collect::<Result<_>>()?;
    Matrix::new(rows, spot)?.to_form()
}

/// If the row is empty, it is said to stand at `spot`.
fn row<'a>(List(row): &RawRow<'a>, spot: &'a str, meter: &mut Meter) -> Result<Row<'a>> {
    checkpoint();
    let entry = |raw: &&'a RawValue| {
        let (spot, text) = (raw.get(), unquoted(raw).trim());
        let value = if text.is_ascii() && !text.contains('\\') {
            meter.fraction(text, spot)?
        } else {
            let text: String = serde_json::from_str(spot).unwrap_or_default();
            meter.fraction(&text.trim().replace('−', "-"), spot)?
        };
        Ok(Entry { value, spot })
    };
    let entries = row.iter().map(entry).collect::<Result<_>>()?;
    Ok(Row::new(entries, row.first().map_or(spot, |first| first.get())))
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
    /// Reads a JSON object. Keys other than `forms`, `affine`, `linear`, `abscissa` and `name` are
    /// ignored.
    pub fn read(text: &'a str) -> Self {
        let mut found = Matrices::default();
        let (name, problem) = match gather(text, &mut found, &mut Meter::default()) {
            Ok(name) => (name, found.into_problem()),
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
    let mut text = format!(r#"{{"forms":{}"#, list(problem.forms().iter().map(matrix)));
    if problem.is_affine() {
        text += r#","affine":true"#;
    }
    if !problem.linear().is_empty() {
        let rows = problem.linear().iter().map(|row| list(row.iter().map(|c| format!("\"{c}\""))));
        text += &format!(r#","linear":{}"#, list(rows));
    }
    if let Some(abscissa) = problem.abscissa() {
        text += &format!(r#","abscissa":{abscissa}"#);
    }
    text + "}"
}
