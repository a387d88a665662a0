//! The crate, through its public interface.

mod control;
mod factor;
mod local;
mod random;
mod roots;
