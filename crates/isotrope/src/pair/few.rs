//! Six variables or fewer, once the real test and the singular members have settled nothing.

use std::ops::ControlFlow::{self, Break, Continue};

use isotrope_arith::{Effort, Random};

use super::route::{Patience, Route};
use super::{Member, break_on, finite, lines, singular, small_members};
use crate::search::{short_search, try_short};
use crate::system::System;
use crate::{Answer, Obstruction, Options, Undecided};

/// The points that the last search tries, by default and with [`Options::small`].
const POINTS: [f64; 2] = [2e9, 2e11];

/// The members tried for having no zero by themselves.
const MEMBERS: usize = 24;

/// Breaks with an answer, or goes on with the reason there is none.
pub(super) fn solve(
    system: &System,
    singular: &[Member],
    options: &Options,
    random: &mut Random,
) -> ControlFlow<Answer, Undecided> {
    let n = system.size();
    if let Some(meeting) = finite::intersect(system) {
        break_on(meeting.solution)?;
        return Break(Answer::Insoluble(Obstruction::Finite { eliminant: meeting.eliminant }));
    }
    if n == 4 {
        let quick = options.clone().effort(Effort::Quick);
        for weights in small_members(MEMBERS) {
            match singular::examine_member(system, &weights, &quick) {
                Break(Answer::Undecided(_)) => {}
                outcome => outcome?,
            }
        }
    }
    break_on(try_short(system, |search| search.within(POINTS[0] / 100.0).ok()))?;
    break_on(lines::search(system, singular, options, random))?;
    if let Some(route) = Route::new(system, Patience::Steered, options) {
        // A scrambled pair has its short points in the tidied basis.
        let tidied = route.system();
        if tidied.bits() < system.bits() {
            bounded_search(&tidied, options)
                .map_break(|answer| answer.map_point(|x| route.lift(&x)))?;
        }
        // A singular member may vanish on a plane even here.
        break_on(route.run(singular, random))?;
    }
    let height = bounded_search(system, options)?;
    let status = if n == 6 { "is unproved" } else { "can fail" };
    Continue(Undecided::new(format!(
        "there are real zeros, but no solution with coprime integer coordinates up to {height} in \
         absolute value; for two quadrics in {n} homogeneous variables the Hasse principle {status}"
    )))
}

/// Breaks with a point, or goes on with the height up to which there is none.
pub(super) fn bounded_search(system: &System, options: &Options) -> ControlFlow<Answer, u64> {
    match short_search(system, |search| search.within(POINTS[usize::from(options.small)])) {
        Ok(point) => break_on(point).map_continue(|()| 0),
        Err(height) => Continue(height),
    }
}
