//! The equations to solve.

use isotrope_quadric::Form;

/// One or two quadratic equations in the same variables.
///
/// ```
/// use isotrope::{Answer, Form, Options, Problem, solve};
///
/// // x² + y² = 13
/// let circle = Problem::affine(vec![Form::diagonal([1, 1, -13])?])?;
/// let Answer::AffinePoint(point) = solve(&circle, &Options::new()) else { unreachable!() };
/// assert_eq!(&point[0] * &point[0] + &point[1] * &point[1], 13);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    forms: Vec<Form>,
    affine: bool,
}

/// Why some forms do not make a problem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProblemError {
    /// There are no forms, or more than two.
    #[error("expected one or two forms, but found {found} forms")]
    Count {
        /// How many there are.
        found: usize,
    },
    /// The forms differ in size.
    #[error("the forms differ in size: {first} and {second} variables")]
    Sizes {
        /// The first one's number of variables.
        first: usize,
        /// The second one's.
        second: usize,
    },
}

impl Problem {
    /// Asks for a common zero other than the zero vector.
    ///
    /// # Errors
    /// Unless there are one or two forms, of one size.
    pub fn new(forms: Vec<Form>) -> Result<Self, ProblemError> {
        match forms.iter().map(Form::variables).collect::<Vec<_>>()[..] {
            [first, second] if first != second => Err(ProblemError::Sizes { first, second }),
            [_] | [_, _] => Ok(Self { forms, affine: false }),
            _ => Err(ProblemError::Count { found: forms.len() }),
        }
    }

    /// Asks for a common zero whose last coordinate is 1. That is how equations with linear and
    /// constant terms are posed.
    ///
    /// # Errors
    /// As for [`new`](Self::new).
    pub fn affine(forms: Vec<Form>) -> Result<Self, ProblemError> {
        Ok(Self { affine: true, ..Self::new(forms)? })
    }

    /// The forms.
    pub fn forms(&self) -> &[Form] {
        &self.forms
    }

    /// Whether the last coordinate stands for 1.
    pub fn is_affine(&self) -> bool {
        self.affine
    }

    /// The size of the matrices, which in an affine problem counts that last coordinate.
    pub fn variables(&self) -> usize {
        self.forms[0].variables()
    }
}
