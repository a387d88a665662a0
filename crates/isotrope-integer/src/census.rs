//! Complete lists with their certificates. Nothing is searched for.

use isotrope_arith::{Effort, Prime};
use malachite::Integer;

use crate::certificate::Certificate;
use crate::congruence;
use crate::coset::Coset;
use crate::list::Listing;
use crate::member::{Member, NO_FINITE_MEMBER};
use crate::outcome::{All, Undecided};
use crate::signs::sort_shortest_first;
use crate::solver::Solver;
use crate::system::System;

/// So many members are tried in turn.
const MEMBERS: usize = 6;

pub(crate) fn finite(mut solutions: Vec<Vec<Integer>>, certificate: Certificate) -> All {
    sort_shortest_first(&mut solutions);
    All::Finite { solutions, certificate }
}

/// The certificate for a prime at which a chain has ended.
pub(crate) fn insoluble_at(system: &System, coset: &Coset, prime: &Prime) -> Certificate {
    congruence::obstruction_at(system, coset, prime).expect("the chain ends as it did before")
}

/// Lists the solutions of two quadratic equations, in at most so many steps for each member.
pub(crate) fn of_pair(system: &System, coset: &Coset, solver: &Solver, steps: u64) -> All {
    if let Some(certificate) = congruence::obstruction(system, coset, &solver.quick_factorizer()) {
        return finite(Vec::new(), certificate);
    }
    let quadratic = system.quadratic();
    let mut solver = solver.clone();
    let mut reason = NO_FINITE_MEMBER;
    for member in Member::simple([&quadratic[0], &quadratic[1]], coset).into_iter().take(MEMBERS) {
        let mut ledger = solver.ledger().limited_to(steps);
        match member.list(&mut ledger) {
            Ok(Listing::Finite(solutions)) => {
                let multipliers = member.multipliers;
                return finite(
                    solutions,
                    Certificate::Member { multipliers, primes: ledger.primes() },
                );
            }
            Ok(Listing::Infinite) => return All::Infinite,
            Err(Undecided::Unsupported(_)) => {}
            Err(why) => {
                // One hard number is enough.
                solver = solver.effort(Effort::Quick);
                if reason == NO_FINITE_MEMBER {
                    reason = why;
                }
            }
        }
    }
    All::Undecided(reason)
}
