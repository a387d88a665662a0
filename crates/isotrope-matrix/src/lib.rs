//! Exact integer, rational and modular matrices: normal forms, signatures, LLL and short vectors.
//!
//! | Over | Type | Main methods |
//! |---|---|---|
//! | ℤ | [`IntegerMatrix`] | `determinant`, `rank`, `kernel`, `hermite_form`, `smith_form`, `saturation`, `characteristic_polynomial` |
//! | ℚ | [`RationalMatrix`] | `determinant`, `rank`, `kernel`, `echelon_form`, `solve`, `inverse`, `characteristic_polynomial` |
//! | ℤ/N | [`IntegerMatrix`], [`ModularEchelon`], [`Moduli`] | `howell_form`, `kernel_mod`, `solve_mod`, `inverse_mod` |
//! | Lattices | [`IntegerMatrix`] | `lll`, `shorten_rows`, `short_vectors` |
//! | Forms | [`Symmetric`], [`FormSpan`] | `signature`, `diagonalize`, `lll`, `short_vectors`, `minimize_at` |
//!
//! A lattice or a subspace is given by the *rows* of a matrix. [`Symmetric`] is a matrix known to
//! be symmetric, read as the quadratic form `xᵀAx`. Floating point speeds up some methods, but
//! every result is exact. Long computations stop at the request of a [`Control`]. The feature
//! `serde` is on by default.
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
mod limbs;
mod modular;
mod operators;
mod rational;
#[cfg(feature = "serde")]
mod serialize;
mod symmetric;
pub mod vector;
mod word_prime;

pub use dense::{IntegerMatrix, Matrix, ParseMatrixError, RationalMatrix, ShapeError};
pub use integer::{HermiteDecomposition, SmithDecomposition};
pub use isotrope_control::{Cancelled, Control};
pub use lattice::{FormReduction, LatticeReduction, NotPositiveDefinite};
pub use malachite::integer_polynomial::IntegerPolynomial;
pub use malachite::{Integer, Natural};
pub use malachite_q::Rational;
pub use malachite_q::rational_polynomial::RationalPolynomial;
pub use modular::{ModularEchelon, Moduli, ProperDivisor};
#[doc(hidden)]
pub use symmetric::Elimination;
pub use symmetric::{Diagonalization, FormSpan, Signature, Symmetric};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
