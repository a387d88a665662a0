//! Tests through the public interface.

mod families;
mod members;
mod paper;
mod points;
mod roots;
