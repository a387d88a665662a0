//! The descent from outside: known curves, planted points, and spoiled certificates.

mod classics;
mod pairs;
mod planted;
mod spoiled;
