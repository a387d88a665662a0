//! The crate from outside.

mod families;
mod local;
mod model;
mod naive;
mod shapes;
