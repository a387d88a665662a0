//! Finds a nonzero rational zero of one or two quadratic forms, or proves that there is none.
//!
//! [`solve`] returns one of three things: a point that has been substituted into the caller's own
//! forms, an [`Obstruction`] that [`verify`] can check, or the reason it is [`Undecided`].
//!
//! | Need | Entry point |
//! |---|---|
//! | One solution, perhaps with no zero or negative coordinate | [`solve`], [`Options::coordinates`] |
//! | Many solutions, all up to a height, or all | [`solutions`], [`points`], [`all_points`] |
//! | Solutions in integers | [`Problem::in_integers`], [`integer::families`] |
//! | A formula for the solutions of one form | [`parametrize`] |
//! | Solubility over ℝ and ℚₚ | [`local`] |
//! | A minimised, reduced model | [`reduce`] |
//! | The invariants of one form, or the real pencil of two | [`analysis`] |
//!
//! One form is decided unless a factoring in three or four variables is too hard. A pair is decided
//! in up to 3 variables, and when smooth in 13 or more. From 7 variables a randomised search decides
//! nearly every pair. In 4 to 6, a pair that is soluble at every place is searched up to a height.
//!
//! ```
//! use isotrope::{Answer, Form, Options, Problem, solve, verify};
//!
//! let first = Form::diagonal([1, 2, 3, 5, -7, -11, -13, -17, 19])?;
//! let second = Form::diagonal([23, -29, 31, -37, 41, -43, 47, -53, 59])?;
//! let problem = Problem::new(vec![first, second])?;
//! let answer = solve(&problem, &Options::new());
//! assert!(matches!(answer, Answer::Point(_)));
//! verify(&problem, &answer)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod all_points;
pub mod analysis;
mod answer;
mod brauer_manin;
mod fractions;
pub mod integer;
mod integers;
pub mod local;
mod methods;
mod obstruction;
mod options;
mod parametrize;
mod points;
mod problem;
mod progress;
mod reduce;
mod solutions;
mod solve;
mod strategy;
mod supply;
mod system;
mod unwanted;
mod verify;
mod wish;

pub use all_points::{NoList, all_points};
pub use answer::{Answer, Cause, Undecided};
pub use brauer_manin::BrauerManin;
pub use isotrope_arith::{Control, Effort, Event, Place, Prime};
pub use isotrope_pair::brauer::Class as BrauerClass;
pub use isotrope_quadric::{Form, FormError, IntegerMatrix, ShapeError, Symmetric};
pub use isotrope_search::Part;
pub use malachite::{Integer, Natural};
pub use malachite_q::Rational;
pub use obstruction::Obstruction;
pub use options::{Coordinates, Method, Options};
pub use parametrize::{Formula, NoFormula, Reach, parametrize};
pub use points::points;
pub use problem::{Problem, ProblemError};
pub use reduce::{Reduction, reduce};
pub use solutions::{Solutions, solutions};
pub use solve::solve;
pub use supply::Ending;
pub use unwanted::Unwanted;
pub use verify::{Rejection, verify};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
