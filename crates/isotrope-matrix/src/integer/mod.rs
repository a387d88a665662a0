//! Linear algebra over ℤ.

mod bareiss;
mod characteristic;
mod determinant;
pub(crate) mod echelon;
pub(crate) mod hermite;
pub(crate) mod product;
mod smith;

pub use hermite::HermiteDecomposition;
pub use smith::SmithDecomposition;
