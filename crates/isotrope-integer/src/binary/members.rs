//! The members of a family whose coordinates all lie in a range.

use std::sync::Arc;

use malachite::Integer;
use malachite::base::num::basic::traits::{NegativeOne, One};

use super::family::{Direction, Family, Orbit, Polynomials};
use super::frame::Point;
use super::quadratic;
use crate::interval::Interval;

/// Members of a family in a row, from a short one outwards. It ends once no more are in range.
pub(super) enum Ray {
    Single(Option<Point>),
    Values { polynomials: Arc<Polynomials>, parameters: Interval, t: Integer, step: Integer },
    Steps(Steps),
}

/// Rays that between them give each member in range once.
pub(super) fn rays(family: Family, range: &Interval) -> Vec<Ray> {
    match family {
        Family::Point(point) if is_in(range, &point) => vec![Ray::Single(Some(point))],
        Family::Point(_) => Vec::new(),
        Family::Polynomial(polynomials) => {
            let polynomials = Arc::new(polynomials);
            let mut rays = Vec::new();
            for parameters in quadratic::preimage(&polynomials.coordinates, range) {
                let first = parameters.nearest(&polynomials.short_parameter());
                let before = &first - Integer::ONE;
                for (t, step) in [(first, Integer::ONE), (before, Integer::NEGATIVE_ONE)] {
                    let polynomials = Arc::clone(&polynomials);
                    rays.push(Ray::Values { polynomials, parameters: parameters.clone(), t, step });
                }
            }
            rays
        }
        Family::Orbit(orbit) => {
            let mut rays = rays(Family::Point(orbit.start().to_vec()), range);
            rays.extend([Direction::Forward, Direction::Backward].map(|direction| {
                let trail = vec![orbit.start().to_vec()];
                Ray::Steps(Steps { orbit: orbit.clone(), direction, range: range.clone(), trail })
            }));
            rays
        }
    }
}

pub(super) fn is_in(range: &Interval, point: &[Integer]) -> bool {
    point.iter().all(|x| range.contains(x))
}

impl Iterator for Ray {
    type Item = Point;

    fn next(&mut self) -> Option<Point> {
        match self {
            Self::Single(point) => point.take(),
            Self::Values { polynomials, parameters, t, step } => {
                while parameters.contains(t) {
                    let point = polynomials.at(t);
                    *t += &*step;
                    if polynomials.shared.as_ref() != Some(&point) {
                        return Some(point);
                    }
                }
                None
            }
            Self::Steps(steps) => steps.next(),
        }
    }
}

/// One half of an orbit, without its start.
pub(super) struct Steps {
    orbit: Orbit,
    direction: Direction,
    range: Interval,
    /// The last three points, or fewer at first.
    trail: Vec<Point>,
}

impl Steps {
    fn next(&mut self) -> Option<Point> {
        while !self.has_left_for_good() {
            let point = self.orbit.recurrence().step(self.trail.last()?, self.direction);
            if self.trail.len() == 3 {
                self.trail.remove(0);
            }
            self.trail.push(point.clone());
            if is_in(&self.range, &point) {
                return Some(point);
            }
        }
        None
    }

    /// The steps of a coordinate obey d″ = t·d′ − d, where t ≥ 3 is the automorph's trace. So once a
    /// step goes further down than the one before, and not up, all later ones do.
    fn has_left_for_good(&self) -> bool {
        let [first, second, third] = &self.trail[..] else { return false };
        (0..third.len()).any(|i| {
            let earlier = &second[i] - &first[i];
            let later = &third[i] - &second[i];
            (self.range.is_above(&third[i]) && later <= 0 && later <= earlier)
                || (self.range.is_below(&third[i]) && later >= 0 && later >= earlier)
        })
    }
}
