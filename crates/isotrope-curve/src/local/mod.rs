//! Square classes over ℝ, over ℚₚ and over ℚ, and local points of `y² = g(l, m)`.

mod completion;
mod places;
mod samples;

pub(crate) use self::completion::{Class, Completion, adic_root, valuation};
pub(crate) use self::places::Places;
pub(crate) use self::samples::samples;
