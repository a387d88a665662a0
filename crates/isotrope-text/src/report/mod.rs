//! Answers and analyses, for people and for other programs.
//!
//! Each function returns whole lines. The words of a report may change between releases; the keys
//! of its JSON are only ever added to.
//!
//! ```
//! use isotrope::{Options, solve};
//! use isotrope_text::read_str;
//! use isotrope_text::report::{self, Notation};
//!
//! let input = read_str("(x - 2)^2 + (3y - 1)^2 = 0")?;
//! let answer = solve(input.problem(), &Options::new());
//! assert_eq!(report::answer(&input, &answer, Notation::Gp), "[2, 1/3]~ /* x, y */\n");
//! # Ok::<(), isotrope_text::Diagnostic>(())
//! ```

mod analysis;
mod answer;
mod brauer;
mod descent;
mod equations;
mod expression;
mod families;
mod formula;
mod integer;
mod latex;
mod list;
mod names;
mod notation;
mod obstruction;
mod places;
mod plain;
mod reduction;

pub use self::analysis::Analysis;
pub use self::answer::answer;
pub use self::equations::{equations, problem};
pub use self::families::{families, saved_families};
pub use self::formula::{formula, saved_formula};
pub use self::list::List;
pub use self::names::names;
pub use self::notation::Notation;
pub use self::places::{places, places_of, solubility};
pub use self::plain::LINE_WIDTH;
pub use self::reduction::reduction;
