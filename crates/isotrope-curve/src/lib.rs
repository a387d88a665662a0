#![doc = include_str!("../README.md")]

mod bad_primes;
pub mod certificate;
mod conic;
mod covering;
mod descent;
mod elliptic;
mod field_conic;
mod function;
mod isogeny;
mod jacobian;
mod linear;
mod local;
mod map;
mod of_pair;
mod points;
mod presented;
mod refusal;
mod ruling;
mod surd;
mod tower;

pub use certificate::{Certificate, Flaw};
pub use descent::{Descent, Goal, Status};
pub use elliptic::{EllipticCurve, Point};
pub use isotrope_matrix::{Integer, IntegerMatrix, Natural, Rational, Symmetric};
pub use isotrope_pair::curve::BinaryQuartic;
pub use isotrope_quadric::{Effort, Solver};
pub use jacobian::Jacobian;
pub use map::JacobianMap;
pub use points::Points;
pub use refusal::Refusal;
pub use ruling::Ruling;
