//! Hands texts and the coefficients of polynomials to the reader.

use std::collections::BTreeMap;

use isotrope::Rational;
use isotrope_text::{Diagnostic, Dialect, Reader, Source};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};

use super::call;
use super::input::{Input, bits_of, with_excerpt};
use super::number::{Exact, Object};

/// One or more of a problem's equations.
enum Part {
    Text { name: String, text: String },
    Bytes { name: String, bytes: Vec<u8> },
    Polynomial { names: Vec<String>, terms: Vec<(Rational, Vec<usize>)> },
}

impl Part {
    /// From a name and a text, or from the coefficients of monomials in `names`.
    fn new(part: &Object<'_>, names: &[String]) -> PyResult<Self> {
        if let Ok(coefficients) = part.cast::<PyDict>() {
            return Self::polynomial(coefficients, names);
        }
        let (name, content): (String, Object<'_>) = part.extract()?;
        Ok(match content.cast::<PyBytes>() {
            Ok(bytes) => Self::Bytes { name, bytes: bytes.as_bytes().to_vec() },
            Err(_) => Self::Text { name, text: content.extract()? },
        })
    }

    /// It keeps only the names that it uses, since there may be thousands of equations and names.
    fn polynomial(coefficients: &Bound<'_, PyDict>, all_names: &[String]) -> PyResult<Self> {
        let mut names = Vec::new();
        let mut places = BTreeMap::new();
        let mut terms = Vec::new();
        for (monomial, coefficient) in coefficients {
            coefficients.py().check_signals()?;
            let mut factors: Vec<usize> = monomial.extract()?;
            for factor in &mut factors {
                *factor = *places.entry(*factor).or_insert_with(|| {
                    names.push(all_names[*factor].clone());
                    names.len() - 1
                });
            }
            terms.push((Rational::from_python(&coefficient)?, factors));
        }
        Ok(Self::Polynomial { names, terms })
    }

    /// Its size, for [`call::run`].
    fn bits(&self) -> u64 {
        match self {
            Self::Text { text, .. } => 8 * text.len() as u64,
            Self::Bytes { bytes, .. } => 8 * bytes.len() as u64,
            Self::Polynomial { terms, .. } => bits_of(terms.iter().map(|(c, _)| c)),
        }
    }

    fn add_to(&self, reader: Reader) -> Result<Reader, Diagnostic> {
        Ok(match self {
            Self::Text { name, text } => reader.text(Source::new(name, text)),
            Self::Bytes { name, bytes } => reader.text(Source::decode(name, bytes)?),
            Self::Polynomial { names, terms } => reader.polynomial(names.clone(), terms.clone()),
        })
    }
}

/// The problem, and the reader's notes with their excerpts. The polynomials are in `names`. Those
/// and `unknowns` are all variables of the problem, even if no term has them.
#[pyfunction]
pub(super) fn read(
    py: Python<'_>,
    parts: Vec<Object<'_>>,
    names: Vec<String>,
    unknowns: Vec<String>,
    dialect: Option<&str>,
) -> PyResult<(Input, Vec<String>)> {
    let refusal = |error: Diagnostic| PyValueError::new_err(with_excerpt(&error));
    let parts = parts.iter().map(|part| Part::new(part, &names)).collect::<PyResult<Vec<_>>>()?;
    let mut reader = Reader::new().unknowns(names.into_iter().chain(unknowns).collect());
    if let Some(name) = dialect {
        reader = reader.dialect(name.parse::<Dialect>().map_err(refusal)?);
    }
    let bits = parts.iter().map(Part::bits).sum();
    let read = move || {
        let reader = parts.iter().try_fold(reader.clone(), |reader, part| part.add_to(reader))?;
        reader.read().map(Input::from)
    };
    let input = call::run(py, bits, 0, read)?.map_err(refusal)?;
    let notes = input.shared.notes().iter().map(with_excerpt).collect();
    Ok((input, notes))
}
