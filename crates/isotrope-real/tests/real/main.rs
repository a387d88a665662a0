//! Tests through the public interface.

mod families;
mod members;
mod numeric;
mod paper;
mod roots;
