//! The order in which the methods are tried.
//!
//! A rational point proves everything else, so the cheap ways to one come first. Only when they
//! fail do we pay for the real test, for `Δ(λ) = det(λQ₀ + Q₁)` and for its roots.

pub(crate) mod affine;
mod budgets;
mod few_variables;

use std::ops::ControlFlow::{self, Break, Continue};

use isotrope_arith::Random;
use isotrope_matrix::IntegerMatrix;
use isotrope_real::Pencil;
use malachite::Integer;

use crate::answer::break_on;
use crate::methods::box_search::{short_search, try_short};
use crate::methods::planes::{CONIC_ROUTE_FROM, Patience, Route};
use crate::methods::real_test::real_test;
use crate::methods::{one_form, padic, paper, sections, singular_members};
use crate::system::{Member, System, spread};
use crate::{Answer, Method, Obstruction, Options, Undecided};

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

/// Offers the result of a long search for tiny points, or else the points from other seeds.
pub(crate) fn offer_other_points(
    system: &System,
    options: &Options,
    offer: &mut impl FnMut(Vec<Integer>),
) {
    if let Some(point) = try_short(system, |search| search.where_likely(budgets::SMALL_BOX)) {
        return offer(point);
    }
    let mut seeds = Random::new(options.seed);
    for _ in 0..budgets::small_answers(system.size(), system.bits()) {
        let options = options.clone().small(false).seed(seeds.word());
        match solve(system, &options) {
            Answer::Point(point) => offer(point),
            _ => return,
        }
    }
}

fn try_everything(system: &System, options: &Options, random: &mut Random) -> Attempted {
    let has_planes = system.size() >= CONIC_ROUTE_FROM;
    break_on(try_short(system, |search| search.brief()))?;
    if has_planes {
        break_on(try_leading_section(system, options, random))?;
    }
    let pencil = system.pencil();
    let witnesses = real_test(&pencil)?;
    let mut planes = |patience, singular: &[Member]| {
        if system.size() > budgets::WIDEST_SECTION {
            try_drawn_sections(system, witnesses.as_ref(), patience, options, random)
        } else {
            Route::new(system, patience, options)?.run(singular, random)
        }
    };
    if has_planes && witnesses.is_some() {
        break_on(planes(Patience::Steered, &[]))?;
    }
    try_base_of_cone(system, &pencil, options)?;
    let leads = singular_members::examine(system, &pencil, options)?;
    let reason = if has_planes {
        let facts = match system.size() {
            ..=8 => padic::examine(system, options)?,
            _ => padic::LocalFacts { is_soluble_everywhere: true, ..Default::default() },
        };
        break_on(planes(Patience::Full, &leads.members))?;
        break_on(paper::solve(system, &pencil, options, random))?;
        try_last_box(system, options)?;
        facts.record(budget_spent(system.size()))
    } else {
        few_variables::solve(system, &leads.members, options, random)?
    };
    Continue(leads.unfactored.unwrap_or(reason))
}

fn try_paper_alone(system: &System, options: &Options, random: &mut Random) -> Attempted {
    let pencil = system.pencil();
    let witnesses = real_test(&pencil)?;
    // A generic section of a smooth pair is smooth, and far cheaper than a large whole.
    if system.size() > budgets::WIDEST_SECTION && witnesses.is_some() {
        for round in budgets::PAPER_SECTIONS {
            let basis =
                sections::draw(system, witnesses.as_ref(), budgets::DRAWN_SECTION, round, random);
            let section = system.restrict(&basis);
            let point = paper::solve(&section, &section.pencil(), options, random);
            break_on(point.map(|x| basis.combine_rows(&x)))?;
        }
    }
    break_on(paper::solve(system, &pencil, options, random))?;
    Continue(Undecided::new("the paper's method needs a smooth pair in 13 or more variables"))
}

/// Planes without steering, on the first variables.
fn try_leading_section(
    system: &System,
    options: &Options,
    random: &mut Random,
) -> Option<Vec<Integer>> {
    let mut coordinates = sections::leading(system, budgets::LEADING_SECTION);
    let mut section = system.select(&coordinates);
    if section.bits() > budgets::WIDE_SECTION_FROM_BITS && system.size() > coordinates.len() {
        coordinates = sections::leading(system, budgets::WIDEST_SECTION);
        section = system.select(&coordinates);
    }
    let point = Route::new(&section, Patience::Brief, options)?.run(&[], random)?;
    Some(spread(system.size(), &coordinates, point))
}

/// Solves sections that contain the `witnesses`, and so have real points.
fn try_drawn_sections(
    system: &System,
    witnesses: Option<&IntegerMatrix>,
    patience: Patience,
    options: &Options,
    random: &mut Random,
) -> Option<Vec<Integer>> {
    let mut rounds =
        if patience == Patience::Full { budgets::LATE_SECTIONS } else { budgets::EARLY_SECTIONS };
    rounds.find_map(|round| {
        let basis = sections::draw(system, witnesses, budgets::DRAWN_SECTION, round, random);
        let point = solve(&system.restrict(&basis), options).into_point()?;
        Some(basis.combine_rows(&point))
    })
}

fn try_base_of_cone(system: &System, pencil: &Pencil, options: &Options) -> ControlFlow<Answer> {
    let Some(base) = singular_members::base_of_cone(system, pencil)? else { return Continue(()) };
    let answer =
        solve(&system.select(&base), options).map_point(|x| spread(system.size(), &base, x));
    Break(Answer::Insoluble(Obstruction::Cone { base: answer.into_obstruction()? }))
}

/// Breaks with a point, or goes on with the height up to which there is none.
fn try_last_box(system: &System, options: &Options) -> ControlFlow<Answer, u64> {
    let points = budgets::LAST_BOX[usize::from(options.small)];
    match short_search(system, |search| search.within(points)) {
        Ok(point) => break_on(point).map_continue(|()| 0),
        Err(height) => Continue(height),
    }
}

fn budget_spent(n: usize) -> Undecided {
    let caveat =
        if n <= 8 { "; in 8 variables or fewer there may be no p-adic solution" } else { "" };
    Undecided::new(format!(
        "there are real zeros, but the search for a rational one spent its budget; \
         another seed may succeed{caveat}"
    ))
}
