//! Obstructions. The type here mirrors the solver's and fixes the stored format, which outlives it.

use isotrope::Obstruction;
use malachite::{Integer, Natural};
use malachite_q::Rational;
use serde::{Deserialize, Serialize};

use super::brauer::StoredBrauer;
use super::descent::StoredDescent;
use super::integer::StoredInteger;
use super::number::{Text, number_array, numbers, text_array, texts};
use super::syntax_fault;
use crate::Diagnostic;

/// Writes an obstruction on one line, as it stands in an answer. `None` for a kind from a later
/// version of the solver.
pub fn write_obstruction(obstruction: &Obstruction) -> Option<String> {
    serde_json::to_string(&Stored::new(obstruction)?).ok()
}

/// Reads what [`write_obstruction`] wrote, without checking that it holds.
///
/// # Errors
/// If the text is not an obstruction.
pub fn read_obstruction(text: &str) -> Result<Obstruction, Diagnostic> {
    let stored: Stored = serde_json::from_str(text)
        .map_err(|error| syntax_fault(text, &error).locate_in("", text))?;
    Ok(stored.into())
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case", expecting = "an obstruction")]
pub(super) enum Stored {
    Definite { member: Vec<Text<Integer>> },
    Local { primes: Vec<Text<Natural>> },
    Nonsquare { discriminant: Text<Integer> },
    Kernel { member: Vec<Text<Integer>>, off_kernel: Box<Self>, on_kernel: Option<Box<Self>> },
    Factors { member: Vec<Text<Integer>>, on_hyperplanes: [Option<Box<Self>>; 2] },
    IrrationalKernel { polynomial: Vec<Text<Integer>>, interval: [Text<Rational>; 2] },
    Cone { base: Box<Self> },
    Finite { eliminant: Vec<Text<Integer>> },
    Padic { prime: Text<Natural> },
    Integer(StoredInteger),
    Brauer(Box<StoredBrauer>),
    Descent(StoredDescent),
    Linear { basis: Vec<Vec<Text<Integer>>>, on_subspace: Option<Box<Self>> },
}

impl Stored {
    /// `None` for a kind from a later version of the solver.
    pub(super) fn new(obstruction: &Obstruction) -> Option<Self> {
        let boxed = |inner: &Obstruction| Self::new(inner).map(Box::new);
        let optional = |inner: &Option<Box<Obstruction>>| match inner {
            Some(inner) => boxed(inner).map(Some),
            None => Some(None),
        };
        Some(match obstruction {
            Obstruction::Definite { member } => Self::Definite { member: texts(member) },
            Obstruction::Local { primes } => Self::Local { primes: texts(primes) },
            Obstruction::Nonsquare { discriminant } => {
                Self::Nonsquare { discriminant: Text(discriminant.clone()) }
            }
            Obstruction::Kernel { member, off_kernel, on_kernel } => Self::Kernel {
                member: texts(member),
                off_kernel: boxed(off_kernel)?,
                on_kernel: optional(on_kernel)?,
            },
            Obstruction::Factors { member, on_hyperplanes: [first, second] } => Self::Factors {
                member: texts(member),
                on_hyperplanes: [optional(first)?, optional(second)?],
            },
            Obstruction::IrrationalKernel { polynomial, interval } => Self::IrrationalKernel {
                polynomial: texts(polynomial),
                interval: text_array(interval),
            },
            Obstruction::Cone { base } => Self::Cone { base: boxed(base)? },
            Obstruction::Finite { eliminant } => Self::Finite { eliminant: texts(eliminant) },
            Obstruction::Padic { prime } => Self::Padic { prime: Text(prime.clone()) },
            Obstruction::Brauer { certificate } => Self::Brauer(Box::new((&**certificate).into())),
            Obstruction::Descent { certificate } => {
                Self::Descent(StoredDescent(certificate.clone()))
            }
            Obstruction::Integer { certificate } => Self::Integer(StoredInteger::new(certificate)?),
            Obstruction::Linear { basis, on_subspace } => Self::Linear {
                basis: basis.iter().map(|row| texts(row)).collect(),
                on_subspace: optional(on_subspace)?,
            },
            _ => return None,
        })
    }
}

impl From<Stored> for Obstruction {
    fn from(stored: Stored) -> Self {
        let boxed = |inner: Box<Stored>| Box::new(Self::from(*inner));
        match stored {
            Stored::Definite { member } => Self::Definite { member: numbers(member) },
            Stored::Local { primes } => Self::Local { primes: numbers(primes) },
            Stored::Nonsquare { discriminant } => Self::Nonsquare { discriminant: discriminant.0 },
            Stored::Kernel { member, off_kernel, on_kernel } => Self::Kernel {
                member: numbers(member),
                off_kernel: boxed(off_kernel),
                on_kernel: on_kernel.map(boxed),
            },
            Stored::Factors { member, on_hyperplanes } => Self::Factors {
                member: numbers(member),
                on_hyperplanes: on_hyperplanes.map(|inner| inner.map(boxed)),
            },
            Stored::IrrationalKernel { polynomial, interval } => Self::IrrationalKernel {
                polynomial: numbers(polynomial),
                interval: number_array(interval),
            },
            Stored::Cone { base } => Self::Cone { base: boxed(base) },
            Stored::Finite { eliminant } => Self::Finite { eliminant: numbers(eliminant) },
            Stored::Padic { prime } => Self::Padic { prime: prime.0 },
            Stored::Brauer(stored) => Self::Brauer { certificate: Box::new((*stored).into()) },
            Stored::Descent(stored) => Self::Descent { certificate: stored.0 },
            Stored::Integer(stored) => Self::Integer { certificate: stored.into() },
            Stored::Linear { basis, on_subspace } => Self::Linear {
                basis: basis.into_iter().map(numbers).collect(),
                on_subspace: on_subspace.map(boxed),
            },
        }
    }
}
