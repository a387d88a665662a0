//! Six variables or fewer, once the real test and the singular members have settled nothing.

use isotrope_arith::{Effort, Random};
use isotrope_quadric::stages::primitive_vectors;
use malachite::Integer;

use super::route::{Patience, Route};
use super::{Member, finite, singular};
use crate::search::{short_search, try_short};
use crate::system::System;
use crate::{Answer, Obstruction, Options, Undecided};

/// The points that the last search tries, by default and with [`Options::small`].
const POINTS: [f64; 2] = [2e9, 2e11];

/// The members tried for having no zero by themselves.
const MEMBERS: usize = 24;

pub(super) fn solve(
    system: &System,
    singular: &[Member],
    options: &Options,
    random: &mut Random,
) -> Answer {
    let n = system.size();
    if let Some(meeting) = finite::intersect(system) {
        let insoluble = Answer::Insoluble(Obstruction::Finite { eliminant: meeting.eliminant });
        return meeting.solution.map_or(insoluble, Answer::Point);
    }
    if n == 4 {
        let quick = options.clone().effort(Effort::Quick);
        let members = primitive_vectors(2).take(MEMBERS).map(|weights| weights.map(Integer::from));
        let mut answers = members
            .filter_map(|weights| singular::examine_member(system, &weights, &quick).break_value());
        if let Some(answer) = answers.find(|answer| !matches!(answer, Answer::Undecided(_))) {
            return answer;
        }
    }
    let found = try_short(system, |search| search.within(POINTS[0] / 100.0).ok()).or_else(|| {
        let route = Route::new(system, Patience::Steered, options)?;
        // A scrambled pair has its short points in the tidied basis; a singular member may have a plane.
        let tidied = route.system();
        let point = (tidied.bits() < system.bits())
            .then(|| bounded_search(&tidied, options).ok())
            .flatten();
        point.map(|point| route.lift(&point)).or_else(|| route.run(singular, random))
    });
    found
        .map_or_else(|| bounded_search(system, options), Ok)
        .map_or_else(|radius| Answer::Undecided(searched(n, radius)), Answer::Point)
}

/// Fails with the height up to which there is no solution.
pub(super) fn bounded_search(system: &System, options: &Options) -> Result<Vec<Integer>, u64> {
    short_search(system, |search| search.within(POINTS[usize::from(options.small)]))?.ok_or(0)
}

fn searched(n: usize, radius: u64) -> Undecided {
    let status = if n == 6 { "is unproved" } else { "can fail" };
    Undecided::new(format!(
        "there are real zeros, but no solution with coprime integer coordinates up to {radius} in absolute value; \
         for two quadrics in {n} homogeneous variables the Hasse principle {status}"
    ))
}
