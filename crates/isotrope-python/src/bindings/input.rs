//! A problem, from text or from numbers, and its numbers again.

use std::sync::Arc;

use isotrope::{Form, Problem, Rational};
use isotrope_text::{Diagnostic, report};
use malachite::base::num::logic::traits::SignificantBits;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use super::call;
use super::number::{Exact, Object, tuple};

type Matrix = Vec<Vec<Rational>>;

/// What even a zero entry costs the solver, in bits of input.
const ENTRY_BITS: u64 = 16;

/// A problem, and the names of its variables.
#[pyclass(frozen, module = "isotrope._native")]
pub(super) struct Input {
    pub(super) shared: Arc<isotrope_text::Input>,
    /// Its size, for [`call::run`].
    pub(super) bits: u64,
}

/// A message, with the line of text that it is about.
pub(super) fn with_excerpt(diagnostic: &Diagnostic) -> String {
    match diagnostic.excerpt() {
        Some(excerpt) => format!("{diagnostic}\n{excerpt}"),
        None => diagnostic.to_string(),
    }
}

pub(super) fn bits_of<'a>(numbers: impl IntoIterator<Item = &'a Rational>) -> u64 {
    numbers.into_iter().map(|number| number.significant_bits().max(ENTRY_BITS)).sum()
}

impl From<isotrope_text::Input> for Input {
    fn from(input: isotrope_text::Input) -> Self {
        let problem = input.problem();
        let entry = |form: &Form| form.gram().bits() + form.scale().significant_bits();
        let entries: u64 = problem.forms().iter().map(|form| entry(form).max(ENTRY_BITS)).sum();
        let linear = bits_of(problem.linear().iter().flatten());
        Self { bits: entries * problem.variables().pow(2) as u64 + linear, shared: Arc::new(input) }
    }
}

#[pymethods]
impl Input {
    /// The problem with these parts, as the getters give them.
    #[new]
    fn new(
        forms: &Object<'_>,
        linear: &Object<'_>,
        affine: bool,
        abscissa: Option<usize>,
        variables: Option<Vec<String>>,
    ) -> PyResult<Self> {
        let py = forms.py();
        let (forms, linear) = (Vec::<Matrix>::from_python(forms)?, Matrix::from_python(linear)?);
        let bits = bits_of(forms.iter().chain([&linear]).flatten().flatten());
        let build = move || {
            let forms = forms.iter().cloned().map(Form::new).collect::<Result<Vec<_>, _>>();
            let forms = forms.map_err(|error| error.to_string())?;
            let problem = match (abscissa, forms.first()) {
                (Some(abscissa), Some(form)) => Problem::curve(form.clone(), abscissa),
                _ if affine => Problem::affine(forms),
                _ => Problem::new(forms),
            };
            let problem = problem.and_then(|problem| problem.with_linear(linear.clone()));
            named(problem.map_err(|error| error.to_string())?, variables.clone())
        };
        call::run(py, bits, 0, build)?.map_err(PyValueError::new_err)
    }

    /// The same problem with other names.
    fn renamed(&self, variables: Vec<String>) -> PyResult<Self> {
        named(self.shared.problem().clone(), Some(variables)).map_err(PyValueError::new_err)
    }

    /// The same problem with these notes in place of its own.
    fn with_notes(&self, notes: Vec<String>) -> Self {
        Self { shared: Arc::new((*self.shared).clone().with_notes(notes)), bits: self.bits }
    }

    /// The same problem, in integers or not.
    fn in_integers(&self, integer: bool) -> Self {
        Self { shared: Arc::new((*self.shared).clone().in_integers(integer)), bits: self.bits }
    }

    /// The equations in words, or their number if they are long.
    fn describe(&self, py: Python<'_>) -> PyResult<String> {
        let input = Arc::clone(&self.shared);
        call::run(py, self.bits, 0, move || report::problem(&input))
    }

    fn equals(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.shared, &other.shared);
        ours.problem() == theirs.problem() && ours.variables() == theirs.variables()
    }

    #[getter]
    fn forms<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        matrices(py, self.shared.problem().forms())
    }

    #[getter]
    fn linear<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.shared.problem().linear().to_vec().to_python(py)
    }

    #[getter]
    fn affine(&self) -> bool {
        self.shared.problem().is_affine()
    }

    #[getter]
    fn integer(&self) -> bool {
        self.shared.problem().is_in_integers()
    }

    #[getter]
    fn abscissa(&self) -> Option<usize> {
        self.shared.problem().abscissa()
    }

    #[getter]
    fn unknowns(&self) -> usize {
        self.shared.problem().unknowns()
    }

    #[getter]
    fn notes<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        tuple(py, self.shared.notes().iter().map(|note| Ok(note.to_string())))
    }

    #[getter]
    fn variables<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        self.shared.variables().map(|names| tuple(py, names.iter().map(Ok))).transpose()
    }
}

fn named(problem: Problem, variables: Option<Vec<String>>) -> Result<Input, String> {
    let unknowns = problem.unknowns();
    let input = isotrope_text::Input::new(problem, variables).map(Input::from);
    input.ok_or_else(|| format!("expected the names of {unknowns} variables"))
}

pub(super) fn matrices<'py>(py: Python<'py>, forms: &[Form]) -> PyResult<Object<'py>> {
    let matrix = |form: &Form| {
        let row = |i| tuple(py, (0..form.variables()).map(|j| form.entry(i, j).to_python(py)));
        tuple(py, (0..form.variables()).map(row))
    };
    tuple(py, forms.iter().map(matrix))
}
