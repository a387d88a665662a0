//! From tokens to trees: [`lines`] are cut and [`joining`] mends the wrapped ones, so that the
//! [`parser`] sees each statement whole.

pub(crate) mod joining;
pub(crate) mod lines;
pub(crate) mod lists;
pub(crate) mod markers;
pub(crate) mod parser;
pub(crate) mod tree;
pub(crate) mod two_dimensional;
