//! The short way on a curve with a known point: a descent, before any source is set up.

use malachite::Integer;

use super::List;
use crate::strategy::budgets;
use crate::strategy::descent::{DescentInTurns, Settled};
use crate::system::{Span, Subsystem};
use crate::wish::Wish;
use crate::{Options, Problem};

pub(super) enum Descended {
    All(List),
    /// A point that is wanted once its signs are chosen, on the lattice of the linear equations.
    Wanted(Vec<Integer>),
}

/// `None` unless the quadrics meet in a curve that a descent settles at a glance.
pub(super) fn descend(
    problem: &Problem,
    quadrics: &Subsystem,
    known: &[Vec<Integer>],
    wish: &Wish,
    options: &Options,
) -> Option<Descended> {
    if quadrics.system.size() != 4 {
        return None;
    }
    let Span::Two(curve) = quadrics.system.span() else { return None };
    let (wish, basis) = (wish.clone(), quadrics.basis.clone());
    let curve = curve.filtered(move |x| match &basis {
        Some(basis) => wish.accepts_up_to_signs(&basis.combine_rows(x)),
        None => wish.accepts_up_to_signs(x),
    });
    let mut descent = DescentInTurns::new(&curve, known, options);
    Some(match descent.up_to(budgets::GLANCE_HEIGHT).break_value()? {
        Settled::Point(x) => Descended::Wanted(x),
        Settled::Finite(mut census) => {
            census.points.iter_mut().for_each(|x| *x = quadrics.lift(x));
            Descended::All(List::from_census(problem, quadrics.basis.as_ref(), census))
        }
    })
}
