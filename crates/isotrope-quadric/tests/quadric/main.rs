//! The tests of `isotrope-quadric`, in one binary.

mod cases;
mod control;
mod forms;
mod gluing;
mod properties;
