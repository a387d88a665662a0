//! Square classes over ℚ, square roots in ℚₚ, and local points of `y² = g(l, m)`.

mod adic;
mod places;
mod samples;

pub(crate) use self::adic::{adic_root, valuation};
pub(crate) use self::places::Places;
pub(crate) use self::samples::samples;
