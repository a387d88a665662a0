//! The stages of the solver, which the `isotrope` crate reuses for two forms.
//!
//! Nothing here is part of the public interface: it may change in any release, and it assumes
//! what its callers in this workspace ensure.

mod conic;
mod draws;
mod family;
mod flag;
mod lanes;
mod minimize;
mod model;
mod modular;
mod section;
mod short;
mod sweep;

pub use conic::{Conic, chord};
pub use draws::primitive_vectors;
pub use family::{Blocked, Family, tolerated_primes};
pub use flag::Flag;
pub use model::Model;
pub use section::soluble_section;
pub use short::{MOST_VARIABLES, ShortSearch};
