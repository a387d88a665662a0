//! A real solution of a problem with two forms.

use isotrope_arith::control::checkpoint;
use isotrope_real::Pencil;
use malachite::base::num::logic::traits::SignificantBits;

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

    /// Each integer coordinate is within 1 of the truth. Dividing by the one called `unit`
    /// magnifies that error by the size of the quotients, which the precision must make up for.
    fn of_whole_problem(problem: &Problem, bits: u64, options: &Options) -> Self {
        let mut precision = bits + 4;
        loop {
            let point = match local::at(problem, &Place::Real, precision, options) {
                Solubility::Soluble(point) => point,
                Solubility::Insoluble => return Self::Empty,
                Solubility::Unknown(_) => {
                    // If the cause was a cancellation, it goes on from here.
                    checkpoint();
                    return Self::Unknown;
                }
            };
            let x = point.coordinates();
            let largest =
                x.iter().max_by_key(|c| c.unsigned_abs_ref()).expect("there is a variable");
            let unit = if problem.is_affine() { &x[x.len() - 1] } else { largest };
            let needed = bits + 4 + largest.significant_bits() - unit.significant_bits();
            if precision >= needed {
                return Self::Holds(
                    x.iter().map(|c| Rational::from_integers_ref(c, unit)).collect(),
                );
            }
            precision = needed + 1;
        }
    }
}
