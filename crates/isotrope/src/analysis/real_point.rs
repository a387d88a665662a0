//! A real solution of a problem with two forms.

use isotrope_arith::control::checkpoint;
use isotrope_real::Pencil;

use crate::local::{self, Solubility};
use crate::{Options, Place, Problem, Rational};

/// What is known of the real solutions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum RealLocus {
    Empty,
    /// Homogeneous coordinates. The last is 1 in an affine problem, and otherwise the largest.
    Holds(Vec<Rational>),
    NotEmpty,
    Unknown,
}

impl RealLocus {
    /// For a problem whose `pencil` has no definite member. A point is right to `bits` places.
    pub(super) fn new(problem: &Problem, pencil: &Pencil, bits: u64, options: &Options) -> Self {
        // A zero of the pencil may lie at infinity, or off the linear equations.
        if problem.is_affine() || !problem.linear().is_empty() {
            return Self::of_whole_problem(problem, bits, options);
        }
        match pencil.real_point(bits) {
            Ok(point) => Self::Holds(point),
            // From three variables on, a definite member is the only obstruction.
            Err(_) if problem.variables() >= 3 => Self::NotEmpty,
            Err(_) => Self::Unknown,
        }
    }

    fn of_whole_problem(problem: &Problem, bits: u64, options: &Options) -> Self {
        let point = match local::at(problem, &Place::Real, bits, options) {
            Solubility::Soluble(point) => point,
            Solubility::Insoluble => return Self::Empty,
            Solubility::Unknown(_) => {
                // If the cause was a cancellation, it goes on from here.
                checkpoint();
                return Self::Unknown;
            }
        };
        let x = point.coordinates();
        let largest = x.iter().max_by_key(|c| c.unsigned_abs_ref());
        let unit =
            if problem.is_affine() { x.last() } else { largest }.expect("there is a variable");
        Self::Holds(x.iter().map(|c| Rational::from_integers_ref(c, unit)).collect())
    }
}
