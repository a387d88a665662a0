//! Problem families shared by the cross-crate tests, the soak and the benchmarks.
