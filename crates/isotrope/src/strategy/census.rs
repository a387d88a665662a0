//! All the solutions of a system, where they are finitely many, with the proof that there are no
//! others. The proof is an ordinary obstruction, whose subspaces and points are left empty-handed
//! only because what they hold is listed, or refused by the system's filter.

use isotrope_curve::Goal;
use isotrope_matrix::{IntegerMatrix, vector};
use isotrope_pair::singular::{Cone, Decomposition};
use isotrope_quadric::Outcome;
use malachite::Integer;

use super::budgets;
use crate::methods::breakup::Breakup;
use crate::methods::descent::{CurveDescent, Shown};
use crate::system::{Pair, Span, System};
use crate::{Obstruction, Options, Undecided};

/// The solutions of a system.
#[derive(Default)]
pub(crate) struct Census {
    /// The isolated ones, whether or not the filter accepts them. They may repeat.
    pub(crate) points: Vec<Vec<Integer>>,
    /// Whether others were passed over, on subspaces that the filter refuses.
    pub(crate) is_partial: bool,
    /// `None` if the whole space is one point, or is passed over.
    pub(crate) proof: Option<Box<Obstruction>>,
}

/// Why there is no census.
pub(crate) enum NoCensus {
    /// There are infinitely many solutions.
    Infinite,
    /// The system is a pair that nothing here takes apart.
    Irreducible,
    Undecided(Undecided),
}

impl Census {
    /// From all the zeros of the forms, and the proof that they are all.
    pub(super) fn of_points(
        system: &System,
        mut points: Vec<Vec<Integer>>,
        proof: Obstruction,
    ) -> Self {
        points.retain(|x| system.is_in_chart(x));
        Self { points, is_partial: false, proof: Some(Box::new(proof)) }
    }

    /// The census of the system on the span of independent rows.
    pub(crate) fn on_subspace(
        system: &System,
        basis: &IntegerMatrix,
        options: &Options,
    ) -> Result<Self, NoCensus> {
        if !basis.rows().any(|x| system.is_in_chart(x)) {
            return Ok(Self::default());
        }
        match Self::of(&system.restrict(basis), options) {
            Ok(mut census) => {
                census.points.iter_mut().for_each(|x| *x = basis.combine_rows(x));
                Ok(census)
            }
            Err(_) if !system.admits_any(basis) => Ok(Self { is_partial: true, ..Self::default() }),
            Err(why) => Err(why),
        }
    }

    /// The space must not lie at infinity.
    pub(crate) fn of(system: &System, options: &Options) -> Result<Self, NoCensus> {
        match system.span() {
            Span::Zero if system.size() > 1 => Err(NoCensus::Infinite),
            Span::Zero => Ok(Self { points: vec![vec![1.into()]], ..Self::default() }),
            Span::One(form) => {
                let forms = system.forms();
                let index = forms.iter().position(|form| !form.is_zero()).unwrap_or(0);
                let weights = vector::unit(forms.len(), index);
                Self::by_member(system, weights, &Decomposition::new(form), options)
            }
            Span::Two(pair) => Self::of_pair(&pair, options),
        }
    }

    fn of_pair(pair: &Pair, options: &Options) -> Result<Self, NoCensus> {
        match Breakup::of(pair, &options.solver) {
            Some(Breakup::Finite(meeting)) => {
                let proof = Obstruction::Finite { eliminant: meeting.eliminant().to_vec() };
                Ok(Self::of_points(pair, meeting.points().to_vec(), proof))
            }
            Some(Breakup::Cone(cone)) => Self::of_cone(pair, &cone, options),
            Some(Breakup::Confined(weights, member)) => {
                Self::by_member(pair, weights.to_vec(), &member, options)
            }
            None if pair.size() == 4 => Self::of_curve(pair, options),
            None => Err(NoCensus::Irreducible),
        }
    }

    fn of_curve(curve: &Pair, options: &Options) -> Result<Self, NoCensus> {
        let mut descent = CurveDescent::new(curve, &[], &options.solver);
        match descent.advance(Goal::InfinitelyMany, budgets::GLANCE_HEIGHT) {
            Shown::All(points, proof) => Ok(Self::of_points(curve, points, proof)),
            Shown::InfinitelyMany => Err(NoCensus::Infinite),
            Shown::Nothing => Err(NoCensus::Irreducible),
        }
    }

    /// Each point of the base gives a whole subspace of solutions.
    fn of_cone(pair: &Pair, cone: &Cone, options: &Options) -> Result<Self, NoCensus> {
        let vertex = Self::on_subspace(pair, cone.vertex(), options)?;
        let system = pair.on_base(cone);
        let base = Self::of(&system, options)?;
        if base.points.iter().any(|x| system.admits(x)) {
            return Err(NoCensus::Infinite);
        }
        let is_partial = vertex.is_partial || base.is_partial || !base.points.is_empty();
        let proof = base.proof.map(|base| Box::new(Obstruction::Cone { base }));
        Ok(Self { points: vertex.points, is_partial, proof })
    }

    /// The member must be the system's only form, unless it is known to factor or to have no zero
    /// outside its kernel.
    fn by_member(
        system: &System,
        member: Vec<Integer>,
        parts: &Decomposition,
        options: &Options,
    ) -> Result<Self, NoCensus> {
        if let Some([first, second]) = parts.hyperplanes() {
            let first = Self::on_subspace(system, first, options)?;
            let second = Self::on_subspace(system, second, options)?;
            let on_hyperplanes = [first.proof, second.proof];
            return Ok(Self {
                points: [first.points, second.points].concat(),
                is_partial: first.is_partial || second.is_partial,
                proof: Some(Box::new(Obstruction::Factors { member, on_hyperplanes })),
            });
        }
        if parts.rest().size() > 4 && parts.rest().signature().is_indefinite() {
            return Err(NoCensus::Infinite);
        }
        let off_kernel = match options.solver.zero_of(parts.rest()) {
            Outcome::Impossible(proof) => Box::new(Obstruction::of_form(proof, parts.rest())),
            Outcome::Undecided(unfactored) => return Err(NoCensus::Undecided(unfactored.into())),
            // An irreducible quadric with a smooth point is rational.
            _ => return Err(NoCensus::Infinite),
        };
        let kernel = Self::on_subspace(system, parts.kernel(), options)?;
        let proof = Obstruction::Kernel { member, off_kernel, on_kernel: kernel.proof };
        Ok(Self { proof: Some(Box::new(proof)), ..kernel })
    }
}
