//! An analysis, as the fields of its Python class. Real numbers are left for Python to round.

use isotrope::analysis::{
    self, Analysis, AtPlace, FormAnalysis, MordellWeil, PencilAnalysis, Root,
};
use isotrope_text::report;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use super::call::internal_error;
use super::input::Input;
use super::number::{Exact, Object, place, rows, tuple};
use super::settings::{Settings, out_of_time};

/// The reports, the plot and the fields.
#[pyfunction]
pub(super) fn analyze<'py>(
    py: Python<'py>,
    input: &Input,
    settings: &Settings,
    digits: u32,
) -> PyResult<Object<'py>> {
    let outcome = settings.run(py, input, 4 * u64::from(digits), move |input, options| {
        let found = analysis::analyze(input.problem(), digits, options).ok()?;
        let report = report::Analysis::of(input, &found);
        Some(((report.text(), report.json()), report.svg(), found))
    })?;
    let (reports, svg, found) = outcome.ok_or_else(out_of_time)?;
    let fields = match &found {
        Analysis::Form(form) => of_form(py, form)?,
        Analysis::Pencil(pencil) => of_pencil(py, pencil)?,
        _ => return Err(internal_error("an analysis of an unknown kind")),
    };
    fields.set_item("dimension", input.shared.problem().variables())?;
    (reports, svg, fields).into_bound_py_any(py)
}

fn of_form<'py>(py: Python<'py>, form: &FormAnalysis) -> PyResult<Bound<'py, PyDict>> {
    let invariants = |at: &AtPlace| {
        Ok((place(py, at.place())?, at.hasse_invariant(), at.witt_index(), at.is_isotropic()))
    };
    let signature = form.signature();
    let fields = PyDict::new(py);
    fields.set_item("rank", signature.rank())?;
    fields.set_item("signature", (signature.positive(), signature.negative()))?;
    fields.set_item("determinant", form.determinant().to_python(py)?)?;
    fields.set_item("places", tuple(py, form.places().iter().map(invariants))?)?;
    fields.set_item("unfactored", form.unfactored().cloned().to_python(py)?)?;
    Ok(fields)
}

fn of_pencil<'py>(py: Python<'py>, pencil: &PencilAnalysis) -> PyResult<Bound<'py, PyDict>> {
    let root = |root: &Root| {
        let approximation = root.approximation().to_python(py)?;
        let exact = root.exact().cloned().to_python(py)?;
        Ok((approximation, root.interval().to_python(py)?, root.multiplicity(), exact))
    };
    let intervals = pencil.intervals().iter().map(|sample| {
        let signature = sample.signature();
        Ok((sample.lambda().to_python(py)?, (signature.positive(), signature.negative())))
    });
    let fields = PyDict::new(py);
    fields.set_item("determinant", pencil.determinant().to_vec().to_python(py)?)?;
    fields.set_item("smooth", pencil.is_smooth())?;
    fields.set_item("roots", tuple(py, pencil.roots().iter().map(root))?)?;
    fields.set_item("intervals", tuple(py, intervals)?)?;
    fields.set_item("definite_member", pencil.definite_member().cloned().to_python(py)?)?;
    fields.set_item("balanced_member", pencil.balanced_member().cloned().to_python(py)?)?;
    fields.set_item("real_point", pencil.real_point().map(<[_]>::to_vec).to_python(py)?)?;
    fields.set_item("has_real_point", pencil.has_real_point())?;
    fields.set_item("brauer_order", pencil.brauer_order())?;
    if let Some(curve) = pencil.curve() {
        fields.set_item("jacobian", curve.jacobian().to_vec().to_python(py)?)?;
        fields.set_item("j_invariant", curve.j_invariant().to_python(py)?)?;
        fields.set_item("invariants", (curve.i().to_python(py)?, curve.j().to_python(py)?))?;
        if let Ok(group) = curve.mordell_weil() {
            fields.set_item("mordell_weil", of_group(py, group)?)?;
        }
    }
    Ok(fields)
}

fn of_group<'py>(py: Python<'py>, group: &MordellWeil) -> PyResult<Bound<'py, PyDict>> {
    let [least, greatest] = group.rank_bounds();
    let parameters = group.map_parameters().iter().map(|form| rows(py, form.matrix()));
    let fields = PyDict::new(py);
    fields.set_item("torsion_structure", PyTuple::new(py, group.torsion_structure())?)?;
    fields.set_item("torsion", group.torsion().to_vec().to_python(py)?)?;
    fields.set_item("rank_bounds", (least, greatest))?;
    fields.set_item("generators", group.generators().to_vec().to_python(py)?)?;
    fields.set_item("map_parameters", tuple(py, parameters)?)?;
    fields.set_item(
        "map_quotient",
        group.map_quotient().each_ref().map(|form| form.to_vec()).to_python(py)?,
    )?;
    Ok(fields)
}
