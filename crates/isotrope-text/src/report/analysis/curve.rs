//! The invariants and the Jacobian of a smooth pair in four variables.

use isotrope::{Rational, Symmetric};
use isotrope_pair::curve::CurveInvariants;
use malachite::base::num::arithmetic::traits::Pow;
use serde::Serialize;

use crate::report::plain::{list, sum};

#[derive(Serialize)]
pub(super) struct CurveReport {
    #[serde(rename = "I")]
    i: String,
    #[serde(rename = "J")]
    j: String,
    j_invariant: String,
    /// `a₁, a₂, a₃, a₄, a₆`.
    jacobian: [String; 5],
}

impl CurveReport {
    /// For the input's forms times `factor`. `None` unless they define a smooth curve.
    pub(super) fn new(forms: [&Symmetric; 2], factor: &Rational) -> Option<Self> {
        let invariants = CurveInvariants::new(forms)?;
        // I and J have degrees 2 and 3 in Δ, which has degree 4 in the forms.
        let unscaled = |x, degree: u64| (Rational::from(x) / factor.pow(degree)).to_string();
        Some(Self {
            i: unscaled(invariants.i(), 8),
            j: unscaled(invariants.j(), 12),
            j_invariant: invariants.j_invariant()?.to_string(),
            jacobian: invariants.jacobian()?.map(|a| a.to_string()),
        })
    }

    pub(super) fn text(&self) -> String {
        let Self { i, j, j_invariant, jacobian: [a1, a2, a3, a4, a6] } = self;
        let one = &"1".to_owned();
        let left = sum([(one, "y^2"), (a1, "x*y"), (a3, "y")]);
        let right = sum([(one, "x^3"), (a2, "x^2"), (a4, "x"), (a6, "")]);
        format!(
            "\nThe pair is a curve of genus one.\n  Invariants of Δ: I = {i}, J = {j}\n  \
             j-invariant: {j_invariant}\n  Jacobian: {left} = {right}, or [{}]\n",
            list(&self.jacobian)
        )
    }
}
