//! The ways in which the rational solutions of a pair fall into simpler parts.

use isotrope_pair::singular::{Cone, Decomposition, Intersection, singular_members};
use isotrope_quadric::Solver;

use super::one_form::is_plainly_anisotropic;
use crate::system::{Member, Pair};

pub(crate) enum Breakup {
    /// The forms meet in finitely many points.
    Finite(Intersection),
    /// They have a common kernel.
    Cone(Cone),
    /// A singular member confines the solutions: to its two hyperplanes if it has any, and
    /// otherwise to its kernel.
    Confined(Member, Box<Decomposition>),
}

impl Breakup {
    /// The first way that applies. Nothing hard is factored.
    pub(crate) fn of(pair: &Pair, solver: &Solver) -> Option<Self> {
        if let Some(meeting) = Intersection::new(pair.both()).filter(Intersection::is_finite) {
            return Some(Self::Finite(meeting));
        }
        let pencil = pair.pencil();
        if let Some(cone) = Cone::of_pencil(&pencil) {
            return Some(Self::Cone(cone));
        }
        for weights in singular_members(&pencil) {
            let member = Decomposition::new(&pencil.member(&weights));
            if member.hyperplanes().is_some() || is_plainly_anisotropic(member.rest(), solver) {
                return Some(Self::Confined(weights, Box::new(member)));
            }
        }
        None
    }
}
