//! Families of solutions: a point, the values of polynomials, or an orbit.

use std::cmp::Reverse;
use std::sync::Arc;

use isotrope_arith::control::checkpoint;
use isotrope_matrix::{IntegerMatrix, vector};
use malachite::base::num::arithmetic::traits::DivExact;
use malachite::{Integer, Natural};

use super::form::Basis;
use super::frame::{Frame, Point};
use super::quadratic;

/// Some solutions of an equation in two unknowns, with one member for each integer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// One solution.
    Point(Vec<Integer>),
    /// The integer points of a line, or some of those of a parabola.
    Polynomial(Polynomials),
    /// Some of the integer points of a hyperbola.
    Orbit(Orbit),
}

impl Family {
    /// Whether it is a single point. Otherwise its members are all different.
    pub fn is_finite(&self) -> bool {
        matches!(self, Self::Point(_))
    }

    /// The values of the polynomials at `k`, or the point `k` steps from the start of the orbit.
    ///
    /// # Cost
    /// On an orbit |k| steps, each of which lengthens the point by about the recurrence's length.
    pub fn member(&self, k: i64) -> Vec<Integer> {
        match self {
            Self::Point(point) => point.clone(),
            Self::Polynomial(polynomials) => polynomials.at(&Integer::from(k)),
            Self::Orbit(orbit) => {
                let direction = if k < 0 { Direction::Backward } else { Direction::Forward };
                let step = |x: Point, _| orbit.recurrence.step(&x, direction);
                (0..k.unsigned_abs()).fold(orbit.start.clone(), step)
            }
        }
    }

    /// The length of the numbers that it does not share with other families.
    pub(super) fn bits(&self) -> u64 {
        let numbers = match self {
            Self::Point(point) => point,
            Self::Polynomial(polynomials) => polynomials.coordinates.as_flattened(),
            Self::Orbit(orbit) => &orbit.start,
        };
        vector::bits(numbers) * numbers.len() as u64
    }
}

/// A polynomial of degree at most 2 for each unknown. Every integer t gives a solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomials {
    pub(super) coordinates: Vec<[Integer; 3]>,
    /// The member that belongs to an earlier family too: where two lines cross.
    pub(super) shared: Option<Point>,
}

impl Polynomials {
    /// For each unknown, the coefficients of 1, t and t².
    pub fn coefficients(&self) -> &[[Integer; 3]] {
        &self.coordinates
    }

    /// The curve whose coefficients of 1, t and t² are these vectors in a frame without denominator.
    pub(super) fn new(frame: &Frame, [constant, linear, square]: [&[Integer]; 3]) -> Self {
        let constant = frame.point(constant).expect("the frame has no denominator");
        let terms = constant.into_iter().zip(frame.direction(linear)).zip(frame.direction(square));
        Self { coordinates: terms.map(|((c, b), a)| [c, b, a]).collect(), shared: None }
    }

    pub(super) fn at(&self, t: &Integer) -> Point {
        self.coordinates.iter().map(|f| quadratic::value(f, t)).collect()
    }

    /// A value of t whose member is short.
    pub(super) fn short_parameter(&self) -> Integer {
        let candidates = self.coordinates.iter().flat_map(quadratic::valleys);
        candidates.min_by_key(|t| rank(self.at(t))).expect("some coordinate varies")
    }
}

/// The points that a recurrence reaches from a start, forwards and backwards.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Orbit {
    start: Point,
    recurrence: Arc<Recurrence>,
}

impl Orbit {
    /// A member that is no higher than its two neighbours.
    pub fn start(&self) -> &[Integer] {
        &self.start
    }

    /// The step from one member to the next. All the orbits of one equation have the same.
    pub fn recurrence(&self) -> &Recurrence {
        &self.recurrence
    }

    pub(super) fn through(point: Point, recurrence: Arc<Recurrence>) -> Self {
        let mut best = rank(point);
        for direction in [Direction::Forward, Direction::Backward] {
            loop {
                let next = rank(recurrence.step(best.point(), direction));
                if next >= best {
                    break;
                }
                best = next;
            }
        }
        Self { start: best.into_point(), recurrence }
    }
}

/// An invertible affine map that takes each solution to another.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recurrence {
    forward: IntegerMatrix,
    backward: IntegerMatrix,
    denominator: Natural,
}

#[derive(Clone, Copy)]
pub(super) enum Direction {
    Forward,
    Backward,
}

impl Recurrence {
    /// The map takes x to this matrix times (x, 1), over the [denominator](Self::denominator).
    pub fn forward(&self) -> &IntegerMatrix {
        &self.forward
    }

    /// The same for the inverse map.
    pub fn backward(&self) -> &IntegerMatrix {
        &self.backward
    }

    /// Usually 1. The division is exact at every solution.
    pub fn denominator(&self) -> &Natural {
        &self.denominator
    }

    /// The map that acts on the frame's coordinates as an automorph of determinant 1.
    pub(super) fn new(frame: &Frame, automorph: &Basis) -> Self {
        // An automorph plus its inverse is an integer, so the two have one denominator.
        let (forward, denominator) = frame.transport(automorph);
        let (backward, other) = frame.transport(&automorph.adjugate());
        debug_assert_eq!(denominator, other);
        Self { forward, backward, denominator }
    }

    pub(super) fn step(&self, x: &[Integer], direction: Direction) -> Point {
        checkpoint();
        let matrix = match direction {
            Direction::Forward => &self.forward,
            Direction::Backward => &self.backward,
        };
        let denominator = Integer::from(&self.denominator);
        let n = x.len();
        let coordinate = |row: &[Integer]| vector::dot(&row[..n], x) + &row[n];
        matrix.rows().map(|row| coordinate(row).div_exact(&denominator)).collect()
    }
}

/// A point in the order in which people want them: low ones first, and of those the positive.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Ranked {
    height: Natural,
    negatives: usize,
    point: Reverse<Point>,
}

pub(super) fn rank(point: Point) -> Ranked {
    Ranked {
        height: point.iter().map(Integer::unsigned_abs_ref).max().cloned().unwrap_or_default(),
        negatives: point.iter().filter(|x| **x < 0).count(),
        point: Reverse(point),
    }
}

impl Ranked {
    fn point(&self) -> &[Integer] {
        &self.point.0
    }

    pub(super) fn into_point(self) -> Point {
        self.point.0
    }
}
