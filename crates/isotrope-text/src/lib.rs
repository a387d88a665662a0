//! Reads quadratic equations and matrices as people paste them, and stores problems and answers
//! as JSON.
//!
//! [`read`] recognises the spelling by its content: JSON, equations, a matrix or a whole session from
//! a computer algebra system, LaTeX, Matrix Market, or rows from a spreadsheet. [`read_answer`]
//! does the same for a point. Numbers are exact.
//!
//! Every part of a text is used, is passed over by a stated rule, or is an error. Where a text has
//! two readings, the reader takes the only consistent one and leaves a note, or refuses with a
//! [`Diagnostic`] that shows the spot. It opens no files.
//!
//! ```
//! use isotrope::{Options, solve};
//! use isotrope_text::{json, read_str};
//!
//! let input = read_str("2x² + 3y² = z²")?;
//! assert_eq!(input.problem().forms(), read_str("[2,0,0; 0,3,0; 0,0,-1]")?.problem().forms());
//!
//! let answer = solve(input.problem(), &Options::new());
//! assert_eq!(
//!     json::write_answer(&answer, None),
//!     r#"{"status":"none","obstruction":{"kind":"local","primes":["2","3"]}}"#
//! );
//! # Ok::<(), isotrope_text::Diagnostic>(())
//! ```

// Text becomes tokens, tokens become trees, and each tree is classified and then given its meaning.
mod lexer;
mod meaning;
mod statements;
mod syntax;

mod claim;
mod context;
mod dialect;
mod error;
mod forms;
mod input;
pub mod json;
pub mod limits;
mod matrices;
mod number;
mod points;
mod polynomial;
mod read;
pub mod report;
mod source;
mod spelling;
mod stored;

pub use claim::Claim;
pub use dialect::Dialect;
pub use error::Diagnostic;
pub use input::Input;
pub use isotrope::{Answer, Problem};
pub use points::read_answer;
pub use read::{Reader, read, read_str};
pub use source::Source;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
