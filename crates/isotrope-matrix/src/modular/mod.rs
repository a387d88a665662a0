//! Linear algebra modulo any number that the caller names.

mod echelon;
mod howell;
mod moduli;

pub use echelon::ModularEchelon;
pub use moduli::{Moduli, ProperDivisor};
