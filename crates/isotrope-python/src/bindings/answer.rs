//! Answers, to Python and back: dictionaries with the keys of the JSON format, and exact numbers.

use isotrope::{Answer, Cause, Natural, Obstruction, Rational, Undecided};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyDict;
use pyo3::{IntoPyObjectExt, intern};

use super::call::internal_error;
use super::number::{Exact, Object};

/// Lists each kind's name and fields once, for both directions.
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
                    _ => return Err(internal_error("an obstruction of an unknown kind")),
                }
                Ok(fields.into_any())
            }

            fn from_python(fields: &Object<'_>) -> PyResult<Self> {
                match &*fields.get_item("kind")?.extract::<String>()? {
                    $($kind => Ok(Self::$variant {
                        $($field: Exact::from_python(&fields.get_item(stringify!($field))?)?),*
                    }),)*
                    kind => Err(PyValueError::new_err(format!("no obstruction is called {kind:?}"))),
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

/// The causes, by their names in the JSON format.
const CAUSES: [(&str, Cause); 5] = [
    ("timeout", Cause::Timeout),
    ("factoring", Cause::Factoring),
    ("search", Cause::Search),
    ("wish", Cause::Wish),
    ("unsupported", Cause::Unsupported),
];

impl Exact for Cause {
    fn to_python<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        match CAUSES.iter().find(|(_, cause)| cause == self) {
            Some((name, _)) => name.into_bound_py_any(py),
            None => Err(internal_error("a cause of an unknown kind")),
        }
    }

    fn from_python(object: &Object<'_>) -> PyResult<Self> {
        let given: String = object.extract()?;
        match CAUSES.iter().find(|(name, _)| *name == given) {
            Some((_, cause)) => Ok(*cause),
            None => Err(PyValueError::new_err(format!("no cause is called {given:?}"))),
        }
    }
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
            "none" => Self::Insoluble(Obstruction::from_python(&field("obstruction")?)?),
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
