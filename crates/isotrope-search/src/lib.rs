//! All the rational points of bounded height on one or two quadrics.

mod boxes;
mod part;
mod projective_points;
pub mod quartic;

pub use boxes::{BoxSearch, MOST_BOX_VARIABLES};
pub use isotrope_matrix::{Integer, Symmetric};
pub use part::Part;
pub use projective_points::primitive_vectors;
