//! Linear algebra modulo a number: any that the caller names, and the word primes behind exact work.

mod echelon;
mod field;
mod hessenberg;
mod howell;
mod triangular;

pub use echelon::{ModularEchelon, ProperDivisor};
pub(crate) use field::{Field, from_residues};
pub(crate) use triangular::Triangular;
