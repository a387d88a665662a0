//! Linear algebra modulo a number.

mod echelon;

pub use echelon::{ModularEchelon, ProperDivisor};
