//! The invariants of one form.

use isotrope_arith::control::{LongStage, stage};
use isotrope_matrix::Signature;
use isotrope_quadric::Solver;

use crate::{Form, Natural, Place, Rational};

/// The invariants that classify one form over ℚ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FormAnalysis {
    signature: Signature,
    determinant: Rational,
    places: Vec<AtPlace>,
    unfactored: Option<Natural>,
}

/// One form over one completion of ℚ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AtPlace {
    place: Place,
    hasse_invariant: i8,
    witt_index: usize,
    is_isotropic: bool,
}

impl FormAnalysis {
    pub(super) fn new(form: &Form, solver: &Solver) -> Self {
        LongStage::Diagonalisation.begin(form.variables(), form.gram().bits());
        let signature = form.signature();
        let determinant = form.determinant();
        let invariants = form.local_invariants();

        stage("factoring the determinant", form.variables(), form.gram().bits());
        let (places, unfactored) = match solver.critical_places(form) {
            Ok(places) => (places, None),
            Err(rest) => {
                let primes = rest.primes().iter().cloned().map(Place::Finite);
                ([Place::Real].into_iter().chain(primes).collect(), Some(rest.cofactor().clone()))
            }
        };
        let at = |place: Place| AtPlace {
            hasse_invariant: invariants.hasse_invariant(&place),
            witt_index: invariants.witt_index(&place),
            is_isotropic: invariants.is_isotropic(&place),
            place,
        };
        Self { signature, determinant, places: places.into_iter().map(at).collect(), unfactored }
    }

    /// The signature, which also tells the rank.
    pub fn signature(&self) -> Signature {
        self.signature
    }

    /// The determinant of the matrix.
    pub fn determinant(&self) -> &Rational {
        &self.determinant
    }

    /// The real place, 2, and the primes of the determinant of the nonsingular part. At every other
    /// prime the Hasse invariant is 1, unless it divides [`unfactored`](Self::unfactored).
    pub fn places(&self) -> &[AtPlace] {
        &self.places
    }

    /// A number that could not be factored, and whose primes are missing from the places.
    pub fn unfactored(&self) -> Option<&Natural> {
        self.unfactored.as_ref()
    }
}

impl AtPlace {
    /// The place.
    pub fn place(&self) -> &Place {
        &self.place
    }

    /// The Hasse–Witt invariant `∏ᵢ<ⱼ (aᵢ, aⱼ)` of the nonsingular part.
    pub fn hasse_invariant(&self) -> i8 {
        self.hasse_invariant
    }

    /// How many hyperbolic planes split off.
    pub fn witt_index(&self) -> usize {
        self.witt_index
    }

    /// Whether the form has a nonzero zero. In an affine problem that may lie at infinity.
    pub fn is_isotropic(&self) -> bool {
        self.is_isotropic
    }
}
