//! Singular members that settle the problem, or reduce it to one form.

use std::ops::ControlFlow::{self, Break, Continue};

use isotrope_arith::{Effort, Random};
use isotrope_matrix::{IntegerMatrix, Symmetric};
use isotrope_pair::singular::{Decomposition, singular_members};
use isotrope_quadric::{Outcome, chord};
use isotrope_real::Pencil;
use malachite::Integer;

use crate::answer::break_on;
use crate::methods::one_form;
use crate::system::{Member, Pair};
use crate::{Answer, Obstruction, Options, Undecided};

/// The chords tried from a singular point at infinity. Nearly any will do.
const CHORDS: usize = 16;

/// What is left to go on when nothing was settled.
#[derive(Default)]
pub(crate) struct Unsettled {
    /// The rational singular members with zeros outside their kernels.
    pub(crate) members: Vec<Member>,
    /// A factoring that might have settled it.
    pub(crate) unfactored: Option<Undecided>,
}

/// Breaks with the answer, if the singular members give one. No member may be definite, and the
/// forms may have no common kernel.
pub(crate) fn examine(
    pair: &Pair,
    pencil: &Pencil,
    options: &Options,
) -> ControlFlow<Answer, Unsettled> {
    let mut unsettled = Unsettled::default();
    for weights in singular_members(pencil) {
        match examine_member(pair, &weights, options) {
            Continue(()) => unsettled.members.push(weights),
            Break(Answer::Undecided(unfactored)) => unsettled.unfactored = Some(unfactored),
            Break(answer) => return Break(answer),
        }
    }
    // Next to a semidefinite member of corank 1 there would be a definite one.
    let mut repeated = pencil.roots().iter().filter(|root| root.multiplicity() > 1);
    if let Some(root) =
        repeated.find(|root| root.to_rational().is_none() && pencil.is_semidefinite_at(root))
    {
        let (low, high) = root.interval();
        let polynomial = root.polynomial().coefficients_asc().to_vec();
        let interval = [low.clone(), high.clone()];
        return Break(Answer::Insoluble(Obstruction::IrrationalKernel { polynomial, interval }));
    }
    Continue(unsettled)
}

/// Breaks with the answer, if this member gives one.
pub(crate) fn examine_member(
    pair: &Pair,
    weights: &Member,
    options: &Options,
) -> ControlFlow<Answer> {
    let member = pair.member(weights);
    let parts = Decomposition::new(&member);
    // On a subspace where this member vanishes, one form is left.
    let proof_on = |basis: &IntegerMatrix, solver| {
        let solve =
            || one_form::solve(&pair.restrict(basis), solver).map_point(|x| basis.combine_rows(&x));
        if pair.admits_any(basis) {
            solve().into_obstruction().map_continue(Some)
        } else {
            Continue(None)
        }
    };
    if let Some(hyperplanes) = parts.hyperplanes() {
        return Break(match hyperplanes.each_ref().map(|basis| proof_on(basis, &options.solver)) {
            [Continue(first), Continue(second)] => Answer::Insoluble(Obstruction::Factors {
                member: weights.to_vec(),
                on_hyperplanes: [first, second],
            }),
            [_, Break(point @ Answer::Point(_))] | [Break(point), _] | [_, Break(point)] => point,
        });
    }
    let quick = options.solver.clone().effort(Effort::Quick);
    if let Break(point @ Answer::Point(_)) = proof_on(parts.kernel(), &quick) {
        return Break(point);
    }
    if parts.rest().size() > 4 && parts.rest().signature().is_indefinite() {
        return through_singular_point(pair, weights, &member, parts.kernel(), options);
    }
    match options.solver.zero_of(parts.rest()) {
        Outcome::Impossible(obstruction) => {
            let off_kernel = Box::new(Obstruction::of_form(obstruction, parts.rest()));
            let on_kernel = proof_on(parts.kernel(), &options.solver)?;
            Break(Answer::Insoluble(Obstruction::Kernel {
                member: weights.to_vec(),
                off_kernel,
                on_kernel,
            }))
        }
        Outcome::Undecided(unfactored) => Break(Answer::Undecided(unfactored.into())),
        _ => through_singular_point(pair, weights, &member, parts.kernel(), options),
    }
}

/// A singular point `w` at infinity is no solution, but leads to one: the line from `w` to any zero
/// of the member lies on the member, and meets the other quadric once more.
fn through_singular_point(
    pair: &Pair,
    weights: &Member,
    member: &Symmetric,
    kernel: &IntegerMatrix,
    options: &Options,
) -> ControlFlow<Answer> {
    let (n, other) = (pair.size(), pair.other_than(weights));
    let solver = options.solver.clone().effort(Effort::Quick);
    let point = pair.chart().and_then(|chart| {
        let singular = kernel.combine_rows(&solver.zero_of(&other.restrict(kernel)).found()?);
        let zero = solver.zero_off_hyperplane(member, chart).found()?;
        // The zero must not be orthogonal to w under the other form, so move it along chords.
        let random = &mut Random::new(options.seed);
        let mut direction = || (0..n).map(|_| random.within(2).into()).collect::<Vec<Integer>>();
        let zeros = [zero.clone()]
            .into_iter()
            .chain((0..CHORDS).map(|_| chord(member, &zero, &direction())));
        zeros.map(|v| chord(other, &singular, &v)).find(|x| pair.is_solution(x))
    });
    break_on(point)
}
