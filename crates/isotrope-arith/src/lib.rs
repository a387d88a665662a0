//! Probable primes, a vectorised prime search, modular square roots, Hilbert symbols and factoring.

pub mod control;
mod random;

pub use control::{Cancelled, Control, Event};
pub use malachite::{Integer, Natural};
pub use random::Random;
