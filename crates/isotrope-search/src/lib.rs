#![doc = include_str!("../README.md")]

mod boxes;
mod equations;
mod instructions;
mod lattice;
mod lines;
mod part;
mod pieces;
mod points;
mod progress;
mod projective_points;
pub mod quartic;
mod threads;

pub use boxes::{BoxSearch, MOST_BOX_VARIABLES};
pub use isotrope_control::{Cancelled, Control, Event};
pub use isotrope_matrix::{Integer, Natural, Symmetric};
pub use part::Part;
pub use points::PointSearch;
pub use projective_points::primitive_vectors;
