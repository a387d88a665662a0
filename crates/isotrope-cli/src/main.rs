//! The `isotrope` program.

fn main() {}
