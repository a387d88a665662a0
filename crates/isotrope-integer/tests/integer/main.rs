//! The crate through its public interface.

mod brute_force;
mod cases;
mod certificates;
mod control;
mod planted;
mod small;
