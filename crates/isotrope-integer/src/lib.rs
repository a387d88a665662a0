//! Integer solutions of quadratic equations.

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
