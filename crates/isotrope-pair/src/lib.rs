//! Two quadratic forms over the integers and the p-adic fields.

pub mod curve;
mod model;

pub use isotrope_arith::{Factorizer, Random};
pub use isotrope_matrix::{Integer, IntegerMatrix, Natural, Symmetric};
pub use model::Model;
