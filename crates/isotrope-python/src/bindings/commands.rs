//! One function for each command. Those whose results Python cannot hand back also return their
//! reports, in text and in JSON.

use std::ops::ControlFlow;
use std::sync::Arc;

use isotrope::integer::Family;
use isotrope::local::{self, Solubility};
use isotrope::{Answer, Integer, Natural, NoFormula, NoList, Part, Place, Prime, Undecided};
use isotrope_text::report::{self as reports, Notation};
use isotrope_text::{Claim, Source};
use malachite::base::num::logic::traits::SignificantBits;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

use super::answer::coordinates;
use super::call;
use super::input::{Input, bits_of, matrices, with_excerpt};
use super::number::{Exact, Object, place, rows, tuple};
use super::settings::{Settings, out_of_time};

fn text_and_json(report: impl Fn(Notation) -> String) -> (String, String) {
    (report(Notation::Text), report(Notation::Json))
}

/// The length of an answer, for [`call::run`]. An obstruction counts as long.
fn length(answer: &Answer) -> u64 {
    if let Answer::AffinePoint(point) = answer { bits_of(point) } else { u64::MAX }
}

#[pyfunction]
pub(super) fn solve<'py>(
    py: Python<'py>,
    input: &Input,
    settings: &Settings,
) -> PyResult<Object<'py>> {
    settings
        .run(py, input, 0, |input, options| isotrope::solve(input.problem(), options))?
        .to_python(py)
}

/// The points, and the reason and the cause if there may be others.
#[pyfunction]
pub(super) fn points<'py>(
    py: Python<'py>,
    input: &Input,
    settings: &Settings,
    height: u64,
    part: (u64, u64),
) -> PyResult<Object<'py>> {
    let part = Part::new(part.0, part.1);
    let part =
        part.ok_or_else(|| PyValueError::new_err("part must be (i, n), with i from 1 to n"))?;
    let (found, outcome) = settings.run(py, input, 0, move |input, options| {
        let mut found = Vec::new();
        let outcome = isotrope::points(input.problem(), height, part, options, |point| {
            found.push(point);
            ControlFlow::<()>::Continue(())
        });
        (found, outcome)
    })?;
    let points = tuple(py, found.into_iter().map(|point| coordinates(py, &point)))?;
    let why = outcome.as_ref().err();
    let cause = why.and_then(Undecided::cause).to_python(py)?;
    (points, why.map(Undecided::reason), cause).into_bound_py_any(py)
}

/// The points; or else the reason, the cause, and whether they are infinitely many.
#[pyfunction]
pub(super) fn all_points<'py>(
    py: Python<'py>,
    input: &Input,
    settings: &Settings,
) -> PyResult<Object<'py>> {
    let outcome = settings
        .run(py, input, 0, |input, options| isotrope::all_points(input.problem(), options))?;
    let points = tuple(py, outcome.iter().flatten().map(|point| coordinates(py, point)))?;
    let cause = match &outcome {
        Err(NoList::Undecided(why)) => why.cause(),
        _ => None,
    };
    let is_infinite = outcome == Err(NoList::Infinite);
    let reason = outcome.err().map(|why| why.to_string());
    (points, reason, cause.to_python(py)?, is_infinite).into_bound_py_any(py)
}

#[pyfunction]
pub(super) fn local_places<'py>(
    py: Python<'py>,
    input: &Input,
    settings: &Settings,
) -> PyResult<Object<'py>> {
    let (reports, places) = settings.run(py, input, 0, |input, options| {
        let places = local::places(input.problem(), options);
        (text_and_json(|notation| reports::places_of(input, &places, notation)), places)
    })?;
    let names = |places: &[Place]| tuple(py, places.iter().map(|at| place(py, at)));
    let (failing, unknown) = (names(places.insoluble_at())?, names(places.unknown_at())?);
    let cofactor = places.cofactor().cloned().to_python(py)?;
    let cause = places.untested().and_then(Undecided::cause).to_python(py)?;
    let fields = (failing, places.is_complete(), unknown, cofactor, places.is_infinite(), cause);
    (reports, fields).into_bound_py_any(py)
}

/// The real place is `None`.
#[pyfunction]
pub(super) fn local_at<'py>(
    py: Python<'py>,
    input: &Input,
    settings: &Settings,
    prime: &Object<'py>,
    precision: u64,
) -> PyResult<Object<'py>> {
    let prime = Option::<Natural>::from_python(prime)?;
    let bits =
        precision.saturating_mul(prime.as_ref().map_or(1, SignificantBits::significant_bits));
    let outcome = settings.run(py, input, bits, move |input, options| {
        let place =
            prime.clone().map_or(Some(Place::Real), |p| Prime::new(p).map(Place::Finite))?;
        let found = local::at(input.problem(), &place, precision, options);
        Some((
            text_and_json(|notation| reports::solubility(input, &place, &found, notation)),
            found,
        ))
    })?;
    let (reports, found) =
        outcome.ok_or_else(|| PyValueError::new_err("at must be a prime, or 'real'"))?;
    let (soluble, point, why) = match &found {
        Solubility::Soluble(point) => (Some(true), Some(point), None),
        Solubility::Insoluble => (Some(false), None, None),
        Solubility::Unknown(why) => (None, None, Some(why)),
        _ => return Err(call::internal_error("a verdict of an unknown kind")),
    };
    let coordinates = point.map(|point| point.coordinates().to_vec()).to_python(py)?;
    let precision = point.map(|point| point.precision());
    let cause = why.and_then(Undecided::cause).to_python(py)?;
    let fields = (soluble, coordinates, precision, why.map(Undecided::reason), cause);
    (reports, fields).into_bound_py_any(py)
}

#[pyfunction]
pub(super) fn reduce<'py>(
    py: Python<'py>,
    input: &Input,
    settings: &Settings,
) -> PyResult<Object<'py>> {
    let outcome = settings.run(py, input, 0, |input, options| {
        let model = isotrope::reduce(input.problem(), options).ok()?;
        Some((text_and_json(|notation| reports::reduction(input, &model, notation)), model))
    })?;
    let (reports, model) = outcome.ok_or_else(out_of_time)?;
    let basis = rows(py, model.basis())?;
    let weights = model.weights().to_vec().to_python(py)?;
    (matrices(py, model.forms())?, basis, weights, reports).into_bound_py_any(py)
}

/// The terms of each coordinate, with the reports; or else an answer.
#[pyfunction]
pub(super) fn parametrize<'py>(
    py: Python<'py>,
    input: &Input,
    settings: &Settings,
) -> PyResult<Object<'py>> {
    let outcome = settings.run(py, input, 0, |input, options| {
        let formula = isotrope::parametrize(input.problem(), options)?;
        Ok((text_and_json(|notation| reports::formula(input, &formula, notation)), formula))
    })?;
    match outcome {
        Ok((reports, formula)) => {
            let coordinates = formula.coordinates().map(|terms| {
                tuple(
                    py,
                    terms.map(|(c, factors)| {
                        Ok((c.to_python(py)?, tuple(py, factors.iter().map(Ok))?))
                    }),
                )
            });
            (tuple(py, coordinates)?, reports).into_bound_py_any(py)
        }
        Err(why) => without_formula(py, why),
    }
}

/// The reports on all the integer solutions, and the fields of `Families`; or else an answer.
#[pyfunction]
pub(super) fn integer_families<'py>(
    py: Python<'py>,
    input: &Input,
    settings: &Settings,
) -> PyResult<Object<'py>> {
    let outcome = settings.run(py, input, 0, |input, options| {
        let families = isotrope::integer::families(input.problem(), options)?;
        Ok((text_and_json(|notation| reports::families(input, &families, notation)), families))
    })?;
    match outcome {
        Ok((reports, families)) => (reports, fields_of(py, &families)?).into_bound_py_any(py),
        Err(why) => without_formula(py, why),
    }
}

fn fields_of<'py>(py: Python<'py>, families: &[Family]) -> PyResult<Bound<'py, PyDict>> {
    let mut points = Vec::new();
    let mut polynomials: Vec<Vec<Vec<Integer>>> = Vec::new();
    let mut starts = Vec::new();
    let mut recurrence = None;
    for family in families {
        match family {
            Family::Polynomial(family) => {
                polynomials.push(family.coefficients().iter().map(|f| f.to_vec()).collect());
            }
            Family::Orbit(orbit) => {
                starts.push(orbit.start().to_vec());
                recurrence = Some(orbit.recurrence());
            }
            _ => points.push(family.member(0)),
        }
    }
    let fields = PyDict::new(py);
    fields.set_item("points", points.to_python(py)?)?;
    fields.set_item("polynomials", polynomials.to_python(py)?)?;
    fields.set_item("starts", starts.to_python(py)?)?;
    if let Some(step) = recurrence {
        fields.set_item("forward", rows(py, step.forward())?)?;
        fields.set_item("backward", rows(py, step.backward())?)?;
        fields.set_item("denominator", step.denominator().to_python(py)?)?;
    }
    Ok(fields)
}

fn without_formula(py: Python<'_>, why: NoFormula) -> PyResult<Object<'_>> {
    match why {
        NoFormula::Insoluble(obstruction) => Answer::Insoluble(*obstruction).to_python(py),
        NoFormula::Undecided(why) => Answer::Undecided(why).to_python(py),
        why => Err(PyValueError::new_err(format!("{why}; for many solutions, try solutions()"))),
    }
}

/// Whether an answer holds; the reason if it does not, or is the trivial solution; and what holds.
type Verdict = (bool, Option<String>, Option<String>);

/// The answer may be given as text, which says itself whether it is about integers. Only one that
/// `is_saved` by a release may be that trivial solution.
#[pyfunction]
pub(super) fn verify(
    py: Python<'_>,
    input: &Input,
    answer: &Object<'_>,
    is_saved: bool,
    integer: bool,
) -> PyResult<Verdict> {
    let (bits, input) = (input.bits, Arc::clone(&input.shared));
    if answer.is_instance_of::<PyString>() {
        let source = Source::new("the answer", &answer.extract::<String>()?);
        let judge = move || Claim::read(&source, &input).map(|claim| verdict(&input, &claim));
        let verdict = call::run(py, u64::MAX, 0, judge)?;
        return verdict.map_err(|error| PyValueError::new_err(with_excerpt(&error)));
    }
    let mut answer = Answer::from_python(answer)?;
    if !is_saved && answer.is_trivial_solution(input.problem()) {
        answer = Answer::Point(vec![Integer::from(0); input.problem().variables()]);
    }
    call::run(py, bits.saturating_add(length(&answer)), 0, move || {
        verdict(&input, &Claim::new(&input, answer.clone(), integer))
    })
}

fn verdict(input: &isotrope_text::Input, claim: &Claim) -> Verdict {
    match claim.verify() {
        Err(why) => (false, Some(why.to_string()), None),
        Ok(said) if claim.answer().is_trivial_solution(input.problem()) => {
            (true, Some("it is the trivial solution".to_owned()), Some(said))
        }
        Ok(said) => (true, None, Some(said)),
    }
}

fn notation_called(name: &str) -> PyResult<Notation> {
    match name {
        "text" => Ok(Notation::Text),
        "json" => Ok(Notation::Json),
        "gp" => Ok(Notation::Gp),
        "sage" => Ok(Notation::Sage),
        "magma" => Ok(Notation::Magma),
        "latex" => Ok(Notation::Latex),
        _ => Err(PyValueError::new_err("the notations are text, json, gp, sage, magma and latex")),
    }
}

#[pyfunction]
pub(super) fn report(
    py: Python<'_>,
    input: &Input,
    answer: &Object<'_>,
    notation: &str,
) -> PyResult<String> {
    let notation = notation_called(notation)?;
    let (answer, shared) = (Answer::from_python(answer)?, Arc::clone(&input.shared));
    let bits = input.bits.saturating_add(length(&answer));
    call::run(py, bits, 0, move || reports::answer(&shared, &answer, notation))
}

/// Writes a formula from its report in JSON.
#[pyfunction]
pub(super) fn formula(
    py: Python<'_>,
    saved: String,
    has_names: bool,
    notation: &str,
) -> PyResult<String> {
    rewritten(py, saved, has_names, notation, reports::saved_formula)
}

/// Integer families in some notation, from their JSON.
#[pyfunction]
pub(super) fn families(
    py: Python<'_>,
    saved: String,
    has_names: bool,
    notation: &str,
) -> PyResult<String> {
    rewritten(py, saved, has_names, notation, reports::saved_families)
}

fn rewritten(
    py: Python<'_>,
    saved: String,
    has_names: bool,
    notation: &str,
    write: fn(&str, bool, Notation) -> Option<String>,
) -> PyResult<String> {
    let notation = notation_called(notation)?;
    let bits = 8 * saved.len() as u64;
    let written = call::run(py, bits, 0, move || write(&saved, has_names, notation))?;
    written.ok_or_else(|| PyValueError::new_err("the formula's report is damaged"))
}
