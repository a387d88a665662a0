//! Two quadratic forms over the integers and the p-adic fields.

mod binary_forms;
pub mod curve;
mod local;
mod model;
mod quadratic;
mod residue;

pub use isotrope_arith::{Effort, Factorization, Factorizer, Place, Prime, Random};
pub use isotrope_matrix::{Integer, IntegerMatrix, Natural, Rational, Symmetric};
pub use local::{Approximation, LocalZero, Solubility, Variety};
pub use model::Model;
