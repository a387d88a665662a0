//! Linear algebra modulo the primes that fit a word, from which exact results are put together.

mod field;
mod hessenberg;
mod triangular;

pub(crate) use field::{Field, from_residues};
pub(crate) use triangular::Triangular;
