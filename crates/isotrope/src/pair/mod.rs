//! Two independent forms: the order in which the methods are tried.
//!
//! A rational point proves everything else, so the cheap ways to one come first. Only when they
//! fail do we pay for the real test, for `Δ(λ) = det(λQ₀ + Q₁)` and for its roots.

mod attempt;
mod few;
pub(crate) mod finite;
mod members;
mod paper;
mod route;
mod sections;
mod singular;
mod steer;

use std::ops::ControlFlow::{self, Break, Continue};

use isotrope_arith::Random;
use isotrope_arith::control::stage;
use isotrope_matrix::IntegerMatrix;
use isotrope_real::{Pencil, Survey};
use malachite::Integer;

use self::route::{Patience, Route};
use crate::search::try_short;
use crate::system::System;
use crate::{Answer, Method, Obstruction, Options, Undecided};

/// A member can vanish on a plane, which the conic route needs, from this many variables on.
const CONIC_ROUTE_FROM: usize = 7;

/// Mordell's bound, from which the paper's route cannot fail on a smooth pair.
const PAPER_ROUTE_FROM: usize = 13;

/// The weights of a combination of the two forms.
type Member = [Integer; 2];

pub(crate) fn solve(system: &System, options: &Options) -> Answer {
    let random = &mut Random::new(options.seed);
    if options.method == Method::Paper {
        return paper::solve_alone(system, options, random);
    }
    let n = system.size();
    let found = try_short(system, |search| search.brief()).or_else(|| {
        (n >= CONIC_ROUTE_FROM).then(|| sections::try_leading(system, options, random))?
    });
    if let Some(point) = found {
        return Answer::Point(point);
    }
    let pencil = pencil_of(system);
    let witnesses = match real_test(&pencil) {
        Continue(witnesses) => witnesses,
        Break(definite) => return definite,
    };
    let mut route = |patience, singular_members: &[Member]| {
        if n > sections::LARGEST {
            sections::try_drawn(system, witnesses.as_ref(), patience, options, random)
        } else {
            Route::new(system, patience, options)?.run(singular_members, random)
        }
    };
    if let Some(point) = (n >= CONIC_ROUTE_FROM && witnesses.is_some())
        .then(|| route(Patience::Steered, &[]))
        .flatten()
    {
        return Answer::Point(point);
    }
    let leads = match singular::examine(system, &pencil, options) {
        Continue(leads) => leads,
        Break(answer) => return answer,
    };
    let answer = if n < CONIC_ROUTE_FROM {
        few::solve(system, &leads.members, options, random)
    } else {
        let found = route(Patience::Full, &leads.members)
            .or_else(|| paper::solve(system, &pencil, options, random))
            .or_else(|| few::bounded_search(system, options).ok());
        found.map_or_else(|| Answer::Undecided(budget_spent(n)), Answer::Point)
    };
    match (answer, leads.unfactored) {
        (Answer::Undecided(_), Some(unfactored)) => Answer::Undecided(unfactored),
        (answer, _) => answer,
    }
}

fn pencil_of(system: &System) -> Pencil {
    let [first, second] = system.pair().map(Clone::clone);
    Pencil::new(first, second).expect("the forms have one size")
}

/// Breaks with the answer if a member is definite. Otherwise gives, if it can, a few vectors on
/// whose span no member is even semidefinite.
fn real_test(pencil: &Pencil) -> ControlFlow<Answer, Option<IntegerMatrix>> {
    let [first, _] = pencil.forms();
    stage("real test", first.size(), first.bits());
    let definite = match pencil.survey() {
        Survey::Surrounded(witnesses) => return Continue(Some(witnesses)),
        Survey::Definite(member) => Some(member),
        _ => pencil.definite_member(),
    };
    definite.map_or(Continue(None), |member| {
        Break(Answer::Insoluble(Obstruction::Definite { member: member.into() }))
    })
}

fn budget_spent(n: usize) -> Undecided {
    let caveat =
        if n <= 8 { "; in 8 variables or fewer there may be no p-adic solution" } else { "" };
    Undecided::new(format!(
        "there are real solutions, but the search for a rational one spent its budget; another seed may succeed{caveat}"
    ))
}
