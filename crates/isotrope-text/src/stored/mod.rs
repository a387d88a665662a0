//! Reads `{"forms": [M0, M1]}` and `{"equations": ["…"]}`. Entries stay slices of the text until
//! they are numbers, so they are exact and a fault can point at them.

mod rows;
mod syntax;

use std::collections::BTreeMap;

use isotrope::Form;
use isotrope_control::checkpoint;
use malachite::Integer;
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::value::RawValue;

use self::rows::{List, RawMatrix, RawRow};
use self::syntax::Key;
pub(crate) use self::syntax::{is_object, syntax_fault, unwrapped};
use crate::context::Context;
use crate::error::{Fault, Result, fault};
use crate::forms::Matrices;
use crate::matrices::grid::{Entry, Matrix, Row};
use crate::number::{Meter, integer};
use crate::{Diagnostic, Source, limits};

const INTEGER: &str = "`integer` must be true or false, without quotes";

#[derive(Deserialize)]
#[serde(expecting = "an object like {\"forms\": [[[1, 0], [0, -1]]]}")]
struct Stored<'a> {
    #[serde(borrow)]
    forms: List<RawMatrix<'a>>,
    affine: Option<&'a RawValue>,
    integer: Option<&'a RawValue>,
    linear: Option<&'a RawValue>,
    abscissa: Option<&'a RawValue>,
    name: Option<&'a RawValue>,
}

#[derive(Deserialize)]
struct Written<T> {
    forms: Option<IgnoredAny>,
    equations: T,
}

/// Whether `text` is an object with `equations` in place of `forms`. Long matrices are not parsed.
pub(crate) fn has_equations(text: &str) -> bool {
    is_object(text)
        && !text.contains("\"forms\":")
        && text.contains("\"equations\"")
        && serde_json::from_str::<Written<IgnoredAny>>(text)
            .is_ok_and(|found| found.forms.is_none())
}

/// The `equations` of a source, if it has any.
pub(crate) fn equations(source: &Source) -> std::result::Result<Vec<Source>, Diagnostic> {
    let text = unwrapped(source.text());
    if text.len() > limits::BYTES || !has_equations(text) {
        return Ok(Vec::new());
    }
    let Written { equations: List::<String>(equations), .. } =
        serde_json::from_str(text).map_err(|error| syntax_fault(text, &error).locate(&[source]))?;
    if equations.is_empty() {
        return Err(Fault::new(&text[..0], "the list of equations is empty").locate(&[source]));
    }
    let prefix =
        if source.name().is_empty() { String::new() } else { format!("{}, ", source.name()) };
    Ok(equations
        .iter()
        .zip(1..)
        .map(|(text, k)| Source::new(format!("{prefix}equation {k}"), text))
        .collect())
}

/// Adds what a JSON object holds to `found`, and notes the keys that it passes over.
pub(crate) fn read_into<'a>(
    text: &'a str,
    found: &mut Matrices<'a>,
    context: &mut Context,
) -> Result<()> {
    let has_equations = has_equations(text);
    if !has_equations {
        gather(text, found, &mut context.meter)?;
    }
    let members: BTreeMap<Key, &RawValue> =
        serde_json::from_str(text).map_err(|error| syntax_fault(text, &error))?;
    for (Key { name, spot: key }, value) in members {
        match name.as_str() {
            "affine" | "linear" | "abscissa" if has_equations => {
                return fault(key, "{} goes with `forms`, not with `equations`");
            }
            "equations" if has_equations => {}
            "integer" if has_equations => found.in_integers |= is_set(value, INTEGER)?,
            "integer" if is_set(value, INTEGER).is_ok() => {}
            "forms" | "affine" | "name" => {}
            "linear" if value.get().starts_with('[') => {}
            "abscissa" if found.abscissa.is_some() => {}
            _ => context.note(key, "the key {} was passed over"),
        }
    }
    Ok(())
}

/// Returns the name. `linear`, `abscissa` and `integer` were once free for any use, so a value of another
/// type than theirs is ignored like an unknown key.
pub(crate) fn gather<'a>(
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
    if let Some(value) = stored.affine {
        found.is_affine |= is_set(value, "`affine` must be true or false, without quotes")?;
    }
    match stored.integer.map(RawValue::get) {
        Some("true") => found.in_integers = true,
        Some(quoted @ "\"true\"") => return fault(quoted, INTEGER),
        _ => {}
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

fn is_set(value: &RawValue, otherwise: &'static str) -> Result<bool> {
    match value.get() {
        "true" => Ok(true),
        "false" | "null" => Ok(false),
        other => fault(other, otherwise),
    }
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
