//! Real root isolation, and the signatures and real points of a pencil of quadratic forms.
//!
//! A [`Pencil`] holds two forms `q0` and `q1`. Its *members* `a·Q0 + b·Q1` are named by their
//! weights `[a, b]` or by `λ = a/b`, and `Δ(λ) = det(λ·Q0 + Q1)`. In three or more variables the
//! forms have a common real zero exactly when no member is definite.
//!
//! Numbered algorithms are those of T. Quertier, *Effective Hasse principle for the intersection
//! of two quadrics*, arXiv:1602.05041.
//!
//! Floating point proposes, and every result is checked in exact arithmetic.
//! Long computations stop at the request of a [`Control`].
//!
//! ```
//! use isotrope_real::{Pencil, Symmetric};
//!
//! let cone = Symmetric::diagonal([1, 1, -1]);
//! let apart = Pencil::new(cone.clone(), Symmetric::diagonal([2, 3, -1]))?;
//! let weights = apart.definite_member().unwrap();
//! assert_eq!(apart.member(&weights).signature().positive(), 3);
//!
//! let meeting = Pencil::new(cone, Symmetric::diagonal([1, 3, -2]))?;
//! assert_eq!(meeting.definite_member(), None);
//! assert_eq!(meeting.real_point(64)?.len(), 3);
//! # Ok::<(), isotrope_real::PencilError>(())
//! ```

mod pencil;
mod points;
mod polynomial;
mod roots;

pub use isotrope_control::{Cancelled, Control};
pub use isotrope_matrix::{
    Integer, IntegerMatrix, IntegerPolynomial, Matrix, Natural, ParseMatrixError, Rational,
    RationalMatrix, ShapeError, Signature, Symmetric,
};
pub use pencil::{Pencil, PencilError, Sample, Survey};
pub use roots::{RealRoot, real_roots};
// These serve the other isotrope crates, and are no part of the public interface.
#[doc(hidden)]
pub use {polynomial::fraction, roots::rational_roots};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
