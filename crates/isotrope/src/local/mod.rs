//! Solubility over ℝ and over each ℚₚ.
//!
//! ```
//! use isotrope::local::{Solubility, at, places};
//! use isotrope::{Form, Options, Place, Problem};
//!
//! // x² + y² = 21
//! let circle = Problem::affine(vec![Form::diagonal([1, 1, -21])?])?;
//! let found = places(&circle, &Options::new());
//! assert!(found.is_complete());
//! assert!(found.insoluble_at().iter().map(Place::to_string).eq(["3", "7"]));
//! assert!(matches!(at(&circle, &Place::Real, 30, &Options::new()), Solubility::Soluble(_)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod places;

use isotrope_arith::Random;
use isotrope_matrix::vector;
use isotrope_pair::{Approximation, LocalZero};
use malachite::Integer;
use malachite::base::num::logic::traits::SignificantBits;

pub use self::places::{Places, places};
use crate::system::linear;
use crate::{Cause, Options, Place, Problem, Undecided};

/// Enough for the errors of a real coordinate, of its divisor, and of the estimate of their ratio.
const GUARD_BITS: u64 = 8;

/// Whether a problem has a solution over one completion of ℚ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Solubility {
    /// It has this one.
    Soluble(LocalPoint),
    /// It is proved to have none.
    Insoluble,
    /// Neither was proved.
    Unknown(Undecided),
}

/// A solution over ℝ or ℚₚ, to some precision.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LocalPoint {
    approximation: Approximation,
    precision: u64,
}

impl LocalPoint {
    fn new(zero: &LocalZero, problem: &Problem, place: &Place, precision: u64) -> Self {
        if *place != Place::Real {
            let approximation = zero.approximate(precision);
            return Self { precision: approximation.precision(), approximation };
        }
        // Dividing by the last coordinate magnifies the error by the size of the quotients.
        let mut guard = GUARD_BITS;
        if problem.is_affine() {
            let rough = zero.approximate(GUARD_BITS);
            let last = &rough.coordinates()[problem.variables() - 1];
            guard += vector::bits(rough.coordinates()) - last.significant_bits();
        }
        let precision = precision.max(1);
        Self { approximation: zero.approximate(precision.saturating_add(guard)), precision }
    }

    /// Homogeneous coordinates, [`Problem::variables`] of them.
    ///
    /// At a prime `p` they are not all divisible by `p`, and are congruent to those of a true
    /// solution modulo `p^precision`. Over ℝ each is within 1 of that of a true solution, and the
    /// largest has at least `precision` bits. In an affine problem the last is nonzero modulo
    /// `p^precision`, or has that many bits. A rational solution may be given exactly instead.
    ///
    /// Real coordinates, divided by the last in an affine problem and otherwise by the largest, are
    /// within `2^-precision` of a true solution.
    pub fn coordinates(&self) -> &[Integer] {
        self.approximation.coordinates()
    }

    /// In digits to base `p`, or in bits. It is at least what was asked for.
    pub fn precision(&self) -> u64 {
        self.precision
    }
}

/// Decides a problem over one completion of ℚ, and gives a solution to `precision` digits to base
/// `p`, or bits. The seed of `options` varies the solution. Nothing is factored.
///
/// # Cost
/// That of a few eliminations and roots modulo `p`, and of Newton's method at the precision asked.
pub fn at(problem: &Problem, place: &Place, precision: u64, options: &Options) -> Solubility {
    let decide = || {
        let Ok(quadrics) = linear::eliminate(problem) else { return Solubility::Insoluble };
        match quadrics.system.variety().at(place, &mut Random::new(options.seed)) {
            isotrope_pair::Solubility::Soluble(zero) => {
                let zero = quadrics.basis.iter().fold(zero, |zero, basis| zero.embedded(basis));
                Solubility::Soluble(LocalPoint::new(&zero, problem, place, precision))
            }
            isotrope_pair::Solubility::Insoluble => Solubility::Insoluble,
            _ => Solubility::Unknown(
                Undecided::new(
                    "no smooth solution was found there, and a singular one was not ruled out",
                )
                .with_cause(Cause::Search),
            ),
        }
    };
    options.controlled(decide).unwrap_or_else(|cancelled| Solubility::Unknown(cancelled.into()))
}
