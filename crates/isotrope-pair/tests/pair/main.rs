//! The crate from outside.

mod brauer;
mod families;
mod local;
mod model;
mod naive;
mod shapes;
