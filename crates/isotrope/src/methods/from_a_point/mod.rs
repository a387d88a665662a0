//! New points from known ones.
//!
//! If a line through a common zero `P` lies on one member `q` of the pencil, another member `r`
//! meets it in `P` and one more rational point. Every other common zero arises so, from the member
//! that contains its line to `P`.

mod approach;
mod curve;
mod lines;
mod orthant;

pub(crate) use self::approach::approach;
pub(crate) use self::curve::{MOST_TORSION, Orbit};
pub(crate) use self::lines::{is_smooth_at, step_on_member, step_on_tangent};
pub(crate) use self::orthant::Orthant;
