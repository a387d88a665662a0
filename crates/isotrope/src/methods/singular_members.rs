//! Singular members that settle the problem, or reduce it to one form.

use std::ops::ControlFlow::{self, Break, Continue};

use isotrope_arith::control::LongStage;
use isotrope_arith::{Effort, Random};
use isotrope_matrix::{IntegerMatrix, Symmetric};
use isotrope_quadric::{Outcome, chord};
use isotrope_real::Pencil;
use malachite::Integer;

use crate::answer::break_on;
use crate::methods::one_form;
use crate::system::{Member, Split, System, fraction, small_members, tidy_basis};
use crate::{Answer, Obstruction, Options, Undecided};

/// Beyond this many variables a member of corank 1 neither obstructs nor helps.
const SIMPLE_ROOTS_UP_TO: usize = 8;

/// The chords tried from a singular point at infinity. Nearly any will do.
const CHORDS: usize = 16;

/// What is left to go on when nothing was settled.
#[derive(Default)]
pub(crate) struct Leads {
    /// The rational singular members with zeros outside their kernels.
    pub(crate) members: Vec<Member>,
    /// A factoring that might have settled it.
    pub(crate) unfactored: Option<Undecided>,
}

/// Breaks with the answer, if the singular members give one. No member may be definite, and the
/// forms may have no common kernel.
pub(crate) fn examine(
    system: &System,
    pencil: &Pencil,
    options: &Options,
) -> ControlFlow<Answer, Leads> {
    let mut leads = Leads::default();
    let members = if pencil.determinant().coefficients_asc().is_empty() {
        // Some of these has the largest rank, and then its kernel is made of common zeros.
        small_members(system.size() + 1).collect()
    } else {
        rational_roots(pencil, system.size())
    };
    for weights in members {
        match examine_member(system, &weights, options) {
            Continue(()) => leads.members.push(weights),
            Break(Answer::Undecided(unfactored)) => leads.unfactored = Some(unfactored),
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
    Continue(leads)
}

/// The rational singular members that matter, the highest multiplicity first.
pub(crate) fn rational_roots(pencil: &Pencil, n: usize) -> Vec<Member> {
    let least = if n <= SIMPLE_ROOTS_UP_TO { 1 } else { 2 };
    let repeated = pencil.roots().iter().filter(|root| root.multiplicity() >= least);
    let finite =
        repeated.filter_map(|root| Some((root.multiplicity(), fraction(root.to_rational()?))));
    let at_infinity = n + 1 - pencil.determinant().coefficients_asc().len();
    let infinite = (at_infinity >= least).then(|| (at_infinity, [1.into(), 0.into()]));
    let mut roots: Vec<_> = infinite.into_iter().chain(finite).collect();
    roots.sort_by_key(|(multiplicity, _)| std::cmp::Reverse(*multiplicity));
    roots.into_iter().map(|(_, weights)| weights).collect()
}

/// Breaks with a solution in the common kernel. Otherwise, if there is a common kernel, the system
/// is a cone, and these coordinates carry its base.
pub(crate) fn base_of_cone(
    system: &System,
    pencil: &Pencil,
) -> ControlFlow<Answer, Option<Vec<usize>>> {
    LongStage::SingularMembers.begin(system.size(), system.bits());
    if !pencil.determinant().coefficients_asc().is_empty() {
        return Continue(None);
    }
    let stacked = system.stacked();
    let kernel = tidy_basis(stacked.kernel());
    break_on(kernel.rows().find(|x| system.admits(x)).map(<[_]>::to_vec))?;
    Continue((kernel.height() > 0).then(|| stacked.independent_columns()))
}

/// Breaks with the answer, if this member gives one.
pub(crate) fn examine_member(
    system: &System,
    weights: &Member,
    options: &Options,
) -> ControlFlow<Answer> {
    let member = system.member(weights);
    let split = Split::new(&member);
    // On a subspace where this member vanishes, one form is left.
    let proof_on = |basis: &IntegerMatrix, solver| {
        let solve = || {
            one_form::solve(&system.restrict(basis), solver).map_point(|x| basis.combine_rows(&x))
        };
        if system.admits_any(basis) {
            solve().into_obstruction().map_continue(Some)
        } else {
            Continue(None)
        }
    };
    if let Some(hyperplanes) = split.hyperplanes(&member) {
        return Break(match hyperplanes.each_ref().map(|basis| proof_on(basis, &options.solver)) {
            [Continue(first), Continue(second)] => Answer::Insoluble(Obstruction::Factors {
                member: weights.to_vec(),
                on_hyperplanes: [first, second],
            }),
            [_, Break(point @ Answer::Point(_))] | [Break(point), _] | [_, Break(point)] => point,
        });
    }
    let quick = options.solver.clone().effort(Effort::Quick);
    if let Break(point @ Answer::Point(_)) = proof_on(&split.kernel, &quick) {
        return Break(point);
    }
    if split.rest.size() > 4 && split.rest.signature().is_indefinite() {
        return through_singular_point(system, weights, &member, &split.kernel, options);
    }
    match options.solver.zero_of(&split.rest) {
        Outcome::Impossible(obstruction) => {
            let off_kernel = Box::new(Obstruction::of_form(obstruction, &split.rest));
            let on_kernel = proof_on(&split.kernel, &options.solver)?;
            Break(Answer::Insoluble(Obstruction::Kernel {
                member: weights.to_vec(),
                off_kernel,
                on_kernel,
            }))
        }
        Outcome::Undecided(unfactored) => Break(Answer::Undecided(unfactored.into())),
        _ => through_singular_point(system, weights, &member, &split.kernel, options),
    }
}

/// A singular point `w` at infinity is no solution, but leads to one: the line from `w` to any zero
/// of the member lies on the member, and meets the other quadric once more.
fn through_singular_point(
    system: &System,
    weights: &Member,
    member: &Symmetric,
    kernel: &IntegerMatrix,
    options: &Options,
) -> ControlFlow<Answer> {
    let (n, other) = (system.size(), system.other_than(weights));
    let solver = options.solver.clone().effort(Effort::Quick);
    let point = system.chart().and_then(|chart| {
        let singular = kernel.combine_rows(&solver.zero_of(&other.restrict(kernel)).found()?);
        let zero = solver.zero_off_hyperplane(member, chart).found()?;
        // The zero must not be orthogonal to w under the other form, so move it along chords.
        let random = &mut Random::new(options.seed);
        let mut direction = || (0..n).map(|_| random.within(2).into()).collect::<Vec<Integer>>();
        let zeros = [zero.clone()]
            .into_iter()
            .chain((0..CHORDS).map(|_| chord(member, &zero, &direction())));
        zeros.map(|v| chord(other, &singular, &v)).find(|x| system.is_solution(x))
    });
    break_on(point)
}
