//! What the parts of the lattice search cost, in steps of about a nanosecond.
//!
//! The figures are fitted roughly to profiles of dense pairs with AVX-512, as in the benchmark
//! `search`; the time changes little if one is out by half. They are constants, so that every
//! processor makes the same choices.

/// Sweeping one vector in a full group, false alarms included.
pub(super) const POINT: f64 = 0.03;

/// Sweeping one vector of an unusually large lattice, whose group is seldom full.
pub(super) const LONE_POINT: f64 = 8.0 * POINT;

/// Solving for the first coordinate along one line.
pub(crate) const LINE: f64 = 400.0;

/// Building one lattice in exact arithmetic.
pub(super) fn node(n: usize) -> f64 {
    3000.0 + 35.0 * (n * n * n) as f64
}

/// Building, reducing and sorting one block of lattices.
pub(super) fn block(n: usize) -> f64 {
    1200.0 + 17.0 * (n * n * n) as f64
}

/// The volume within a reduced basis's bounds, over that of the cube that they must hold.
pub(super) fn overhang(n: usize) -> f64 {
    [1.0, 1.0, 1.7, 4.0, 10.0, 30.0, 100.0, 400.0, 1800.0][n]
}

/// Planning a search, and allocating its working space.
pub(super) const SETUP: f64 = 30_000.0;
