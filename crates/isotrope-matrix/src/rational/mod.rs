//! Linear algebra over ℚ, on the integer matrix that clearing each row's denominators leaves.

mod denominators;

use std::ops::Mul;

use isotrope_control::checkpoint;
use malachite::base::num::basic::traits::One;
use malachite::base::polynomial::Polynomial;
use malachite::{Integer, Natural};
use malachite_q::Rational;
use malachite_q::rational_polynomial::RationalPolynomial;

use crate::integer::echelon::Echelon;
use crate::{RationalMatrix, Symmetric};

impl RationalMatrix {
    /// The determinant.
    ///
    /// # Cost
    /// One [integer determinant](crate::IntegerMatrix::determinant).
    ///
    /// # Panics
    /// If the matrix is not square.
    pub fn determinant(&self) -> Rational {
        let (scaled, multipliers) = self.clear_row_denominators();
        let denominator: Natural = multipliers.into_iter().product();
        Rational::from_integers(scaled.determinant(), denominator.into())
    }

    /// The rank.
    pub fn rank(&self) -> usize {
        self.clear_row_denominators().0.rank()
    }

    /// Rows that form a basis of `{x : M·x = 0}`. Their entries are coprime integers.
    ///
    /// ```
    /// let m: isotrope_matrix::RationalMatrix = "[1/2, 1/3; 3, 2]".parse()?;
    /// assert_eq!((m.rank(), m.kernel().to_string()), (1, "[2, -3]".into()));
    /// # Ok::<(), isotrope_matrix::ParseMatrixError>(())
    /// ```
    #[must_use]
    pub fn kernel(&self) -> Self {
        Self::from(&self.clear_row_denominators().0.kernel())
    }

    /// The reduced row echelon form. It has the same shape, with its zero rows last.
    ///
    /// ```
    /// let m = isotrope_matrix::RationalMatrix::from([[2, 1, 0], [4, 2, 1], [2, 1, 1]]);
    /// assert_eq!(m.echelon_form().to_string(), "[1, 1/2, 0; 0, 0, 1; 0, 0, 0]");
    /// ```
    ///
    /// # Cost
    /// As [`solve`](Self::solve), with the columns that have no pivot on the right.
    #[must_use]
    pub fn echelon_form(&self) -> Self {
        let echelon = Echelon::new(&self.clear_row_denominators().0);
        let mut form = Self::zeros(self.height(), self.width());
        for (i, &pivot) in echelon.pivots.iter().enumerate() {
            form[(i, pivot)] = Rational::ONE;
            for (k, &j) in echelon.free.iter().enumerate() {
                form[(i, j)] = entry(&echelon, i, k);
            }
        }
        form
    }

    /// Some `X` with `M·X = right`, if there is one. The unknowns without a pivot are zero.
    ///
    /// ```
    /// use isotrope_matrix::RationalMatrix;
    ///
    /// let m = RationalMatrix::from([[2, 0], [1, 1]]);
    /// assert_eq!(m.solve(&[[1], [0]].into()).unwrap().to_string(), "[1/2; -1/2]");
    /// assert_eq!(&m * &m.inverse().unwrap(), RationalMatrix::identity(2));
    /// ```
    ///
    /// # Cost
    /// About one [`determinant`](Self::determinant) for each `n/3` columns on the right, and a gcd
    /// for each entry of `X`.
    ///
    /// # Panics
    /// If the heights differ.
    pub fn solve(&self, right: &Self) -> Option<Self> {
        let n = self.width();
        let echelon = Echelon::new(&self.beside(right).clear_row_denominators().0);
        if echelon.pivots.last().is_some_and(|&pivot| pivot >= n) {
            return None;
        }
        let (mut solution, first) = (Self::zeros(n, right.width()), n - echelon.pivots.len());
        for (i, &pivot) in echelon.pivots.iter().enumerate() {
            (0..right.width()).for_each(|j| solution[(pivot, j)] = entry(&echelon, i, first + j));
        }
        Some(solution)
    }

    /// The inverse, if the matrix is square and nonsingular.
    ///
    /// # Cost
    /// One [`solve`](Self::solve) with `n` columns on the right.
    pub fn inverse(&self) -> Option<Self> {
        let n = self.height();
        if n == self.width() { self.solve(&Self::identity(n)) } else { None }
    }

    /// `det(λ·I − self)`.
    ///
    /// ```
    /// let m: isotrope_matrix::RationalMatrix = "[1/2, 1; 0, 3]".parse()?;
    /// assert_eq!(m.characteristic_polynomial().to_string(), "x^2-7/2*x+3/2");
    /// # Ok::<(), isotrope_matrix::ParseMatrixError>(())
    /// ```
    ///
    /// # Cost
    /// One [`pencil_determinant`](crate::IntegerMatrix::pencil_determinant).
    ///
    /// # Panics
    /// If the matrix is not square.
    pub fn characteristic_polynomial(&self) -> RationalPolynomial {
        // With D the rows' multipliers, det(λ·D − D·M) is det D times the answer.
        let (scaled, multipliers) = self.clear_row_denominators();
        let multiple = Symmetric::diagonal(multipliers).matrix().pencil_determinant(&-scaled);
        let monic = |c| Rational::from_integers_ref(c, multiple.leading_coefficient());
        RationalPolynomial::from_coefficients_asc(
            multiple.coefficients_asc().iter().map(monic).collect(),
        )
    }
}

/// The entry of the echelon form in row `i` and the `k`-th free column.
fn entry(echelon: &Echelon, i: usize, k: usize) -> Rational {
    checkpoint();
    Rational::from_integers_ref(&echelon.numerators[(i, k)], &echelon.denominator)
}

/// # Panics
/// If the sizes do not match.
impl Mul for &RationalMatrix {
    type Output = RationalMatrix;

    fn mul(self, right: Self) -> RationalMatrix {
        let (rows, by_row) = self.clear_row_denominators();
        let (columns, by_column) = right.transposed().clear_row_denominators();
        let mut product = rows * columns.transposed();
        RationalMatrix::from_fn(self.height(), right.width(), |i, j| {
            if j == 0 {
                checkpoint();
            }
            let denominator = Integer::from(&by_row[i] * &by_column[j]);
            Rational::from_integers(std::mem::take(&mut product[(i, j)]), denominator)
        })
    }
}
