//! Problems in integers: the crate `isotrope-integer`, with the rational solver behind it.

mod boxed;
mod curve;
mod outcomes;
mod rational;
mod stream;

use isotrope_integer::{All, Family};

pub(crate) use self::boxed::visit_box;
use self::outcomes::{answer, is_out_of_reach, undecided};
pub(crate) use self::stream::Stream;
use crate::strategy::census::NoCensus;
use crate::supply::List;
use crate::system::integers::{equations, homogeneous};
use crate::{Options, Problem, Undecided};

/// All the integer solutions, or at least all the wanted ones.
pub(crate) fn list(problem: &Problem, options: &Options) -> Result<List, NoCensus> {
    match options.integer_solver.all(&equations(problem)) {
        All::Finite { solutions, certificate } => {
            Ok(rational::with_simplest_proof(problem, solutions, certificate, options))
        }
        All::Undecided(why) => rational::list(problem, &why, options)
            .ok_or_else(|| NoCensus::Undecided(undecided(problem, &why))),
        _ => Err(NoCensus::Infinite),
    }
}

/// All the integer solutions, as checked families. `None` if there are too many unknowns for that.
pub(crate) fn families(
    problem: &Problem,
    options: &Options,
) -> Result<Option<Vec<Family>>, Undecided> {
    let families = match options.integer_solver.families(&equations(problem)) {
        Ok(families) => families,
        Err(why) if is_out_of_reach(&why) => return Ok(None),
        Err(why) => return Err(undecided(problem, &why)),
    };
    for family in &families {
        // A polynomial of degree 4 that vanishes five times is zero.
        let reach = match family {
            Family::Point(_) => 0,
            Family::Polynomial(_) => 2,
            _ => 1,
        };
        for k in -reach..=reach {
            answer(problem, &homogeneous(family.member(k)));
        }
    }
    Ok(Some(families))
}
