//! A pair as a curve `y² = g(l, m)`.
//!
//! A member of the pencil whose determinant is zero or a square has a ruling, if the pair has a point
//! at every place. A rational point of the pair gives such a member: the one that holds its tangent.

use isotrope_matrix::{RationalMatrix, Symmetric, vector};
use isotrope_pair::Model;
use isotrope_pair::curve::{BinaryQuartic, QuarticModel};
use malachite::Integer;

use crate::certificate::Presentation;
use crate::covering::{Covering, Fibres};
use crate::elliptic::{EllipticCurve, Point};
use crate::map::tangent_member;
use crate::ruling::Ruling;
use crate::tower::Tools;

/// A quartic to which the pair maps, and the way there.
#[derive(Clone, Debug)]
pub(crate) struct Presented {
    pub(crate) presentation: Presentation,
    pub(crate) covering: Covering,
    pub(crate) fibres: Fibres,
}

fn member(forms: [&Symmetric; 2], [s, t]: &[Integer; 2]) -> Symmetric {
    Symmetric::combine(s, forms[0], t, forms[1]).into_primitive().0
}

/// The weights of the cones in a pencil with this determinant.
fn cones(determinant: BinaryQuartic, curve: &EllipticCurve) -> Vec<[Integer; 2]> {
    Covering::new(determinant, curve)
        .expect("the determinant has the pair's Jacobian")
        .fibres()
        .above(&Point::ZERO)
}

impl Presented {
    fn new(presentation: Presentation, quartic: BinaryQuartic, curve: &EllipticCurve) -> Self {
        let covering = Covering::new(quartic, curve).expect("the quartic has the pair's Jacobian");
        Self { presentation, fibres: covering.fibres(), covering }
    }

    /// The image on the Jacobian of a point of the pair, if the quartic is that of a ruling.
    pub(crate) fn image(&self, point: &[Integer], curve: &EllipticCurve) -> Option<Point> {
        let Presentation::Ruling(ruling) = &self.presentation else { return None };
        self.covering.image(curve, ruling.parameter(point).each_ref())
    }

    /// By a ruling, which takes no factoring. The quartic need not be minimal.
    pub(crate) fn through(
        forms: [&Symmetric; 2],
        determinant: BinaryQuartic,
        point: &[Integer],
        curve: &EllipticCurve,
    ) -> Self {
        let weights = cones(determinant, curve)
            .pop()
            .unwrap_or_else(|| tangent_member(forms).map(|form| form.value(point)));
        let ruling = Ruling::through(&member(forms, &weights), point).expect("the member is ruled");
        let quartic = ruling.quartic_of_pair(forms).expect("the lines are on a member");
        Self::new(Presentation::Ruling(ruling), quartic, curve)
    }

    /// By the ruling of a cone if there is one, and otherwise by the determinant. The model is one of
    /// `forms`, and has a point at every place. The quartic is minimal and reduced.
    pub(crate) fn of_model(
        forms: [&Symmetric; 2],
        model: &Model,
        curve: &EllipticCurve,
        tools: &Tools,
    ) -> Self {
        let determinant =
            BinaryQuartic::of_pencil(model.forms()).expect("there are four variables");
        let mut cones = cones(determinant.clone(), curve).into_iter();
        if let Some(ruled) = cones
            .find_map(|weights| Self::ruled(model, &member(model.forms(), &weights), curve, tools))
        {
            return ruled;
        }
        let small =
            QuarticModel::reduced(&determinant, tools.factorizer()).expect("the pair is smooth");
        let weights = model.weights(forms).expect("it is a model of the forms");
        let (weights, _) = RationalMatrix::stack(2, weights).clear_denominators();
        let weights = small.basis() * &weights;
        let members = [0, 1].map(|i| [0, 1].map(|j| weights[(i, j)].clone()));
        Self::new(Presentation::Determinant(members), small.quartic().clone(), curve)
    }

    /// By a ruling of the member at a point `(l : m)` of the determinant's quartic, whose members
    /// have the weights `members` on `forms`.
    pub(crate) fn of_member(
        forms: [&Symmetric; 2],
        model: &Model,
        members: &[[Integer; 2]; 2],
        [l, m]: &[Integer; 2],
        curve: &EllipticCurve,
        tools: &Tools,
    ) -> Option<Self> {
        let weights = vector::combine(l, &members[0], m, &members[1]);
        let original = Symmetric::combine(&weights[0], forms[0], &weights[1], forms[1]);
        Self::ruled(model, &original.restrict(model.basis()).into_primitive().0, curve, tools)
    }

    fn ruled(
        model: &Model,
        member: &Symmetric,
        curve: &EllipticCurve,
        tools: &Tools,
    ) -> Option<Self> {
        let ruling = Ruling::all_on(member, tools.solver()).into_iter().next()?;
        let small =
            QuarticModel::reduced(&ruling.quartic_of_pair(model.forms())?, tools.factorizer())?;
        let ruling = ruling.moved(small.basis(), model.basis());
        Some(Self::new(Presentation::Ruling(ruling), small.quartic().clone(), curve))
    }
}
