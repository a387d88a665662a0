//! The determinant of a pencil, and the characteristic polynomial.

use malachite::base::polynomial::Polynomial;
use malachite::integer_polynomial::IntegerPolynomial;

use super::determinant::{expand_in_minors, hadamard_bits};
use crate::IntegerMatrix;
use crate::word_prime::from_residues;

/// Up to this size, expansion in minors is faster than residues (benchmark `matrix/pencil`).
const EXPANDED_UP_TO: usize = 5;

impl IntegerMatrix {
    /// `det(λ·self + constant)`, as a polynomial in `λ`.
    ///
    /// ```
    /// use isotrope_matrix::IntegerMatrix;
    ///
    /// let (a, b) = (IntegerMatrix::from([[1, 0], [0, 0]]), IntegerMatrix::from([[0, 2], [2, 3]]));
    /// assert_eq!(a.pencil_determinant(&b).to_string(), "3*x-4");
    /// ```
    ///
    /// # Cost
    /// `O(n³ + n²b)` word operations for each 60 bits of a coefficient, with entries of `b` bits.
    ///
    /// # Panics
    /// Unless both are square and of one size.
    pub fn pencil_determinant(&self, constant: &Self) -> IntegerPolynomial {
        self.assert_square();
        constant.assert_square();
        let n = self.height();
        assert_eq!(n, constant.height(), "the sizes differ");
        if n <= EXPANDED_UP_TO {
            return IntegerPolynomial::from_coefficients_asc(expand_in_minors(&[constant, self]));
        }
        // No coefficient exceeds the maximum on |λ| = 1, where |λa + b| ≤ √2·|(a, b)| for each row.
        let both = self.beside(constant);
        let bits = hadamard_bits(both.rows()) + n.div_ceil(2) as u64;
        IntegerPolynomial::from_coefficients_asc(from_residues(n + 1, bits, |field| {
            Some(field.pencil_determinant(both.map(|x| field.reduce(x))))
        }))
    }

    /// `det(λ·I − self)`.
    ///
    /// # Cost
    /// One [`pencil_determinant`](Self::pencil_determinant).
    ///
    /// # Panics
    /// If the matrix is not square.
    pub fn characteristic_polynomial(&self) -> IntegerPolynomial {
        Self::identity(self.height()).pencil_determinant(&-self)
    }
}
