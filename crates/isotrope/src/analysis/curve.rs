//! The invariants and the Jacobian of a smooth pair in four variables.

use isotrope_curve::Refusal;
use isotrope_pair::curve::CurveInvariants;
use malachite::base::num::arithmetic::traits::Pow;

use super::mordell_weil::MordellWeil;
use crate::{Integer, Options, Rational, Symmetric};

/// The curve of genus one in which two quadric surfaces meet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Curve {
    i: Rational,
    j: Rational,
    j_invariant: Rational,
    jacobian: [Integer; 5],
    mordell_weil: Result<MordellWeil, Refusal>,
}

impl Curve {
    /// For the problem's forms times `factor`. `None` unless they define a smooth curve.
    pub(super) fn new(
        forms: [&Symmetric; 2],
        factor: &Rational,
        options: &Options,
    ) -> Option<Self> {
        let invariants = CurveInvariants::new(forms)?;
        let jacobian = invariants.jacobian()?;
        // I and J have degrees 2 and 3 in Δ, which has degree 4 in the forms.
        Some(Self {
            i: Rational::from(invariants.i()) / factor.pow(8u64),
            j: Rational::from(invariants.j()) / factor.pow(12u64),
            j_invariant: invariants.j_invariant()?,
            mordell_weil: MordellWeil::new(forms, &jacobian, options),
            jacobian,
        })
    }

    /// The invariant I of the quartic Δ.
    pub fn i(&self) -> &Rational {
        &self.i
    }

    /// The invariant J of the quartic Δ.
    pub fn j(&self) -> &Rational {
        &self.j
    }

    /// The j-invariant.
    pub fn j_invariant(&self) -> &Rational {
        &self.j_invariant
    }

    /// The coefficients a₁, a₂, a₃, a₄, a₆ of a Weierstrass equation of the Jacobian.
    pub fn jacobian(&self) -> &[Integer; 5] {
        &self.jacobian
    }

    /// The Jacobian's rational points.
    ///
    /// # Errors
    /// If it has no point of order 2, or its discriminant was not factored.
    pub fn mordell_weil(&self) -> Result<&MordellWeil, &Refusal> {
        self.mordell_weil.as_ref()
    }
}
