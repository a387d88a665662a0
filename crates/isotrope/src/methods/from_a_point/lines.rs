//! The lines through a common zero that lie on one member of the pencil.

use isotrope_arith::Random;
use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use isotrope_quadric::{Solver, chord};
use malachite::Integer;

use crate::system::{Member, Pair, nonzero};

/// In more variables than this, lines are drawn from a random subspace, to keep the lattices small.
const WIDEST: usize = 16;

/// The lines on a member `q` through a point `P` are the zeros of `q` on `P^⊥/P`.
pub(super) struct LinesThrough<'a> {
    point: &'a [Integer],
    /// A form that spans the pencil with `q`.
    other: &'a Symmetric,
    /// Vectors of `P^⊥` that are independent of `P`.
    pub(super) basis: IntegerMatrix,
    /// A multiple of `q` on them.
    pub(super) form: Symmetric,
}

impl<'a> LinesThrough<'a> {
    pub(super) fn new(
        pair: &'a Pair,
        weights: &Member,
        point: &'a [Integer],
        directions: &IntegerMatrix,
    ) -> Self {
        let member = pair.member(weights);
        let basis = orthogonal(directions, [member.matrix().apply(point)]);
        let form = member.restrict(&basis).into_primitive().0;
        Self { point, other: pair.other_than(weights), basis, form }
    }

    /// The second common zero on the line of this zero of `form`.
    pub(super) fn end(&self, zero: &[Integer]) -> Vec<Integer> {
        second_zero(self.other, self.point, self.basis.combine_rows(zero))
    }
}

/// Where the line from `point` to `y` meets `form = 0` again; `y` if it lies on it whole.
fn second_zero(form: &Symmetric, point: &[Integer], y: Vec<Integer>) -> Vec<Integer> {
    let end = chord(form, point, &y);
    if vector::is_zero(&end) { y } else { end }
}

/// Directions in which to leave `point`: a complement to it, or in many variables a random subspace.
pub(super) fn directions(point: &[Integer], random: &mut Random) -> IntegerMatrix {
    let n = point.len();
    if n > WIDEST {
        return IntegerMatrix::from_fn(WIDEST, n, |_, _| random.within(1).into());
    }
    let least = vector::least_nonzero(point);
    IntegerMatrix::identity(n).select_rows((0..n).filter(|&i| i != least))
}

/// Short combinations of the `directions` that span those on which the linear forms vanish.
fn orthogonal(
    directions: &IntegerMatrix,
    linear: impl IntoIterator<Item = Vec<Integer>>,
) -> IntegerMatrix {
    let conditions = linear.into_iter().map(|row| vector::primitive(directions.apply(&row)));
    &IntegerMatrix::stack(directions.height(), conditions).kernel().tidied() * directions
}

fn gradients(pair: &Pair, point: &[Integer]) -> [Vec<Integer>; 2] {
    pair.both().map(|form| form.matrix().apply(point))
}

/// The member that is singular at the point, if there is one.
pub(super) fn member_singular_at(pair: &Pair, point: &[Integer]) -> Option<Member> {
    let kernel = IntegerMatrix::stack(point.len(), gradients(pair, point)).transposed().kernel();
    kernel.rows().next().map(|weights| [weights[0].clone(), weights[1].clone()])
}

/// Whether the gradients of the two forms are independent at the point.
pub(crate) fn is_smooth_at(pair: &Pair, point: &[Integer]) -> bool {
    member_singular_at(pair, point).is_none()
}

/// The member on which `value` vanishes, for a `value` that is linear in the form. `None` if all do.
pub(super) fn member_with(pair: &Pair, value: impl Fn(&Symmetric) -> Integer) -> Option<Member> {
    let [first, second] = pair.both().map(value);
    let weights = vector::primitive(vec![second, -first]);
    weights.try_into().ok().filter(|weights: &Member| !vector::is_zero(weights))
}

/// A basis of the tangent space at the point, within the span of the `directions`.
pub(super) fn tangents(
    pair: &Pair,
    point: &[Integer],
    directions: &IntegerMatrix,
) -> IntegerMatrix {
    orthogonal(directions, gradients(pair, point))
}

fn draw(count: usize, radius: u32, random: &mut Random) -> Vec<Integer> {
    (0..count).map(|_| random.within(radius).into()).collect()
}

/// A common zero from a line on a member with weights up to `radius`, if `solver` finds one. From a
/// singular point only the member that is singular there leads anywhere.
pub(crate) fn step_on_member(
    pair: &Pair,
    point: &[Integer],
    radius: u32,
    solver: &Solver,
    random: &mut Random,
) -> Option<Vec<Integer>> {
    let weights = member_singular_at(pair, point).unwrap_or_else(|| {
        [random.within(radius).into(), (1 + random.below(radius as usize)).into()]
    });
    let lines = LinesThrough::new(pair, &weights, point, &directions(point, random));
    let zero = solver.clone().seed(random.word()).zero_of(&lines.form).found()?;
    let moved = chord(&lines.form, &zero, &draw(zero.len(), radius, random));
    Some(lines.end(if vector::is_zero(&moved) { &zero } else { &moved }))
}

/// A common zero that needs no solving. A tangent `v` at the point lies on one member, and a chord
/// from `v` gives another line on it. The result is the fourth point of an osculating plane, on a
/// curve that a random ℙ³ through the point cuts out. `None` after an unlucky draw.
pub(crate) fn step_on_tangent(
    pair: &Pair,
    point: &[Integer],
    radius: u32,
    random: &mut Random,
) -> Option<Vec<Integer>> {
    let directions = directions(point, random);
    let tangents = tangents(pair, point, &directions);
    let tangent = tangents.combine_rows(&draw(tangents.height(), radius, random));
    let Some(weights) = member_with(pair, |form| form.value(&tangent)) else {
        return nonzero(tangent);
    };
    let member = pair.member(&weights);
    let around = orthogonal(&directions, [member.matrix().apply(point)]);
    let across = around.combine_rows(&draw(around.height(), radius, random));
    nonzero(second_zero(pair.other_than(&weights), point, chord(&member, &tangent, &across)))
}
