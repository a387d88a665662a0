//! What the rational solutions tell of those in integers.

use isotrope_arith::Effort;
use isotrope_integer::{Certificate, Undecided as Open};
use malachite::Integer;

use crate::strategy::{self, budgets};
use crate::supply::List;
use crate::system::integers::homogeneous;
use crate::system::linear;
use crate::{Answer, Obstruction, Options, Problem};

/// The list of the integer solutions. If it is empty, a rational obstruction that is quickly found
/// takes the place of an enumeration, since a person can check it.
pub(super) fn with_simplest_proof(
    problem: &Problem,
    solutions: Vec<Vec<Integer>>,
    certificate: Certificate,
    options: &Options,
) -> List {
    if solutions.is_empty()
        && let Certificate::Enumeration { primes } | Certificate::Member { primes, .. } =
            &certificate
        && let Some(proof) =
            obstruction(problem, &options.clone().primes(primes.clone()).effort(Effort::Quick))
    {
        return List::complete(Vec::new(), proof);
    }
    let points = solutions.into_iter().map(homogeneous).collect();
    List::complete(points, Obstruction::Integer { certificate })
}

/// The integer solutions, if the rational ones are finitely many. `why` is what stopped the integer
/// solver: a factoring that has failed once is not tried as hard again.
pub(super) fn list(problem: &Problem, why: &Open, options: &Options) -> Option<List> {
    let mut options = options.clone();
    // A search without a bound would find far points at best, and they prove no list complete.
    options.height = options.finite_height();
    if why.cofactor().is_some() {
        options = options.effort(Effort::Quick);
    }
    if let Some(proof) = obstruction(problem, &options) {
        return Some(List::complete(Vec::new(), proof));
    }
    List::new(problem, &options).ok()
}

/// The proof that there is no rational solution. No far point is sought, as none would help.
fn obstruction(problem: &Problem, options: &Options) -> Option<Obstruction> {
    let quadrics = match linear::eliminate(problem) {
        Ok(quadrics) => quadrics,
        Err(proof) => return Some(*proof),
    };
    let nearby = options.clone().small(false).height(budgets::near_height(quadrics.system.size()));
    let Answer::Insoluble(proof) = strategy::solve(&quadrics.system, &nearby) else { return None };
    Some(linear::restate(Some(Box::new(proof)), problem, quadrics.basis.as_ref()))
}
