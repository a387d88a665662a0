//! Two independent forms: the order in which the methods are tried.
//!
//! A rational point proves everything else, so the cheap ways to one come first. Only when they
//! fail do we pay for the real test, for `Δ(λ) = det(λQ₀ + Q₁)` and for its roots.

mod attempt;
mod few;
pub(crate) mod finite;
mod lines;
mod members;
mod paper;
mod route;
mod sections;
mod singular;
mod squares;
mod steer;

use std::ops::ControlFlow::{self, Break, Continue};

use isotrope_arith::Random;
use isotrope_arith::control::stage;
use isotrope_matrix::IntegerMatrix;
use isotrope_quadric::stages::primitive_vectors;
use isotrope_real::{Pencil, Survey};
use malachite::Integer;
use malachite_q::Rational;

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
    let outcome = match options.method {
        Method::Auto => try_everything(system, options, random),
        Method::Paper => paper::try_alone(system, options, random),
    };
    match outcome {
        Break(answer) => answer,
        Continue(undecided) => Answer::Undecided(undecided),
    }
}

/// Breaks with the first answer that a method gives.
fn try_everything(
    system: &System,
    options: &Options,
    random: &mut Random,
) -> ControlFlow<Answer, Undecided> {
    let has_planes = system.size() >= CONIC_ROUTE_FROM;
    break_on(try_short(system, |search| search.brief()))?;
    if has_planes {
        break_on(sections::try_leading(system, options, random))?;
    }
    let pencil = pencil_of(system);
    let witnesses = real_test(&pencil)?;
    let mut conic_route = |patience, singular: &[Member]| {
        if system.size() > sections::LARGEST {
            sections::try_drawn(system, witnesses.as_ref(), patience, options, random)
        } else {
            Route::new(system, patience, options)?.run(singular, random)
        }
    };
    if has_planes && witnesses.is_some() {
        break_on(conic_route(Patience::Steered, &[]))?;
    }
    let leads = singular::examine(system, &pencil, options)?;
    let reason = if has_planes {
        break_on(conic_route(Patience::Full, &leads.members))?;
        break_on(paper::solve(system, &pencil, options, random))?;
        few::bounded_search(system, options)?;
        budget_spent(system.size())
    } else {
        few::solve(system, &leads.members, options, random)?
    };
    Continue(leads.unfactored.unwrap_or(reason))
}

/// The first members by height.
fn small_members(count: usize) -> impl Iterator<Item = Member> {
    primitive_vectors(2).take(count).map(|weights| weights.map(Integer::from))
}

/// The numerator and the denominator.
fn fraction(x: Rational) -> [Integer; 2] {
    [Integer::from_sign_and_abs(x >= 0, x.to_numerator()), x.into_denominator().into()]
}

/// Breaks with the point, if there is one.
fn break_on(point: Option<Vec<Integer>>) -> ControlFlow<Answer> {
    point.map_or(Continue(()), |point| Break(Answer::Point(point)))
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
        "there are real zeros, but the search for a rational one spent its budget; \
         another seed may succeed{caveat}"
    ))
}
