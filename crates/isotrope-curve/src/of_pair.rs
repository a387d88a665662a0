//! From a pair to its Jacobian.

use isotrope_arith::{Place, Prime, Random};
use isotrope_matrix::Symmetric;
use isotrope_pair::curve::BinaryQuartic;
use isotrope_pair::{Model, Solubility, Variety};
use isotrope_quadric::Solver;

use crate::elliptic::EllipticCurve;
use crate::jacobian::Jacobian;
use crate::refusal::Refusal;

/// With entries up to this length the discriminant is easy to factor, and the pair is not minimised.
const SHORT_BITS: u64 = 14;

/// The Jacobian of a pair and the determinant of its pencil, without any factoring.
pub(crate) fn invariants(
    forms: [&Symmetric; 2],
) -> Result<(EllipticCurve, BinaryQuartic), Refusal> {
    let determinant = BinaryQuartic::of_pencil(forms)
        .filter(|g| g.discriminant() != 0)
        .ok_or(Refusal::NotACurve)?;
    Ok((EllipticCurve::of_quartic(&determinant).ok_or(Refusal::NoPointOfOrderTwo)?, determinant))
}

/// A small model of a smooth pair, and its Jacobian.
pub(crate) fn reduced(
    forms: [&Symmetric; 2],
    solver: &Solver,
) -> Result<(Model, EllipticCurve), Refusal> {
    let model = Model::reduced(forms, solver.factorizer()).ok_or(Refusal::NotACurve)?;
    let (curve, _) = invariants(model.forms())?;
    Ok((model, curve))
}

/// The pair is smooth modulo every other prime, and so has a point there.
pub(crate) fn require_local_points(model: &Model, primes: &[Prime]) -> Result<(), Refusal> {
    let variety = Variety::projective(&model.forms());
    let mut places = [Place::Real].into_iter().chain(primes.iter().cloned().map(Place::Finite));
    if places.any(|place| matches!(variety.at(&place, &mut Random::new(0)), Solubility::Insoluble))
    {
        return Err(Refusal::NotLocallySoluble);
    }
    Ok(())
}

impl Jacobian {
    /// The Jacobian of a smooth pair in four variables, which need not have any point.
    ///
    /// # Errors
    /// As for [`Descent::new`](crate::Descent::new), but local solubility is not tested.
    pub fn of_pair(forms: [&Symmetric; 2], solver: &Solver) -> Result<Self, Refusal> {
        Self::of_pair_with(forms, &invariants(forms)?.0, solver)
    }

    pub(crate) fn of_pair_with(
        forms: [&Symmetric; 2],
        curve: &EllipticCurve,
        solver: &Solver,
    ) -> Result<Self, Refusal> {
        if forms.iter().all(|form| form.bits() <= SHORT_BITS) {
            return Self::new(curve, solver);
        }
        Self::new(&reduced(forms, solver)?.1, solver)
    }
}
