//! The order of the methods for a pair in six variables or fewer.

use std::ops::ControlFlow::{Break, Continue};

use isotrope_arith::{Effort, Random};

use super::{Attempted, budgets, try_last_box};
use crate::answer::break_on;
use crate::methods::box_search::try_short;
use crate::methods::planes::{Patience, Route};
use crate::methods::{lines_on_member, padic, singular_members};
use crate::system::{Member, System, finite_intersection, small_members};
use crate::{Answer, Obstruction, Options, Undecided};

/// The members of a curve's pencil that are tried for having no zero by themselves: all those with
/// weights up to 4.
const ANISOTROPIC_MEMBERS: usize = 24;

/// Six variables or fewer, once the real test and the singular members have settled nothing.
pub(super) fn solve(
    system: &System,
    singular: &[Member],
    options: &Options,
    random: &mut Random,
) -> Attempted {
    let n = system.size();
    if let Some(meeting) = finite_intersection::intersect(system) {
        break_on(meeting.solution)?;
        return Break(Answer::Insoluble(Obstruction::Finite { eliminant: meeting.eliminant }));
    }
    if n == 4 {
        let quick = options.clone().effort(Effort::Quick);
        for weights in small_members(ANISOTROPIC_MEMBERS) {
            match singular_members::examine_member(system, &weights, &quick) {
                Break(Answer::Undecided(_)) => {}
                outcome => outcome?,
            }
        }
    }
    let facts = padic::examine(system, options)?;
    break_on(try_short(system, |search| search.within(budgets::LAST_BOX[0] / 100.0).ok()))?;
    break_on(lines_on_member::search(system, singular, options, random))?;
    if let Some(route) = Route::new(system, Patience::Steered, options) {
        // A scrambled pair has its short points in the tidied basis.
        let tidied = route.system();
        if tidied.bits() < system.bits() {
            try_last_box(&tidied, options)
                .map_break(|answer| answer.map_point(|x| route.lift(&x)))?;
        }
        // A singular member may vanish on a plane even here.
        break_on(route.run(singular, random))?;
    }
    let height = try_last_box(system, options)?;
    let status = if n == 6 { "is unproved" } else { "can fail" };
    Continue(facts.record(Undecided::new(format!(
        "there are real zeros, but no solution with coprime integer coordinates up to {height} in \
         absolute value; for two quadrics in {n} homogeneous variables the Hasse principle {status}"
    ))))
}
