//! Why a pair was given up, in words.

use isotrope_quadric::Blocked;

use crate::methods::planes::Failure;
use crate::{Cause, Undecided};

pub(super) fn many_variables() -> Undecided {
    Undecided::new(
        "the homogeneous forms have real zeros, and in 9 or more variables a smooth pair with real \
         zeros has a rational one",
    )
    .with_cause(Cause::Search)
}

pub(super) fn beyond_the_paper() -> Undecided {
    Undecided::new("the paper's method needs a smooth pair in 13 or more variables")
        .with_cause(Cause::Unsupported)
}

/// Says what blocked the planes.
pub(super) fn no_plane(failure: &Failure) -> Undecided {
    let obstacle = match failure {
        Failure::Member(Blocked::Prime(p)) => {
            format!(
                "no member of the pencil was found that holds a plane over the {p}-adic numbers, so the prime {p} blocks the method"
            )
        }
        Failure::Member(Blocked::Real) => {
            "the members that were drawn do not have three signs of each kind".into()
        }
        Failure::Section(Blocked::Prime(p)) => {
            format!(
                "the sections that were drawn are not split at {p}, and another seed may succeed"
            )
        }
        Failure::Conics(Blocked::Prime(p)) => {
            format!(
                "the conics on the planes that were drawn have no {p}-adic point, so the prime {p} blocks the method"
            )
        }
        Failure::Conics(Blocked::Real) => {
            "the conics on the planes that were drawn have no real point".into()
        }
        Failure::Member(Blocked::Unfactored(number))
        | Failure::Section(Blocked::Unfactored(number))
        | Failure::Conics(Blocked::Unfactored(number)) => {
            format!("the planes need the factors of {number}, and factoring ran out of effort")
        }
        _ => "the search for a plane spent its budget, and another seed may succeed".into(),
    };
    match failure.blocked() {
        Some(Blocked::Unfactored(number)) => {
            Undecided::new(obstacle).for_want_of_factors(number.clone())
        }
        _ => Undecided::new(obstacle).with_cause(Cause::Search),
    }
}

/// Puts an obstacle that was met on the way before the last reason, and keeps the facts of both.
pub(super) fn together(obstacle: Option<Undecided>, last: Undecided) -> Undecided {
    let Some(obstacle) = obstacle else { return last };
    let reason = format!("{obstacle}; {last}");
    let cause = match (obstacle.cause(), last.cause()) {
        (_, Some(Cause::Timeout)) => Cause::Timeout,
        (Some(Cause::Search) | None, later) => later.unwrap_or(Cause::Search),
        (Some(earlier), _) => earlier,
    };
    let both = last.reworded(reason).with_cause(cause);
    match obstacle.cofactor() {
        Some(cofactor) => both.with_cofactor(cofactor.clone()),
        None => both,
    }
}
