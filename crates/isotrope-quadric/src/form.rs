//! A rational form, kept as a multiple of a primitive integer one.

use std::fmt;

use isotrope_matrix::{IntegerMatrix, RationalMatrix, ShapeError, Signature, Symmetric};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{Abs, Pow};
use malachite::base::num::basic::traits::Zero;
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
    /// A term names a variable that the form does not have.
    #[error("there is no variable with the index {index} among {variables}")]
    Variable {
        /// The index, counted from 0.
        index: usize,
        /// The number of variables.
        variables: usize,
    },
}

impl Form {
    /// The form with these rows.
    ///
    /// # Errors
    /// Unless they make a nonempty symmetric matrix.
    pub fn new(rows: Vec<Vec<Rational>>) -> Result<Self, FormError> {
        Self::from_matrix(&RationalMatrix::from_rows(rows)?)
    }

    /// The form with this matrix; the inverse of [`matrix`](Self::matrix).
    ///
    /// # Errors
    /// Unless it is nonempty and symmetric.
    pub fn from_matrix(matrix: &RationalMatrix) -> Result<Self, FormError> {
        let (matrix, denominator) = matrix.clear_denominators();
        let Self { gram, scale } = Symmetric::new(matrix)?.try_into()?;
        Ok(Self { gram, scale: scale / Rational::from(denominator) })
    }

    /// The polynomial `Σ c·xᵢ·xⱼ` over the terms `(i, j, c)`; the inverse of
    /// [`coefficients`](Self::coefficients). Variables are counted from 0, and like terms add up.
    ///
    /// ```
    /// use isotrope_quadric::Form;
    ///
    /// let form = Form::from_coefficients(3, [(0, 0, 2), (1, 0, 3), (2, 2, -1)])?;
    /// assert_eq!(form.to_string(), "2*x1^2 + 3*x1*x2 - x3^2");
    /// assert_eq!(form.entry(0, 1).to_string(), "3/2");
    /// # Ok::<(), isotrope_quadric::FormError>(())
    /// ```
    ///
    /// # Errors
    /// If there are no variables, or an index is out of range.
    pub fn from_coefficients<T: Into<Rational>>(
        variables: usize,
        terms: impl IntoIterator<Item = (usize, usize, T)>,
    ) -> Result<Self, FormError> {
        let mut matrix = RationalMatrix::from_fn(variables, variables, |_, _| Rational::ZERO);
        for (i, j, coefficient) in terms {
            if i.max(j) >= variables {
                return Err(FormError::Variable { index: i.max(j), variables });
            }
            let half = coefficient.into() >> 1u32;
            matrix[(i, j)] += &half;
            matrix[(j, i)] += half;
        }
        Self::from_matrix(&matrix)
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

    /// The form `factor·q`. Unless the factor is 0, only the [`scale`](Self::scale) changes.
    #[must_use]
    pub fn scaled(self, factor: &Rational) -> Self {
        let gram =
            if *factor == 0 { Symmetric::diagonal(vec![0; self.variables()]) } else { self.gram };
        Self { gram, scale: self.scale * factor }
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

    /// The matrix `M`.
    pub fn matrix(&self) -> RationalMatrix {
        RationalMatrix::from_fn(self.variables(), self.variables(), |i, j| self.entry(i, j))
    }

    /// The nonzero terms `(i, j, c)` of the polynomial `Σ c·xᵢ·xⱼ`, with `i ≤ j`, row by row. Off
    /// the diagonal, `c` is twice the matrix's entry.
    pub fn coefficients(&self) -> impl Iterator<Item = (usize, usize, Rational)> {
        let n = self.variables();
        let pairs = (0..n).flat_map(move |i| (i..n).map(move |j| (i, j)));
        pairs
            .filter(|&index| self.gram[index] != 0)
            .map(|(i, j)| (i, j, self.entry(i, j) << u32::from(i != j)))
    }

    /// `q(x)` at an integer vector, such as the zeros that a [`Solver`](crate::Solver) returns.
    ///
    /// # Panics
    /// If `x` has the wrong length.
    pub fn value_at_integers(&self, x: &[Integer]) -> Rational {
        &self.scale * Rational::from(self.gram.value(x))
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

    /// The determinants of the matrix's upper left corners, of sizes 1 to n. By Sylvester's
    /// criterion they are all positive exactly when the form is positive definite.
    ///
    /// ```
    /// use isotrope_quadric::{Form, Rational};
    ///
    /// assert_eq!(Form::diagonal([-2, 6, 0])?.leading_minors(), [-2, -12, 0].map(Rational::from));
    /// # Ok::<(), isotrope_quadric::FormError>(())
    /// ```
    pub fn leading_minors(&self) -> Vec<Rational> {
        let minor = |size: usize| {
            let corner = self.gram.select(&Vec::from_iter(0..size));
            (&self.scale).pow(size as u64) * Rational::from(corner.matrix().determinant())
        };
        (1..=self.variables()).map(minor).collect()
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

/// The polynomial in `x1`, `x2`, …, as PARI/GP and Sage read it.
impl fmt::Display for Form {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        for (i, j, coefficient) in self.coefficients() {
            text += match (text.is_empty(), coefficient < 0) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            let size = coefficient.abs();
            if size != 1 {
                text += &format!("{size}*");
            }
            text +=
                &if i == j { format!("x{}^2", i + 1) } else { format!("x{}*x{}", i + 1, j + 1) };
        }
        f.pad(if text.is_empty() { "0" } else { &text })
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
