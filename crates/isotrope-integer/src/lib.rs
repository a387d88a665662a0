//! Integer solutions of quadratic equations: one of them, all of them, or a proof that there is none.
//!
//! A [`System`] is one quadratic [`Equation`] or two, beside any linear ones. One equation in two
//! unknowns is solved completely. In more, a [`Solver`] cuts the quadric down to planes whose numbers
//! are easy to factor, and sweeps all the planes of a small ellipsoid. Two quadratic equations are
//! solved only where that is cheap. Giving up is [`Undecided`], with its reason, and never "none".
//!
//! | Need | Entry point |
//! |---|---|
//! | A solution, or a proof of none | [`Solver::solve`] |
//! | More solutions, or positive or nonzero ones | [`Solver::solutions`] |
//! | All of them, if they are finitely many | [`Solver::all`] |
//! | All of them up to a height | [`Solver::in_box`] |
//! | Polynomial families and recurrences, in two unknowns | [`Solver::families`] |
//! | Checking a proof | [`Certificate::solutions_of`] |
//!
//! ```
//! use isotrope_integer::{Equation, Integer, Solver};
//!
//! let n = (Integer::from(1) << 521u32) - Integer::from(1);
//! let squares = Solver::new().solve(&Equation::diagonal([1, 1, 1, 1], n.clone()).into()).found().unwrap();
//! assert_eq!(squares.iter().map(|x| x * x).sum::<Integer>(), n);
//! ```

mod all;
mod binary;
mod census;
mod certificate;
mod check;
mod congruence;
mod coset;
mod ellipsoid;
mod equation;
mod interval;
mod layers;
mod ledger;
mod list;
mod member;
mod outcome;
mod restriction;
mod search;
mod shape;
mod signs;
mod slices;
mod solutions;
mod solver;
mod sources;
mod system;
mod triangle;

pub use binary::{Family, Orbit, Polynomials, Recurrence};
pub use certificate::Certificate;
pub use equation::Equation;
pub use isotrope_arith::{Cancelled, Control, Effort, Event};
pub use isotrope_matrix::{IntegerMatrix, Symmetric};
pub use malachite::{Integer, Natural};
pub use outcome::{All, Ending, Outcome, Undecided};
pub use signs::Signs;
pub use solutions::Solutions;
pub use solver::Solver;
pub use system::{System, SystemError};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
