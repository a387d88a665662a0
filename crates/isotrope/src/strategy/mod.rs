//! The order in which the methods are tried.
//!
//! A rational point proves everything else, so the cheap ways to one come first. Only when they
//! fail do we pay for the real test, for `Δ(λ) = det(λQ₀ + Q₁)` and for its roots.

pub(crate) mod affine;
mod budgets;
mod few_variables;
mod reasons;

use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::Range;

use isotrope_arith::Random;
use isotrope_matrix::IntegerMatrix;
use isotrope_real::Pencil;
use malachite::Integer;

use crate::answer::break_on;
use crate::methods::box_search::try_short;
use crate::methods::planes::{self, Budget, Failure, PLANES_FROM};
use crate::methods::real_test::{real_test, test_each_form};
use crate::methods::{one_form, padic, paper, sections, short_zero, singular_members};
use crate::system::{Member, System, spread};
use crate::{Answer, Method, Obstruction, Options, Undecided};

/// From this many variables on, a pair has zeros over every ℚₚ (Demyanov).
const LOCALLY_SOLUBLE_FROM: usize = 9;

/// Breaks with an answer, or goes on with the reason there is none.
type Attempted = ControlFlow<Answer, Undecided>;

pub(crate) fn solve(system: &System, options: &Options) -> Answer {
    if system.is_single() {
        return one_form::solve(system, &options.solver);
    }
    let random = &mut Random::new(options.seed);
    let outcome = match options.method {
        Method::Auto => try_everything(system, options, random),
        Method::Paper => try_paper_alone(system, options, random),
    };
    match outcome {
        Break(answer) => answer,
        Continue(undecided) => Answer::Undecided(undecided),
    }
}

/// Offers the result of a long search for tiny points. Failing that, it offers points from larger
/// glued sections where there is room, and from other seeds.
pub(crate) fn offer_other_points(
    system: &System,
    options: &Options,
    offer: &mut impl FnMut(Vec<Integer>),
) {
    if let Some(point) = try_short(system, |search| search.where_likely(budgets::SMALL_BOX)) {
        return offer(point);
    }
    let (n, random) = (system.size(), &mut Random::new(options.seed));
    let largest = if options.method == Method::Auto || system.is_single() {
        budgets::glued_section(system.bits()).min(n)
    } else {
        0
    };
    // Gluing twice takes a section of 11 or 15 variables. If the larger is the whole member, its
    // weights may undo the gain, so the two take turns.
    let dimensions: &[usize] = match largest {
        ..11 => &[],
        11..15 => &[5],
        _ if n == 15 => &[7, 5],
        _ => &[7],
    };
    let answers = if n > 3 {
        budgets::small_answers(largest.max(3 * system.forms().len()) as u64 * system.bits())
    } else {
        0
    };
    for round in 0..answers as usize {
        let coordinates = sections::coordinates(system, budgets::WIDEST_SECTION, random);
        let section = system.select(&coordinates);
        let mut points = Vec::new();
        if system.is_single() {
            points = short_zero::search(
                &section,
                largest,
                budgets::SMALL_SUBSPACES,
                &options.solver,
                random,
            );
        } else if !dimensions.is_empty() {
            let budget = budgets::glued_twice(dimensions[round % dimensions.len()]);
            points.extend(planes::search(&section, &[], &budget, options, random));
        }
        if points.is_empty() {
            let Answer::Point(point) =
                solve(system, &options.clone().small(false).seed(random.word()))
            else {
                return;
            };
            offer(point);
        }
        points.into_iter().for_each(|point| offer(spread(n, &coordinates, point)));
    }
}

fn try_everything(system: &System, options: &Options, random: &mut Random) -> Attempted {
    let n = system.size();
    test_each_form(system)?;
    break_on(try_short(system, |search| search.brief()))?;
    if n >= PLANES_FROM {
        try_first_section(system, options, random)?;
    }
    let pencil = system.pencil();
    let witnesses = real_test(&pencil)?;
    let mut try_all_variables = |budget, rounds, singular: &[Member]| {
        if n > budgets::WIDEST_SECTION {
            try_drawn_sections(system, witnesses.as_ref(), rounds, options, random)
        } else {
            try_planes(system, singular, &budget, options, random)
        }
    };
    // In fewer variables the singular members and the primes are cheap, and often decide.
    if n >= LOCALLY_SOLUBLE_FROM && witnesses.is_some() {
        try_all_variables(budgets::REDUCED_PLANES, budgets::EARLY_SECTIONS, &[])?;
    }
    try_base_of_cone(system, &pencil, options)?;
    let leads = singular_members::examine(system, &pencil, options)?;
    if n < PLANES_FROM {
        let reason = few_variables::solve(system, &leads.members, options, random)?;
        return Continue(reasons::together(leads.unfactored, reason));
    }
    let facts = match n {
        ..LOCALLY_SOLUBLE_FROM => padic::examine(system, options)?,
        _ => padic::LocalFacts { is_soluble_everywhere: true, ..Default::default() },
    };
    let failure = try_all_variables(
        budgets::all_planes(system.bits()),
        budgets::LATE_SECTIONS,
        &leads.members,
    )?;
    break_on(paper::solve(system, &pencil, budgets::PAPER_ROUNDS, options, random))?;
    let searched = if n < LOCALLY_SOLUBLE_FROM {
        few_variables::last_resort(system, &facts, options)?
    } else {
        let points = if options.small { budgets::SMALL_BOX } else { budgets::LAST_BOX };
        break_on(try_short(system, |search| search.within(points).ok()))?;
        facts.record(reasons::many_variables())
    };
    let reason = reasons::together(Some(reasons::no_plane(&failure)), searched);
    Continue(reasons::together(leads.unfactored, reason))
}

fn try_paper_alone(system: &System, options: &Options, random: &mut Random) -> Attempted {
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
    Continue(Undecided::new("the paper's method needs a smooth pair in 13 or more variables"))
}

/// Breaks with a point, or with giving up if there are points and a wish refuses them.
fn try_planes(
    system: &System,
    singular: &[Member],
    budget: &Budget,
    options: &Options,
    random: &mut Random,
) -> ControlFlow<Answer, Failure> {
    match planes::search(system, singular, budget, options, random) {
        Ok(point) => Break(Answer::Point(point)),
        Err(Failure::Unwished) => Break(Answer::Undecided(reasons::unwished())),
        Err(failure) => Continue(failure),
    }
}

/// Planes on a few coordinates, drawn by the seed.
fn try_first_section(
    system: &System,
    options: &Options,
    random: &mut Random,
) -> ControlFlow<Answer, Failure> {
    let coordinates = sections::coordinates(system, budgets::FIRST_SECTION, random);
    try_planes(&system.select(&coordinates), &[], &budgets::FIRST_PLANES, options, random)
        .map_break(|answer| answer.map_point(|x| spread(system.size(), &coordinates, x)))
}

/// Solves sections that contain the `witnesses`, and so have real points.
fn try_drawn_sections(
    system: &System,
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

fn try_base_of_cone(system: &System, pencil: &Pencil, options: &Options) -> ControlFlow<Answer> {
    let Some(base) = singular_members::base_of_cone(system, pencil)? else { return Continue(()) };
    let answer =
        solve(&system.select(&base), options).map_point(|x| spread(system.size(), &base, x));
    Break(Answer::Insoluble(Obstruction::Cone { base: answer.into_obstruction()? }))
}
