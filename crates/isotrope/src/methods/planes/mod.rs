//! Planes on a member: a rational plane on which one member `q` vanishes, and a point of the conic
//! that another form `r` cuts on it.
//!
//! Gluing gives the planes of a split section of `q`, with short bases. They are moved along a
//! pencil until the conic has a determinant that factors at sight, and passes the local tests. A
//! kernel of `q` joins every plane, and the section is smaller by as much. With subspaces of
//! dimension 5 or 7 in place of planes, `r` is glued in turn and the point is shorter.
//! `docs/gluing.md` has the derivation.

mod attempt;
mod budget;
mod candidate;
mod divisors;
mod larger_subspaces;
mod lattices;
mod members;
mod section;
mod square_members;
mod steering;

use std::collections::VecDeque;

use isotrope_arith::Random;
use isotrope_quadric::Blocked;
use isotrope_real::{Pencil, Survey};
use malachite::Integer;

use self::attempt::Attempts;
pub(crate) use self::budget::{Failure, PlaneBudget};
use self::candidate::Candidate;
use self::divisors::Divisors;
use self::members::Nonsingular;
use crate::Options;
use crate::methods::box_search::try_short;
use crate::methods::prepared::{Preparation, Prepared};
use crate::system::{Member, Pair};

/// Most members that have the signs for it can vanish on a plane from this many variables on.
pub(crate) const PLANES_FROM: usize = 7;

/// From this many variables on, passing to the kernel of a member of rank 2 modulo `N` leaves all
/// members with rank 7 or more there.
const LOW_MEMBERS_RAISED_FROM: usize = 9;

/// A solution of the pair, or what stood in the way most often. `singular` lists singular members.
pub(crate) fn search(
    system: &Pair,
    singular: &[Member],
    budget: &PlaneBudget,
    options: &Options,
    random: &mut Random,
) -> Result<Vec<Integer>, Failure> {
    let mut divisors = Divisors::new(&options.solver);
    let mut pair = Prepared::new(system, budget.preparation, divisors.factorizer())
        .ok_or(Failure::NoMember)?;
    let mut failures = Vec::new();
    'model: loop {
        if pair.bits() + 1 < system.bits()
            && let Some(point) = try_short(&pair.system(), |search| search.brief())
        {
            return Ok(pair.lift(&point));
        }
        let [first, second] = pair.forms().map(Clone::clone);
        let pencil = Pencil::new(first, second).map_err(|_| Failure::NoMember)?;
        let Some(mut attempts) = attempts_on(&pair, &pencil, budget, options) else {
            return Err(Failure::Member(Blocked::Real));
        };
        let mut turns = turns(&pair, &pencil, singular, budget, options);
        while !budget.is_spent_by(&failures)
            && !attempts.are_stuck_at_primes()
            && let Some(mut turn) = turns.pop_front()
        {
            divisors.limit(budget.factored_bits(failures.len()));
            let outcome = match &mut turn {
                Members::Nonsingular(members) => attempts.with_next(members, &mut divisors, random),
                Members::Listed(candidate) => attempts.with(candidate, &mut divisors, random),
            };
            let Err(failure) = outcome else { return outcome };
            let is_final = match &mut turn {
                Members::Nonsingular(members) => members.have_run_out(),
                Members::Listed(_) => {
                    matches!(failure, Failure::Member(_)) && !failure.is_unfactored()
                }
            };
            if !is_final {
                turns.push_back(turn);
            }
            failures.push(failure);
            if let Some(Failure::Conics(Blocked::Unfactored(divisor))) = failures.last()
                && system.size() >= LOW_MEMBERS_RAISED_FROM
            {
                let mut raised = pair.clone();
                if raised.raise_low_member(divisor, divisors.factorizer(), random) {
                    drop((attempts, turns));
                    pair = raised;
                    continue 'model;
                }
            }
        }
        return Err(Failure::commonest(failures));
    }
}

/// The members that share one turn: all the nonsingular ones, or one that was listed.
enum Members<'a> {
    Nonsingular(Nonsingular<'a>),
    Listed(Candidate),
}

/// `None` if the pair has no real zero, or if that is in doubt and time is short.
fn attempts_on<'a>(
    pair: &'a Prepared<'a>,
    pencil: &Pencil,
    budget: &'a PlaneBudget,
    options: &'a Options,
) -> Option<Attempts<'a>> {
    let witnesses = match pencil.survey() {
        Survey::Surrounded(witnesses) => Some(witnesses),
        Survey::Borderline if budget.preparation != Preparation::Light => None,
        _ => return None,
    };
    Some(Attempts::new(pair, witnesses.as_ref(), budget, options))
}

fn turns<'a>(
    pair: &'a Prepared,
    pencil: &'a Pencil,
    singular: &[Member],
    budget: &'a PlaneBudget,
    options: &Options,
) -> VecDeque<Members<'a>> {
    let n = pair.original().size();
    let mut listed: Vec<Member> =
        singular.iter().filter_map(|member| pair.weights_of(member)).collect();
    if n == 2 * budget.dimension {
        listed.extend(square_members::search(pair, pencil, budget.square_height));
    }
    let candidate =
        |weights: &Member| Candidate::new(pencil, weights).split(budget.dimension, &options.solver);
    let mut turns: VecDeque<Members> =
        listed.iter().filter_map(candidate).map(Members::Listed).collect();
    if n > 2 * budget.dimension {
        turns.push_back(Members::Nonsingular(Nonsingular::new(pencil, budget)));
    }
    turns
}
