//! Matrices as rows of numbers: their shape, and the Matrix Market format.

pub(crate) mod grid;
pub(crate) mod market;
