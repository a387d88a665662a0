//! Linear algebra over ℤ.

mod characteristic;
pub(crate) mod elimination;
mod hermite;
pub(crate) mod product;
pub mod vector;
