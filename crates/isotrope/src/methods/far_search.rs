//! The lattice search, on a system.
