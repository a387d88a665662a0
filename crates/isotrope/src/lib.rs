//! Finds a nonzero rational zero of one or two quadratic forms, or proves that there is none.
//!
//! [`solve`] returns one of three things: a point that has been substituted into the caller's own
//! forms, an [`Obstruction`] that [`verify`] can check, or the reason it is [`Undecided`].
//!
//! | Forms | What to expect |
//! |---|---|
//! | One | Decided, unless a factoring in three or four variables is too hard. |
//! | Two, smooth, 13 or more variables | Decided, by Quertier's algorithm if nothing faster works. |
//! | Two, 7 or more variables | The real test, the singular cases, then a search that rarely fails. |
//! | Two, 4 to 6 variables | The real test, the singular cases, then a bounded search. |
//! | Two, up to 3 variables | Decided. |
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

mod answer;
pub mod local;
mod methods;
mod obstruction;
mod options;
mod problem;
mod solve;
mod strategy;
mod system;
mod verify;

pub use answer::{Answer, Undecided};
pub use isotrope_arith::{Control, Effort, Event, Place, Prime};
pub use isotrope_quadric::{Form, FormError, ShapeError, Symmetric};
pub use malachite::{Integer, Natural};
pub use malachite_q::Rational;
pub use obstruction::Obstruction;
pub use options::{Coordinates, Method, Options};
pub use problem::{Problem, ProblemError};
pub use solve::solve;
pub use verify::{Rejection, verify};
