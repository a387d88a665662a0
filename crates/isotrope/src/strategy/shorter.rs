//! The hunt for a shorter point, once there is one.

use isotrope_arith::Random;
use malachite::Integer;

use super::{budgets, solve};
use crate::methods::box_search::try_short;
use crate::methods::{planes, sections, short_zero};
use crate::system::{Span, System, spread};
use crate::{Answer, Method, Options};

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
    let largest = budgets::glued_section(system.bits()).min(n);
    let mut rounds = 0..budgets::small_answers(n, system.bits());
    while !rounds.is_empty() {
        let coordinates = sections::coordinates(system, budgets::WIDEST_SECTION, random);
        let points = glued(&system.select(&coordinates), largest, rounds.start, options, random);
        if points.is_empty() {
            break;
        }
        points.into_iter().for_each(|point| offer(spread(n, &coordinates, point)));
        rounds.start += 1;
    }
    for _ in rounds {
        match solve(system, &options.clone().small(false).seed(random.word())) {
            Answer::Point(point) => offer(point),
            _ => return,
        }
    }
}

/// Points from a section of at most `largest` variables. Gluing twice, on subspaces of dimension 5 or
/// 7, takes 11 or 15 of them.
fn glued(
    system: &System,
    largest: usize,
    round: u64,
    options: &Options,
    random: &mut Random,
) -> Vec<Vec<Integer>> {
    let Span::Two(pair) = system.span() else {
        return short_zero::search(
            system,
            largest,
            budgets::SMALL_SUBSPACES,
            &options.solver,
            random,
        );
    };
    let dimensions: &[usize] = match largest {
        _ if options.method == Method::Paper => &[],
        ..11 => &[],
        11..15 => &[5],
        // With no variable to spare the member's weights may undo the gain, so the two take turns.
        _ if system.size() == 15 && round % 2 == 1 => &[5],
        _ => &[7, 5],
    };
    let search = |&dimension| {
        planes::search(&pair, &[], &budgets::glued_twice(dimension), options, random).ok()
    };
    Vec::from_iter(dimensions.iter().find_map(search))
}
