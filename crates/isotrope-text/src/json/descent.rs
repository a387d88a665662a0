//! The certificate of a descent. The types here mirror the solver's and fix the stored format.

use isotrope_curve::certificate::{Argument, Function, Presentation, Torsor};
use isotrope_curve::{BinaryQuartic, Certificate, EllipticCurve, IntegerMatrix, Ruling};
use malachite::{Integer, Natural};
use malachite_q::Rational;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use super::number::{Text, number_array, numbers, text_array, texts};

type Number = Text<Integer>;
type Rows = Vec<Vec<Number>>;

/// Reading one checks its shape, and not that it holds.
pub(super) struct StoredDescent(pub(super) Box<Certificate>);

impl Serialize for StoredDescent {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let unknown = || ser::Error::custom("the descent is from a later version");
        Fields::new(&self.0).ok_or_else(unknown)?.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for StoredDescent {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let certificate = Fields::deserialize(deserializer)?.into_certificate();
        Ok(Self(Box::new(certificate.map_err(de::Error::custom)?)))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a descent")]
struct Fields {
    presentation: StoredPresentation,
    jacobian: [Number; 2],
    primes: Vec<Text<Natural>>,
    local_images: Vec<[Vec<Text<Rational>>; 2]>,
    argument: StoredArgument,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum StoredPresentation {
    Ruling([Rows; 2]),
    Determinant([[Number; 2]; 2]),
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum StoredArgument {
    Pairing { curve: Box<StoredTorsor>, class: Number },
    CoverPairing { cover: Box<StoredTorsor>, class: Number, class_curve: Box<StoredTorsor> },
    Rank { generators: Vec<Text<Rational>>, torsors: Vec<StoredTorsor> },
}

#[derive(Serialize, Deserialize)]
#[serde(expecting = "a torsor")]
struct StoredTorsor {
    quartic: [Number; 5],
    isogenous: bool,
    function: StoredFunction,
    local_points: Rows,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum StoredFunction {
    Tangent([Number; 4]),
    Norm { squares: Box<[[Number; 4]; 3]>, twist: Number, contact: Box<[[Number; 2]; 3]> },
}

impl Fields {
    /// `None` for a part from a later version of the solver.
    fn new(certificate: &Certificate) -> Option<Self> {
        let presentation = match &certificate.presentation {
            Presentation::Ruling(ruling) => StoredPresentation::Ruling(
                ruling.coefficients().each_ref().map(|matrix| matrix.rows().map(texts).collect()),
            ),
            Presentation::Determinant(members) => {
                StoredPresentation::Determinant(members.each_ref().map(text_array))
            }
            _ => return None,
        };
        let images = certificate.local_images.iter();
        Some(Self {
            presentation,
            jacobian: [certificate.jacobian.a(), certificate.jacobian.b()].map(|c| Text(c.clone())),
            primes: texts(&certificate.primes),
            local_images: images.map(|sides| sides.each_ref().map(|xs| texts(xs))).collect(),
            argument: StoredArgument::new(&certificate.argument)?,
        })
    }

    fn into_certificate(self) -> Result<Certificate, &'static str> {
        let presentation = match self.presentation {
            StoredPresentation::Ruling(rows) => Presentation::Ruling(
                ruling(rows).ok_or("a ruling needs four independent vectors of length 4")?,
            ),
            StoredPresentation::Determinant(members) => {
                Presentation::Determinant(members.map(number_array))
            }
        };
        let [a, b] = number_array(self.jacobian);
        Ok(Certificate::new(
            presentation,
            EllipticCurve::new(a, b).ok_or("the Jacobian of a descent is singular")?,
            numbers(self.primes),
            self.local_images.into_iter().map(|sides| sides.map(numbers)).collect(),
            self.argument.into(),
        ))
    }
}

fn ruling(parts: [Rows; 2]) -> Option<Ruling> {
    let [u, v] =
        parts.map(|rows| IntegerMatrix::from_rows(rows.into_iter().map(numbers).collect()));
    Ruling::new(u.ok()?, v.ok()?)
}

impl StoredArgument {
    fn new(argument: &Argument) -> Option<Self> {
        let boxed = |torsor: &Torsor| StoredTorsor::new(torsor).map(Box::new);
        Some(match argument {
            Argument::Pairing { curve, class } => {
                Self::Pairing { curve: boxed(curve)?, class: Text(class.clone()) }
            }
            Argument::CoverPairing { cover, class, class_curve } => Self::CoverPairing {
                cover: boxed(cover)?,
                class: Text(class.clone()),
                class_curve: boxed(class_curve)?,
            },
            Argument::Rank { generators, torsors } => Self::Rank {
                generators: texts(generators),
                torsors: torsors.iter().map(StoredTorsor::new).collect::<Option<_>>()?,
            },
            _ => return None,
        })
    }
}

impl From<StoredArgument> for Argument {
    fn from(stored: StoredArgument) -> Self {
        let boxed = |torsor: Box<StoredTorsor>| Box::new(Torsor::from(*torsor));
        match stored {
            StoredArgument::Pairing { curve, class } => {
                Self::Pairing { curve: boxed(curve), class: class.0 }
            }
            StoredArgument::CoverPairing { cover, class, class_curve } => Self::CoverPairing {
                cover: boxed(cover),
                class: class.0,
                class_curve: boxed(class_curve),
            },
            StoredArgument::Rank { generators, torsors } => Self::Rank {
                generators: numbers(generators),
                torsors: torsors.into_iter().map(Torsor::from).collect(),
            },
        }
    }
}

impl StoredTorsor {
    fn new(torsor: &Torsor) -> Option<Self> {
        let function = match &torsor.function {
            Function::Tangent(plane) => StoredFunction::Tangent(text_array(plane)),
            Function::Norm { squares, twist, contact } => StoredFunction::Norm {
                squares: Box::new(squares.each_ref().map(text_array)),
                twist: Text(twist.clone()),
                contact: Box::new(contact.each_ref().map(text_array)),
            },
            _ => return None,
        };
        Some(Self {
            quartic: text_array(torsor.quartic.coefficients()),
            isogenous: torsor.is_isogenous,
            function,
            local_points: torsor.local_points.iter().map(|point| texts(point)).collect(),
        })
    }
}

impl From<StoredTorsor> for Torsor {
    fn from(stored: StoredTorsor) -> Self {
        let function = match stored.function {
            StoredFunction::Tangent(plane) => Function::Tangent(number_array(plane)),
            StoredFunction::Norm { squares, twist, contact } => Function::Norm {
                squares: Box::new(squares.map(number_array)),
                twist: twist.0,
                contact: Box::new(contact.map(number_array)),
            },
        };
        Self::new(
            BinaryQuartic::new(number_array(stored.quartic)),
            stored.isogenous,
            function,
            stored.local_points.into_iter().map(numbers).collect(),
        )
    }
}
