//! The searches on quadrics, through the public interface.

mod boxes;
mod points;
