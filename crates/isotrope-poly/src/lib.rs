#![doc = include_str!("../README.md")]

pub mod binary_form;
mod division;
mod gcd;
mod modular;
#[doc(hidden)]
pub mod quadratic;
mod resultant;
#[doc(hidden)]
pub mod words;

pub use division::exact_quotient;
pub use gcd::{gcd, squarefree_factors};
pub use malachite::integer_polynomial::IntegerPolynomial;
pub use malachite::natural_polynomial::NaturalPolynomial;
pub use malachite::{Integer, Natural};
pub use modular::{NotInvertible, div_rem_mod, gcd_mod, pow_mod};
