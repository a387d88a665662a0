//! Solubility over ℝ and the p-adic fields.

use isotrope::local::{LocalPoint, Places, Solubility};
use isotrope::{Place, Rational, Undecided};
use serde::Serialize;

use super::answer;
use super::names::names;
use super::notation::Notation;
use super::plain::{coordinates, decimal, list, paragraphs, place_name, strings};
use crate::json::{with_notes, write_cause};
use crate::{Diagnostic, Input};

#[derive(Serialize)]
struct Everywhere {
    insoluble_at: Vec<String>,
    complete: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    unknown_at: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cofactor: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    infinitely_many: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    cause: Option<&'static str>,
}

#[derive(Serialize)]
struct AtOnePlace<'a> {
    place: String,
    soluble: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    point: Option<Vec<String>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    precision: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cause: Option<&'static str>,
}

/// Writes the places at which a problem has no solution: as JSON, or else in sentences.
pub fn places(places: &Places, notation: Notation) -> String {
    everywhere(places, &[], notation)
}

/// As [`places`], but the JSON also has the notes of `input`.
pub fn places_of(input: &Input, places: &Places, notation: Notation) -> String {
    everywhere(places, input.notes(), notation)
}

fn everywhere(places: &Places, notes: &[Diagnostic], notation: Notation) -> String {
    if notation == Notation::Json {
        let report = Everywhere {
            insoluble_at: places.insoluble_at().iter().map(place_name).collect(),
            complete: places.is_complete(),
            unknown_at: places.unknown_at().iter().map(place_name).collect(),
            infinitely_many: places.is_infinite(),
            cofactor: places.cofactor().map(|number| number.to_string()),
            cause: places.untested().and_then(Undecided::cause).and_then(write_cause),
        };
        return with_notes(&report, notes) + "\n";
    }
    let mut words = vec![match (places.insoluble_at(), places.is_complete()) {
        ([], true) => {
            "There are solutions in the real numbers, and in the p-adic numbers for every prime p."
                .to_owned()
        }
        ([], false) => {
            "No place was found at which there is no solution, but not all were decided.".to_owned()
        }
        (failing, true) => format!(
            "There is no solution in {}. At every other place there is one.",
            fields(failing)
        ),
        (failing, false) if places.is_infinite() => {
            format!(
                "There is no solution in {}, or for infinitely many other primes.",
                fields(failing)
            )
        }
        (failing, false) => {
            format!("There is no solution in {}. This list may be incomplete.", fields(failing))
        }
    }];
    if !places.unknown_at().is_empty() {
        words.push(format!(
            "It is unknown whether there is one in {}.",
            fields(places.unknown_at())
        ));
    }
    words.extend(places.untested().map(|why| match why.cofactor() {
        Some(number) => format!(
            "The primes of {number} were not tested, since it could not be factored. Give them \
             with --primes."
        ),
        None => format!("Some places were not tested: {why}."),
    }));
    paragraphs(&words)
}

fn fields(places: &[Place]) -> String {
    let primes = list(places.iter().filter(|place| **place != Place::Real));
    match (places.contains(&Place::Real), primes.is_empty()) {
        (true, true) => "the real numbers".to_owned(),
        (true, false) => format!("the real numbers, or in the p-adic numbers for p = {primes}"),
        (false, _) => format!("the p-adic numbers for p = {primes}"),
    }
}

/// Writes what holds at one place: as JSON, or else in sentences.
pub fn solubility(
    input: &Input,
    place: &Place,
    solubility: &Solubility,
    notation: Notation,
) -> String {
    let field = if *place == Place::Real {
        "the real numbers".to_owned()
    } else {
        format!("the {place}-adic numbers")
    };
    let mut report = AtOnePlace {
        place: place_name(place),
        soluble: None,
        point: None,
        precision: None,
        reason: None,
        cause: None,
    };
    let text = match solubility {
        Solubility::Soluble(point) => {
            (report.soluble, report.precision) = (Some(true), Some(point.precision()));
            report.point = Some(strings(point.coordinates()));
            soluble(input, place, &field, point)
        }
        Solubility::Insoluble => {
            report.soluble = Some(false);
            paragraphs(&[format!("There is no solution in {field}.")])
        }
        Solubility::Unknown(why) => {
            report.reason = Some(why.reason());
            report.cause = why.cause().and_then(write_cause);
            paragraphs(&answer::undecided(why))
        }
        _ => "This version cannot show the answer.\n".to_owned(),
    };
    if notation == Notation::Json { with_notes(&report, input.notes()) + "\n" } else { text }
}

fn soluble(input: &Input, place: &Place, field: &str, point: &LocalPoint) -> String {
    let (x, precision, is_affine) =
        (point.coordinates(), point.precision(), input.problem().is_affine());
    let largest = x.iter().max_by_key(|c| c.unsigned_abs_ref());
    let divisor = if is_affine { x.last() } else { largest }.filter(|divisor| **divisor != 0);
    let value = |c| match divisor {
        Some(divisor) if *place == Place::Real => decimal(
            &Rational::from_integers_ref(c, divisor),
            u32::try_from(precision * 3 / 10).unwrap_or(0),
        ),
        Some(divisor) if is_affine && *divisor != 1 => format!("{c}/{divisor}"),
        _ => c.to_string(),
    };
    let closeness = match (place, is_affine) {
        (Place::Real, _) => "near this point".to_owned(),
        (_, true) => {
            format!("whose numerators and denominator agree with these modulo {place}^{precision}")
        }
        (_, false) => format!("that agrees with this modulo {place}^{precision}"),
    };
    let values: Vec<String> = x.iter().map(value).collect();
    paragraphs(&[format!("There is a solution in {field} {closeness}:")])
        + &coordinates(&names(input), &values)
}
