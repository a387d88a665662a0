//! Proofs that hold in the integers alone.

use isotrope_integer::Certificate;

use super::{Rejection, present, require};
use crate::Problem;
use crate::system::{System, integers};

/// The certificate yields every integer solution, and `system` must admit none of them.
pub(super) fn check(
    problem: &Problem,
    system: &System,
    certificate: &Certificate,
) -> Result<(), Rejection> {
    require(problem.is_in_integers(), "the proof excludes only solutions in integers")?;
    let solutions = present(
        certificate.solutions_of(&integers::equations(problem)),
        "the proof does not hold for these equations in integers",
    )?;
    let is_denied = |x| system.admits(&integers::homogeneous(x));
    require(!solutions.into_iter().any(is_denied), "the enumeration finds an integer solution")
}
