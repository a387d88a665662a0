//! Descent on the norm of a pencil, over the real bases of determinant 1.
//!
//! With the two matrices orthonormal, the gradient is the traceless part of `W₀² + W₁²`. The norm
//! is convex along geodesics, so descent finds the least value.

use super::square::Square;

/// A round ends once its change of basis has this condition number. Rounding errors grow at most as
/// its fourth power, which leaves a dozen bits.
const MOST_CONDITION: f64 = 1024.0;

/// A gradient this short is taken for zero.
const TOLERANCE: f64 = 1.0 / 1_048_576.0;

/// Steps in a round. Only in a flat valley, where every point is about as good, are all used.
const STEPS: usize = 128;

/// One step in so many is prolonged. The others damp the steep directions in between.
const PROLONGED_EVERY: usize = 8;

/// A step is doubled at most so often, which takes the shortest past the limit on the condition.
const DOUBLINGS: usize = 26;

/// Why a round ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Progress {
    /// The norm is as small as it gets.
    Settled,
    /// The precision is used up.
    Moving,
}

/// The old basis in the coordinates of a better one, row by row.
pub(super) fn descend(forms: [Square; 2]) -> (Square, Progress) {
    let identity = Square::identity(forms[0].size());
    let (forms, _) = orthonormal(forms);
    let mut at = Position { forms, change: identity.clone(), inverse: identity.clone() };
    for count in 1..=STEPS {
        let gradient = at.gradient();
        let slope = gradient.length();
        if slope < TOLERANCE {
            break;
        }
        // A quarter is Newton's step for a diagonal pair; the other bound keeps the step definite.
        let mut step = identity.plus(-1.0 / (2.0 * slope).max(4.0), &gradient);
        let (mut next, mut cost) = at.moved(&step);
        for _ in 0..if count % PROLONGED_EVERY == 0 { DOUBLINGS } else { 0 } {
            step = step.times(&step);
            let (further, further_cost) = at.moved(&step);
            if !(further_cost < cost && further.condition() < MOST_CONDITION) {
                break;
            }
            (next, cost) = (further, further_cost);
        }
        at = next;
        if at.condition() > MOST_CONDITION {
            return (at.inverse, Progress::Moving);
        }
    }
    (at.inverse, Progress::Settled)
}

struct Position {
    /// An orthonormal basis of the pencil, on the rows of `change`.
    forms: [Square; 2],
    change: Square,
    inverse: Square,
}

impl Position {
    fn gradient(&self) -> Square {
        let ([first, second], n) = (&self.forms, self.change.size());
        let sum = first.times(first).plus(1.0, &second.times(second));
        sum.scaled(n as f64 / 2.0).plus(-1.0, &Square::identity(n))
    }

    fn condition(&self) -> f64 {
        self.change.length() * self.inverse.length() / self.change.size() as f64
    }

    /// The position after a positive definite step, and the factor by which the pencil's area has
    /// grown for a step of determinant 1, to the power `n`.
    fn moved(&self, step: &Square) -> (Self, f64) {
        let (forms, area) = orthonormal(self.forms.each_ref().map(|q| step.times(q).times(step)));
        let (back, pivots) = step.inverse();
        let cost = pivots.iter().map(|pivot| area / (pivot * pivot * pivot * pivot)).product();
        (Self { forms, change: step.times(&self.change), inverse: self.inverse.times(&back) }, cost)
    }
}

/// An orthonormal basis of the span of two matrices, and the area between them.
fn orthonormal([first, second]: [Square; 2]) -> ([Square; 2], f64) {
    let base = first.length();
    let first = first.scaled(1.0 / base);
    let second = second.plus(-first.dot(&second), &first);
    let height = second.length();
    ([first, second.scaled(1.0 / height)], base * height)
}
