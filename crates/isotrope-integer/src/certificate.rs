//! Proofs that a list of solutions is complete.

use malachite::{Integer, Natural};

/// A proof that the solutions of a [`System`](crate::System) are those of a finite list, which may
/// be empty. [`solutions_of`](Self::solutions_of) checks it, and returns that list.
///
/// It speaks of each equation with coprime coefficients, the first nonzero one positive, so it does
/// not depend on how the equations were scaled.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Certificate {
    /// The linear equations alone have no integer solution, as their Hermite form shows.
    Linear,
    /// There is no solution modulo `prime` to the power `exponent`.
    Congruence {
        /// A prime.
        prime: Natural,
        /// For one equation, the least exponent for which that is so.
        exponent: u64,
    },
    /// The equation is a cone, `q(x − v) = 0`, and the form `q` has no nonzero rational zero. So
    /// the vertex `v` is the only rational solution.
    Vertex {
        /// A prime at which `q` has no nonzero p-adic zero, or `None` if `q` is definite.
        prime: Option<Natural>,
    },
    /// The equation depends on at most two unknowns, or is an ellipsoid. Checking repeats the
    /// enumeration, at about the cost of solving less that of factoring.
    Enumeration {
        /// The primes above 2¹⁰ of the numbers of more than 64 bits that it must factor, ascending.
        primes: Vec<Natural>,
    },
    /// A combination of the two quadratic equations has finitely many solutions, up to the
    /// directions that it does not depend on. Checking lists them, and solves the other equation
    /// at each.
    Member {
        /// The coefficients of the first quadratic equation and of the second.
        multipliers: [Integer; 2],
        /// As for [`Enumeration`](Self::Enumeration).
        primes: Vec<Natural>,
    },
}
