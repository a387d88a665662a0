//! Rational zeros, obstructions and isotropic subspaces of one quadratic form.
//!
//! A [`Form`] is any symmetric rational matrix, singular or not. A [`Solver`] finds a zero about
//! as long as the entries, or an [`Obstruction`] that can be checked. It factors the determinant
//! in three variables, the gcd of the 3×3 minors in four, and nothing otherwise. To stop it from
//! outside, call it inside [`Control::run`].
//!
//! ```
//! use isotrope_quadric::{Form, Obstruction, Outcome, Solver};
//!
//! let form = Form::diagonal([1, 1, -13])?;
//! let zero = Solver::new().zero(&form).found().unwrap();
//! assert_eq!(form.gram().value(&zero), 0);
//!
//! let outcome = Solver::new().zero(&Form::diagonal([1, 1, -7])?);
//! let primes = vec![2u32.into(), 7u32.into()];
//! assert_eq!(outcome, Outcome::Impossible(Obstruction::Local { primes }));
//! # Ok::<(), isotrope_quadric::FormError>(())
//! ```

mod conic;
mod form;
mod isotropic_lattice;
mod local;
mod minimize;
mod obstruction;
mod parametrization;
mod represent;
mod solver;
mod subspace;
mod zero;

pub use conic::{Blocked, Conic, ConicFamily, chord, tolerated_primes};
pub use form::{Form, FormError};
pub use isotrope_arith::{Control, Effort, Factorizer, Place, Prime, hilbert_symbol};
pub use isotrope_matrix::{
    FormReduction, IntegerMatrix, RationalMatrix, ShapeError, Signature, Symmetric,
};
pub use isotropic_lattice::IsotropicLattice;
pub use local::LocalInvariants;
pub use malachite::{Integer, Natural};
pub use malachite_q::Rational;
pub use obstruction::Obstruction;
pub use parametrization::Parametrization;
pub use solver::{Outcome, Solver, Unfactored};
pub use subspace::WittDecomposition;
