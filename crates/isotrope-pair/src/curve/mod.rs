//! Curves of genus one: `y² = g(s, t)` for a binary quartic `g`, and pairs in four variables.
//!
//! A [`QuarticModel`] is the curve `y² = g` with small coefficients, and the way back to `g`.
//! [`CurveInvariants`] gives the Jacobian of either kind of curve.

mod covariant;
mod invariants;
mod minimize;
mod model;
mod moduli;
mod neighbours;
mod quartic;
#[cfg(test)]
mod tests;

pub use self::invariants::CurveInvariants;
pub use self::model::QuarticModel;
pub use self::quartic::BinaryQuartic;
