//! Integer solutions of quadratic equations.

mod binary;

pub use binary::{Family, Orbit, Polynomials, Recurrence};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
