//! Two quadratic forms over the integers and the p-adic fields.
//!
//! | Need | Entry point |
//! |---|---|
//! | A small model of a pair, and the way back | [`Model::reduced`] |
//! | Solubility of one form or two over ℝ or ℚₚ | [`Variety::at`] |
//! | The primes that can fail | [`Variety::primes_to_test`] |
//! | Cones, singular members, and where two conics meet | [`singular`] |
//! | Curves of genus one | [`curve`] |
//! | The Brauer group of a surface, and its local invariants | [`brauer`] |
//!
//! A *member* of a pair is a combination of its two forms, and its *pencil* is the set of members.
//! Nothing here searches for rational points. No result depends on the processor, and long
//! computations stop at the request of an [`isotrope_control::Control`].

pub mod brauer;
pub mod curve;
mod local;
mod model;
mod quadratic;
mod residue;
pub mod singular;
mod sublattice;

pub use isotrope_arith::{Effort, Factorization, Factorizer, Place, Prime, Random};
pub use isotrope_matrix::{Integer, IntegerMatrix, Natural, Rational, Symmetric};
pub use local::{Approximation, LocalZero, Solubility, Variety};
pub use model::Model;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
