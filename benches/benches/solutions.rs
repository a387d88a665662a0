//! Benchmarks: solutions.

fn main() {}
