//! Exact integer and rational matrices, with definite and indefinite lattice reduction.
