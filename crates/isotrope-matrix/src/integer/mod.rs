//! Linear algebra over ℤ.

mod bareiss;
mod characteristic;
mod determinant;
pub(crate) mod echelon;
pub(crate) mod hermite;
pub(crate) mod limbs;
pub(crate) mod product;
mod smith;
pub mod vector;

pub use hermite::HermiteDecomposition;
pub use smith::SmithDecomposition;
