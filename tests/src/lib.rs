//! Problem families and checks shared by the cross-crate tests, the soak and the benchmarks.

pub mod congruences;
pub mod families;
pub mod gp;
pub mod measure;
pub mod route;
pub mod soak;
