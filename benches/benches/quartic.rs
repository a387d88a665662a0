//! Benchmarks: quartic.

fn main() {}
