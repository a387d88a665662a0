//! Exact numbers, to Python and back. A long integer travels as bytes.

use isotrope::{Integer, IntegerMatrix, Natural, Place, Rational};
use malachite::base::num::conversion::traits::PowerOf2Digits;
use malachite::base::num::logic::traits::SignificantBits;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyInt, PyTuple, PyType};
use pyo3::{IntoPyObjectExt, intern};

use super::call;

pub(super) type Object<'py> = Bound<'py, PyAny>;

/// A value that Python holds as `int`, `Fraction`, `None`, or tuples of such.
pub(super) trait Exact: Sized {
    fn to_python<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>>;

    fn from_python(object: &Object<'_>) -> PyResult<Self>;
}

impl Exact for Natural {
    fn to_python<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        if let Ok(word) = u64::try_from(self) {
            return word.into_bound_py_any(py);
        }
        let words: Vec<u64> = self.to_power_of_2_digits_asc(64);
        let bytes: Vec<u8> = words.into_iter().flat_map(u64::to_le_bytes).collect();
        let arguments = (PyBytes::new(py, &bytes), intern!(py, "little"));
        py.get_type::<PyInt>().call_method1(intern!(py, "from_bytes"), arguments)
    }

    fn from_python(object: &Object<'_>) -> PyResult<Self> {
        let integer = Integer::from_python(object)?;
        integer
            .try_into()
            .map_err(|_| PyValueError::new_err("expected a number that is not negative"))
    }
}

impl Exact for Integer {
    fn to_python<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let size = self.unsigned_abs_ref().to_python(py)?;
        if *self < 0 { size.neg() } else { Ok(size) }
    }

    fn from_python(object: &Object<'_>) -> PyResult<Self> {
        if !object.is_instance_of::<PyInt>() {
            return Err(PyTypeError::new_err("expected an int"));
        }
        if let Ok(word) = object.extract::<i64>() {
            return Ok(word.into());
        }
        let py = object.py();
        let bits: usize = object.call_method0(intern!(py, "bit_length"))?.extract()?;
        let layout = (8 * bits.div_ceil(64), intern!(py, "little"));
        let bytes = object.abs()?.call_method1(intern!(py, "to_bytes"), layout)?;
        let words = bytes.cast::<PyBytes>()?.as_bytes().as_chunks().0.iter();
        let size = Natural::from_power_of_2_digits_asc(64, words.map(|w| u64::from_le_bytes(*w)));
        Ok(Self::from_sign_and_abs(object.gt(0)?, size.expect("a word has 64 bits")))
    }
}

impl Exact for Rational {
    fn to_python<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        static FRACTION: PyOnceLock<Py<PyType>> = PyOnceLock::new();
        let numerator = Integer::from_sign_and_abs_ref(*self >= 0, self.numerator_ref());
        let parts = (numerator.to_python(py)?, self.denominator_ref().to_python(py)?);
        FRACTION.import(py, "fractions", "Fraction")?.call1(parts)
    }

    fn from_python(object: &Object<'_>) -> PyResult<Self> {
        if object.is_instance_of::<PyInt>() {
            return Ok(Integer::from_python(object)?.into());
        }
        let py = object.py();
        let numerator = Integer::from_python(&object.getattr(intern!(py, "numerator"))?)?;
        let denominator = Integer::from_python(&object.getattr(intern!(py, "denominator"))?)?;
        Ok(Self::from_integers(numerator, denominator))
    }
}

impl<T: Exact> Exact for Vec<T> {
    fn to_python<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        tuple(py, self.iter().map(|item| item.to_python(py)))
    }

    fn from_python(object: &Object<'_>) -> PyResult<Self> {
        object.py().check_signals()?;
        object.try_iter()?.map(|item| T::from_python(&item?)).collect()
    }
}

impl<T: Exact> Exact for [T; 2] {
    fn to_python<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        tuple(py, self.iter().map(|item| item.to_python(py)))
    }

    fn from_python(object: &Object<'_>) -> PyResult<Self> {
        Vec::from_python(object)?.try_into().map_err(|_| PyValueError::new_err("expected a pair"))
    }
}

impl<T: Exact> Exact for Option<T> {
    fn to_python<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.as_ref().map_or_else(|| Ok(py.None().into_bound(py)), |value| value.to_python(py))
    }

    fn from_python(object: &Object<'_>) -> PyResult<Self> {
        if object.is_none() { Ok(None) } else { T::from_python(object).map(Some) }
    }
}

/// The rows, as tuples.
pub(super) fn rows<'py>(py: Python<'py>, matrix: &IntegerMatrix) -> PyResult<Object<'py>> {
    tuple(py, matrix.rows().map(|row| row.to_vec().to_python(py)))
}

/// A prime, or "real".
pub(super) fn place<'py>(py: Python<'py>, place: &Place) -> PyResult<Object<'py>> {
    match place {
        Place::Finite(prime) => prime.get().to_python(py),
        _ => "real".into_bound_py_any(py),
    }
}

/// Collects items, and heeds Ctrl-C between them.
pub(super) fn tuple<'py, T: IntoPyObject<'py>>(
    py: Python<'py>,
    items: impl Iterator<Item = PyResult<T>>,
) -> PyResult<Object<'py>> {
    let items = items.map(|item| py.check_signals().and(item)).collect::<PyResult<Vec<_>>>()?;
    Ok(PyTuple::new(py, items)?.into_any())
}

/// The digits of an integer, which Python itself refuses to write beyond 4,300.
#[pyfunction]
pub(super) fn to_decimal(number: &Object<'_>) -> PyResult<String> {
    let integer = Integer::from_python(number)?;
    call::run(number.py(), integer.significant_bits(), 0, move || integer.to_string())
}
