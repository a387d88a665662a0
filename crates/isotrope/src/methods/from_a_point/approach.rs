//! A rational solution near a real one, from any rational solution.

use isotrope_arith::Random;
use isotrope_matrix::vector;
use isotrope_quadric::{Solver, chord};
use malachite::Integer;

use super::lines::{LinesThrough, directions, member_singular_at, member_with};
use crate::system::{Span, System, coordinate_map};

/// A solution that tends to the real solution `target` as the `precision` in bits grows.
///
/// For one form it ends the chord from `point` towards the target. For two, the line from `point` to
/// the target lies on a real member; a rational member near that one has, with luck below seven
/// variables, a rational line through `point`, and then others near any real one.
pub(crate) fn approach(
    system: &System,
    point: &[Integer],
    target: &[Integer],
    precision: u64,
    solver: &Solver,
    random: &mut Random,
) -> Option<Vec<Integer>> {
    let near = rounded(target, precision, random);
    let pair = &match system.span() {
        Span::Zero => return Some(near),
        Span::One(form) => return Some(chord(form, point, &near)),
        Span::Two(pair) => pair,
    };
    let weights = member_singular_at(pair, point).or_else(|| {
        let exact = member_with(pair, |form| form.pairing(point, target))?;
        rounded(&exact, precision, random).try_into().ok()
    })?;
    let mut directions = directions(point, random);
    if directions.height() + 1 < system.size() {
        directions.push_row(near);
    }
    let lines = LinesThrough::new(pair, &weights, point, &directions);
    let zero = solver.clone().seed(random.word()).zero_of(&lines.form).found()?;
    let mut span = lines.basis.clone();
    span.push_row(point.to_vec());
    let mut aim = coordinate_map(&span)?.apply(target);
    aim.pop();
    Some(lines.end(&chord(&lines.form, &zero, &rounded(&aim, precision, random))))
}

/// The leading bits of a vector, dithered so that each call gives another.
fn rounded(x: &[Integer], precision: u64, random: &mut Random) -> Vec<Integer> {
    let length = vector::bits(x);
    let round = |c: &Integer| ((c << precision) + random.integer(length + 1)) >> length;
    x.iter().map(round).collect()
}
