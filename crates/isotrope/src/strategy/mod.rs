//! The order in which the methods are tried.
//!
//! A rational point proves everything else, so the cheap ways to one come first. Only when they
//! fail do we pay for the real test, for `Δ(λ) = det(λQ₀ + Q₁)` and for its roots.

pub(crate) mod budgets;
pub(crate) mod census;
pub(crate) mod descent;
mod few_variables;
mod further_points;
mod reasons;
mod shorter;
mod turns;

use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::Range;

use isotrope_arith::Random;
use isotrope_arith::control::LongStage;
use isotrope_matrix::IntegerMatrix;
use isotrope_pair::Variety;
use isotrope_pair::singular::Cone;
use isotrope_real::Pencil;

pub(crate) use self::further_points::{
    Scope, components, components_with_points, nothing_met, schedule,
};
pub(crate) use self::shorter::offer_other_points;
pub(crate) use self::turns::Schedule;
use crate::answer::break_on;
use crate::methods::box_search::try_short;
use crate::methods::planes::{self, Failure, PLANES_FROM, PlaneBudget};
use crate::methods::real_test::{real_test, test_each_form};
use crate::methods::{one_form, padic, paper, sections, singular_members};
use crate::system::{Member, Pair, Span, System, spread};
use crate::{Answer, Method, Obstruction, Options, Undecided};

/// Breaks with an answer, or goes on with the reason there is none.
type Attempted = ControlFlow<Answer, Undecided>;

pub(crate) fn solve(system: &System, options: &Options) -> Answer {
    let Span::Two(pair) = system.span() else { return one_form::solve(system, &options.solver) };
    let random = &mut Random::new(options.seed);
    conclude(match options.method {
        Method::Auto => try_everything(&pair, options, random),
        Method::Paper => try_paper_alone(&pair, options, random),
    })
}

fn conclude(outcome: Attempted) -> Answer {
    match outcome {
        Break(answer) => answer,
        Continue(undecided) => Answer::Undecided(undecided),
    }
}

fn try_everything(system: &Pair, options: &Options, random: &mut Random) -> Attempted {
    let n = system.size();
    test_each_form(system)?;
    break_on(try_short(system, |search| search.brief()))?;
    let proofs_come_first =
        n < Variety::ALWAYS_SOLUBLE_FROM && system.bits() > budgets::PROOFS_FIRST_BEYOND_BITS;
    if n >= PLANES_FROM && !proofs_come_first {
        try_first_section(system, options, random)?;
    }
    let pencil = system.pencil();
    let witnesses = real_test(&pencil)?;
    let try_all_variables = |budget, rounds, singular: &[Member], random: &mut Random| {
        if n > budgets::WIDEST_SECTION {
            try_drawn_sections(system, witnesses.as_ref(), rounds, options, random)
        } else {
            try_planes(system, singular, &budget, options, random)
        }
    };
    // In fewer variables the singular members and the primes are cheap, and often decide.
    if n >= Variety::ALWAYS_SOLUBLE_FROM && witnesses.is_some() {
        try_all_variables(budgets::REDUCED_PLANES, budgets::EARLY_SECTIONS, &[], random)?;
    }
    LongStage::SingularMembers.begin(n, system.bits());
    try_cone(system, &pencil, options)?;
    if n == 4 {
        few_variables::search_before_factoring(system, &pencil, options)?;
    }
    let singular = singular_members::examine(system, &pencil, options)?;
    if n < PLANES_FROM {
        let reason = few_variables::solve(system, &singular.members, options, random)?;
        return Continue(reasons::together(singular.unfactored, reason));
    }
    let facts = if n < Variety::ALWAYS_SOLUBLE_FROM {
        Some(padic::examine(system, budgets::factored_bits(n), options)?)
    } else {
        None
    };
    if proofs_come_first {
        try_planes(system, &[], &budgets::FIRST_PLANES, options, random)?;
    }
    let failure = try_all_variables(
        budgets::all_planes(system.bits()),
        budgets::LATE_SECTIONS,
        &singular.members,
        random,
    )?;
    break_on(paper::solve(system, &pencil, budgets::PAPER_ROUNDS, options, random))?;
    let searched = match facts {
        Some(facts) => few_variables::last_resort(system, &facts, options)?,
        None => try_last_box(system, options)?,
    };
    let reason = reasons::together(Some(reasons::no_plane(&failure)), searched);
    Continue(reasons::together(singular.unfactored, reason))
}

/// The last resort from nine variables on.
fn try_last_box(system: &Pair, options: &Options) -> Attempted {
    let points = if options.small { budgets::SMALL_BOX } else { budgets::LAST_BOX };
    break_on(try_short(system, |search| search.within(points).ok()))?;
    // The zeros that Demyanov's theorem promises may all lie at infinity.
    // No prime can obstruct here, so the factors of a cofactor would decide nothing.
    let facts = padic::LocalFacts { cofactor: None, ..padic::examine(system, 0, options)? };
    Continue(facts.record(reasons::many_variables()))
}

fn try_paper_alone(system: &Pair, options: &Options, random: &mut Random) -> Attempted {
    test_each_form(system)?;
    let pencil = system.pencil();
    let witnesses = real_test(&pencil)?;
    // A generic section of a smooth pair is smooth, and far cheaper than a large whole.
    if system.size() > budgets::WIDEST_SECTION && witnesses.is_some() {
        for round in budgets::PAPER_SECTIONS {
            let basis =
                sections::draw(system, witnesses.as_ref(), budgets::DRAWN_SECTION, round, random);
            let section = system.restrict(&basis);
            let point =
                paper::solve(&section, &section.pencil(), budgets::PAPER_ROUNDS, options, random);
            break_on(point.map(|x| basis.combine_rows(&x)))?;
        }
    }
    break_on(paper::solve(system, &pencil, budgets::PAPER_ROUNDS, options, random))?;
    Continue(reasons::beyond_the_paper())
}

/// Breaks with a point, or goes on with what stood in the way.
fn try_planes(
    system: &Pair,
    singular: &[Member],
    budget: &PlaneBudget,
    options: &Options,
    random: &mut Random,
) -> ControlFlow<Answer, Failure> {
    match planes::search(system, singular, budget, options, random) {
        Ok(point) => Break(Answer::Point(point)),
        Err(failure) => Continue(failure),
    }
}

/// Planes on a few coordinates, drawn by the seed.
fn try_first_section(
    system: &Pair,
    options: &Options,
    random: &mut Random,
) -> ControlFlow<Answer, Failure> {
    let coordinates = sections::coordinates(system, budgets::FIRST_SECTION, random);
    try_planes(&system.select(&coordinates), &[], &budgets::FIRST_PLANES, options, random)
        .map_break(|answer| answer.map_point(|x| spread(system.size(), &coordinates, x)))
}

/// Solves sections that contain the `witnesses`, and so have real points.
fn try_drawn_sections(
    system: &Pair,
    witnesses: Option<&IntegerMatrix>,
    rounds: Range<u32>,
    options: &Options,
    random: &mut Random,
) -> ControlFlow<Answer, Failure> {
    for round in rounds {
        let basis = sections::draw(system, witnesses, budgets::DRAWN_SECTION, round, random);
        let point = solve(&system.restrict(&basis), options).into_point();
        break_on(point.map(|x| basis.combine_rows(&x)))?;
    }
    Continue(Failure::NoMember)
}

/// Breaks with the answer if the forms have a common kernel.
fn try_cone(system: &Pair, pencil: &Pencil, options: &Options) -> ControlFlow<Answer> {
    let Some(cone) = Cone::of_pencil(pencil) else { return Continue(()) };
    break_on(cone.vertex().rows().find(|x| system.admits(x)).map(<[_]>::to_vec))?;
    let answer = solve(&system.select(cone.base()), options).map_point(|x| cone.lift(x));
    Break(Answer::Insoluble(Obstruction::Cone { base: answer.into_obstruction()? }))
}
