//! The invariants and the Jacobian of a smooth pair in four variables.

use isotrope::analysis::Curve;
use serde::Serialize;

use super::mordell_weil::GroupReport;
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
    #[serde(skip_serializing_if = "Option::is_none")]
    mordell_weil: Option<GroupReport>,
    /// Why that is missing.
    #[serde(skip_serializing_if = "Option::is_none")]
    no_descent: Option<String>,
}

impl CurveReport {
    pub(super) fn new(curve: &Curve) -> Self {
        Self {
            i: curve.i().to_string(),
            j: curve.j().to_string(),
            j_invariant: curve.j_invariant().to_string(),
            jacobian: curve.jacobian().each_ref().map(ToString::to_string),
            mordell_weil: curve.mordell_weil().ok().map(GroupReport::new),
            no_descent: curve.mordell_weil().err().map(ToString::to_string),
        }
    }

    pub(super) fn text(&self, factors: &[Vec<usize>], names: &[String]) -> String {
        let Self { i, j, j_invariant, jacobian: [a1, a2, a3, a4, a6], .. } = self;
        let one = &"1".to_owned();
        let left = sum([(one, "y^2"), (a1, "x*y"), (a3, "y")]);
        let right = sum([(one, "x^3"), (a2, "x^2"), (a4, "x"), (a6, "")]);
        let mut text = format!(
            "\nThe pair is a curve of genus one.\n  Invariants of Δ: I = {i}, J = {j}\n  \
             j-invariant: {j_invariant}\n  Jacobian: {left} = {right}, or [{}]\n",
            list(&self.jacobian)
        );
        text.extend(self.mordell_weil.iter().map(|group| group.text(factors, names)));
        text.extend(
            self.no_descent
                .iter()
                .map(|why| format!("  Its torsion and rank were not found: {why}.\n")),
        );
        text
    }
}
