//! A rational form, kept as a multiple of a primitive integer one.

use isotrope_matrix::{IntegerMatrix, RationalMatrix, ShapeError, Signature, Symmetric};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Pow;
use malachite_q::Rational;

/// The quadratic form `q(x) = xᵀMx` of a symmetric rational matrix `M`, in one variable or more.
///
/// ```
/// use isotrope_quadric::{Form, Rational};
///
/// let half = Rational::from_signeds(1, 2);
/// let xy = Form::new(vec![vec![0.into(), half.clone()], vec![half, 0.into()]])?;
/// assert_eq!(xy.value(&[3.into(), 5.into()]), 15);
/// assert_eq!(xy.determinant().to_string(), "-1/4");
/// # Ok::<(), isotrope_quadric::FormError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Form {
    gram: Symmetric,
    scale: Rational,
}

/// Why a table of numbers is not a form.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FormError {
    /// There are no variables.
    #[error("the matrix is empty")]
    Empty,
    /// The matrix is ragged, not square or not symmetric.
    #[error(transparent)]
    Shape(#[from] ShapeError),
}

impl Form {
    /// The form with these rows.
    ///
    /// # Errors
    /// Unless they make a nonempty symmetric matrix.
    pub fn new(rows: Vec<Vec<Rational>>) -> Result<Self, FormError> {
        let (matrix, denominator) = RationalMatrix::from_rows(rows)?.clear_denominators();
        let Self { gram, scale } = Symmetric::new(matrix)?.try_into()?;
        Ok(Self { gram, scale: scale / Rational::from(denominator) })
    }

    /// The form with these integer rows.
    ///
    /// # Errors
    /// Unless they make a nonempty symmetric matrix.
    pub fn from_integers(rows: Vec<Vec<Integer>>) -> Result<Self, FormError> {
        Symmetric::new(IntegerMatrix::from_rows(rows)?)?.try_into()
    }

    /// The form `Σ aᵢxᵢ²`.
    ///
    /// # Errors
    /// If there are no coefficients.
    pub fn diagonal<T: Into<Integer>>(
        coefficients: impl IntoIterator<Item = T>,
    ) -> Result<Self, FormError> {
        Symmetric::diagonal(coefficients).try_into()
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.gram.size()
    }

    /// The multiple of the matrix with coprime integer entries, the first nonzero one positive.
    /// It has the same zeros; [`Symmetric::lll`] reduces it.
    pub fn gram(&self) -> &Symmetric {
        &self.gram
    }

    /// The factor in `M = scale·gram`; 0 for the zero form.
    pub fn scale(&self) -> &Rational {
        &self.scale
    }

    /// An entry of the matrix.
    ///
    /// # Panics
    /// If an index is out of range.
    pub fn entry(&self, row: usize, column: usize) -> Rational {
        &self.scale * Rational::from(&self.gram[(row, column)])
    }

    /// `q(x)`.
    ///
    /// # Panics
    /// If `x` has the wrong length.
    pub fn value(&self, x: &[Rational]) -> Rational {
        let (row, denominator) = RationalMatrix::stack(x.len(), [x.to_vec()]).clear_denominators();
        &self.scale
            * Rational::from_integers(self.gram.value(row.row(0)), denominator.pow(2).into())
    }

    /// The determinant of the matrix.
    pub fn determinant(&self) -> Rational {
        (&self.scale).pow(self.variables() as u64)
            * Rational::from(self.gram.matrix().determinant())
    }

    /// The signature, which also gives the rank.
    pub fn signature(&self) -> Signature {
        let of_gram = self.gram.signature();
        if self.scale < 0 {
            Signature::new(of_gram.negative(), of_gram.positive(), of_gram.zero())
        } else {
            of_gram
        }
    }
}

impl TryFrom<Symmetric> for Form {
    type Error = FormError;

    fn try_from(matrix: Symmetric) -> Result<Self, FormError> {
        if matrix.size() == 0 {
            return Err(FormError::Empty);
        }
        let (gram, scale) = matrix.into_primitive();
        Ok(Self { gram, scale: scale.into() })
    }
}
