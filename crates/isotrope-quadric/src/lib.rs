//! Rational zeros, obstructions and isotropic subspaces of one quadratic form.
//!
//! A [`Form`] is any symmetric rational matrix, singular or not. A [`Solver`] finds a zero about
//! as long as the entries, or an [`Obstruction`] that can be checked. It factors the determinant
//! in three variables, the gcd of the 3×3 minors in four, and nothing otherwise. [`Solver::control`]
//! gives it a deadline, or lets another thread stop it.
//!
//! | Need | Entry point |
//! |---|---|
//! | A zero, or a proof that there is none | [`Solver::zero`], [`Obstruction::holds_for`] |
//! | `q(x) = c` | [`Solver::represent`] |
//! | More zeros | [`Solver::parametrize`], [`chord`] |
//! | A largest isotropic subspace | [`Solver::isotropic_subspace`], [`Solver::witt_decomposition`] |
//! | Short isotropic subspaces, or ones near a chosen zero | [`Gluing`] |
//! | Isotropic subspaces through chosen zeros | [`IsotropicLattice`] |
//! | Invariants over ℝ and ℚₚ | [`Form::local_invariants`], [`Solver::critical_places`] |
//!
//! ```
//! use isotrope_quadric::{Form, Obstruction, Outcome, Solver};
//!
//! let form = Form::diagonal([1, 1, -13])?;
//! let zero = Solver::new().zero(&form).found().unwrap();
//! assert_eq!(form.value_at_integers(&zero), 0);
//!
//! let outcome = Solver::new().zero(&Form::diagonal([1, 1, -7])?);
//! let primes = vec![2u32.into(), 7u32.into()];
//! assert_eq!(outcome, Outcome::Impossible(Obstruction::Local { primes }));
//! # Ok::<(), isotrope_quadric::FormError>(())
//! ```

mod binary;
mod binary_factors;
mod conic;
mod critical_places;
mod family;
mod form;
mod gluing;
mod isotropic_lattice;
mod local;
mod minimize;
mod obstruction;
mod parametrize;
mod represent;
mod signs;
mod solver;
mod subspace;
mod zero;

pub use binary_factors::factor_binary_form;
pub use conic::{Parametrization, chord};
pub use family::{Blocked, members_of_witt_index};
pub use form::{Form, FormError};
pub use gluing::Gluing;
pub use isotrope_arith::{
    Cancelled, Control, Effort, Event, Factorization, Factorizer, Place, Prime, Random,
    hilbert_symbol,
};
pub use isotrope_matrix::{
    FormReduction, IntegerMatrix, RationalMatrix, ShapeError, Signature, Symmetric,
};
pub use isotropic_lattice::IsotropicLattice;
pub use local::LocalInvariants;
pub use malachite::{Integer, Natural};
pub use malachite_q::Rational;
pub use obstruction::Obstruction;
pub use solver::{Outcome, Solver, Unfactored};
pub use subspace::WittDecomposition;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
