//! Answers, to Python and back: dictionaries with the keys of the JSON format, and exact numbers.

use isotrope::{Answer, Cause, Coordinates, Natural, Obstruction, Rational, Undecided, Unwanted};
use isotrope_text::json::{read_cause, read_obstruction, write_cause, write_obstruction};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use pyo3::{IntoPyObjectExt, intern};

use super::call::internal_error;
use super::number::{Exact, Object};

/// Lists each kind's name and fields once, for both directions. The other kinds have deep
/// certificates, and travel in JSON.
macro_rules! obstructions {
    ($($kind:literal => $variant:ident { $($field:ident),* },)*) => {
        impl Exact for Obstruction {
            fn to_python<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
                let fields = PyDict::new(py);
                match self {
                    $(Self::$variant { $($field),* } => {
                        fields.set_item("kind", $kind)?;
                        $(fields.set_item(stringify!($field), $field.to_python(py)?)?;)*
                    })*
                    _ => {
                        let unknown = || internal_error("an obstruction of an unknown kind");
                        fields.set_item("_stored", write_obstruction(self).ok_or_else(unknown)?)?;
                    }
                }
                Ok(fields.into_any())
            }

            fn from_python(fields: &Object<'_>) -> PyResult<Self> {
                match &*fields.get_item("kind")?.extract::<String>()? {
                    $($kind => Ok(Self::$variant {
                        $($field: Exact::from_python(&fields.get_item(stringify!($field))?)?),*
                    }),)*
                    kind => match fields.get_item("_stored")?.extract::<Option<String>>()? {
                        Some(stored) => read_obstruction(&stored)
                            .map_err(|error| PyValueError::new_err(error.to_string())),
                        None => Err(PyValueError::new_err(format!("no obstruction is called {kind:?}"))),
                    },
                }
            }
        }
    };
}

obstructions! {
    "definite" => Definite { member },
    "local" => Local { primes },
    "nonsquare" => Nonsquare { discriminant },
    "kernel" => Kernel { member, off_kernel, on_kernel },
    "factors" => Factors { member, on_hyperplanes },
    "irrational_kernel" => IrrationalKernel { polynomial, interval },
    "cone" => Cone { base },
    "finite" => Finite { eliminant },
    "padic" => Padic { prime },
    "linear" => Linear { basis, on_subspace },
}

impl Exact for Box<Obstruction> {
    fn to_python<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        (**self).to_python(py)
    }

    fn from_python(object: &Object<'_>) -> PyResult<Self> {
        Obstruction::from_python(object).map(Self::new)
    }
}

impl Exact for Cause {
    fn to_python<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let unknown = || internal_error("a cause of an unknown kind");
        write_cause(*self).ok_or_else(unknown)?.into_bound_py_any(py)
    }

    fn from_python(object: &Object<'_>) -> PyResult<Self> {
        let name: String = object.extract()?;
        read_cause(&name)
            .ok_or_else(|| PyValueError::new_err(format!("no cause is called {name:?}")))
    }
}

const WISHES: [(&str, Coordinates); 2] =
    [("nonzero", Coordinates::Nonzero), ("positive", Coordinates::Positive)];

/// What is asked of the coordinates, by its name in the JSON format.
pub(super) fn wish_called(name: Option<&str>) -> PyResult<Coordinates> {
    let Some(name) = name else { return Ok(Coordinates::Any) };
    match WISHES.iter().find(|(known, _)| *known == name) {
        Some((_, wish)) => Ok(*wish),
        None => Err(PyValueError::new_err("coordinates must be 'nonzero', 'positive' or None")),
    }
}

/// An answer whose status is "none".
fn denial(fields: &Object<'_>) -> PyResult<Answer> {
    let obstruction = Obstruction::from_python(&fields.get_item("obstruction")?)?;
    let name: Option<String> = fields.get_item("coordinates")?.extract()?;
    let distinct = fields.get_item("distinct")?.is_truthy()?;
    let solutions = Option::<Vec<Vec<Rational>>>::from_python(&fields.get_item("solutions")?)?;
    if name.is_none() && !distinct && solutions.is_none() {
        return Ok(Answer::Insoluble(obstruction));
    }
    let mut unwanted = Unwanted::new(wish_called(name.as_deref())?, distinct, obstruction);
    if let Some(solutions) = solutions {
        unwanted = unwanted.with_solutions(solutions);
    }
    Ok(Answer::Unwanted(Box::new(unwanted)))
}

/// The coordinates of an answer that is a point.
pub(super) fn coordinates<'py>(py: Python<'py>, answer: &Answer) -> PyResult<Object<'py>> {
    match answer {
        Answer::Point(point) => point.to_python(py),
        Answer::AffinePoint(point) => point.to_python(py),
        _ => Err(internal_error("an answer of an unknown kind")),
    }
}

impl Exact for Answer {
    fn to_python<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let fields = PyDict::new(py);
        let status = match self {
            Self::Insoluble(obstruction) => {
                fields.set_item("obstruction", obstruction.to_python(py)?)?;
                intern!(py, "none")
            }
            Self::Unwanted(unwanted) => {
                let named = WISHES.iter().find(|(_, wish)| *wish == unwanted.coordinates());
                fields.set_item("coordinates", named.map(|(name, _)| name))?;
                fields.set_item("distinct", unwanted.is_distinct())?;
                fields.set_item(
                    "solutions",
                    unwanted.solutions().map(<[_]>::to_vec).to_python(py)?,
                )?;
                fields.set_item("obstruction", unwanted.obstruction().to_python(py)?)?;
                intern!(py, "none")
            }
            Self::Undecided(why) => {
                fields.set_item("reason", why.reason())?;
                fields.set_item("cause", why.cause().to_python(py)?)?;
                fields.set_item("cofactor", why.cofactor().cloned().to_python(py)?)?;
                fields.set_item("height", why.height())?;
                fields.set_item("locally_soluble", why.is_locally_soluble())?;
                intern!(py, "undecided")
            }
            _ => {
                fields.set_item(intern!(py, "point"), coordinates(py, self)?)?;
                intern!(py, "point")
            }
        };
        fields.set_item(intern!(py, "status"), status)?;
        Ok(fields.into_any())
    }

    /// Every point is taken as fractions, which `verify` and the reports accept for any problem.
    fn from_python(fields: &Object<'_>) -> PyResult<Self> {
        let field = |name| fields.get_item(name);
        Ok(match &*field("status")?.extract::<String>()? {
            "point" => Self::AffinePoint(Vec::<Rational>::from_python(&field("point")?)?),
            "none" => denial(fields)?,
            _ => {
                let mut why = Undecided::new(field("reason")?.extract::<String>()?);
                if let Some(cause) = Option::<Cause>::from_python(&field("cause")?)? {
                    why = why.with_cause(cause);
                }
                if let Some(cofactor) = Option::<Natural>::from_python(&field("cofactor")?)? {
                    why = why.with_cofactor(cofactor);
                }
                if let Some(height) = field("height")?.extract()? {
                    why = why.with_height(height);
                }
                let is_soluble = field("locally_soluble")?.is_truthy()?;
                Self::Undecided(if is_soluble { why.locally_soluble() } else { why })
            }
        })
    }
}
