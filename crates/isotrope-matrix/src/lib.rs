//! Exact integer and rational matrices, with definite and indefinite lattice reduction.
//!
//! A lattice or a subspace is given by the *rows* of a matrix. [`Symmetric`] is a matrix known to
//! be symmetric, read as the quadratic form `xᵀAx`. Floating point speeds up some methods, but
//! every result is exact. Long computations stop at the request of an [`isotrope_control::Control`].
//!
//! ```
//! use isotrope_matrix::{IntegerMatrix, Symmetric};
//!
//! let lattice = IntegerMatrix::from([[1, 1, 1], [-1, 0, 2], [3, 5, 6]]);
//! assert_eq!(lattice.determinant(), -3);
//! assert_eq!(lattice.lll().basis().bits(), 2);
//!
//! let form = Symmetric::new(IntegerMatrix::from([[0, 1], [1, 0]]))?;
//! assert_eq!((form.signature().positive(), form.signature().negative()), (1, 1));
//! # Ok::<(), isotrope_matrix::ShapeError>(())
//! ```

mod dense;
mod integer;
mod lattice;
mod modular;
mod rational;
mod symmetric;

pub use dense::{IntegerMatrix, Matrix, RationalMatrix, ShapeError};
pub use integer::vector;
pub use lattice::{FormReduction, LatticeReduction};
pub use malachite::integer_polynomial::IntegerPolynomial;
pub use malachite::{Integer, Natural};
pub use malachite_q::Rational;
pub use modular::{ModularEchelon, ProperDivisor};
pub use symmetric::{Diagonalization, FormSpan, Signature, Symmetric};
