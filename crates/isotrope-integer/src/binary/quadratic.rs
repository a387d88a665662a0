//! Polynomials of degree at most 2 in one integer variable.

use isotrope_poly::quadratic::discriminant;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivRound, FloorSqrt, Square};
use malachite::base::num::basic::traits::One;
use malachite::base::rounding_modes::RoundingMode::Floor;

use crate::interval::Interval;

/// The coefficients, from the constant term up.
pub(super) type Quadratic = [Integer; 3];

pub(super) fn value([c, b, a]: &Quadratic, t: &Integer) -> Integer {
    (a * t + b) * t + c
}

/// f(start + step·t).
pub(super) fn substitute(f: &Quadratic, start: &Integer, step: &Integer) -> Quadratic {
    let slope = ((&f[2] * start) << 1u32) + &f[1];
    [value(f, start), slope * step, &f[2] * step.square()]
}

/// Integers near which |f| is least: next to the real roots, or else to the vertex.
pub(super) fn valleys(f: &Quadratic) -> Vec<Integer> {
    let [c, b, a] = f;
    let floors = if *a != 0 {
        let root = discriminant(f).max(Integer::from(0)).floor_sqrt();
        [&root - b, -root - b].map(|above| above.div_round(a << 1u32, Floor).0).to_vec()
    } else if *b != 0 {
        vec![(-c).div_round(b, Floor).0]
    } else {
        Vec::new()
    };
    floors.into_iter().flat_map(|t| [&t + Integer::ONE, t]).collect()
}

/// The disjoint intervals on which all the polynomials have their values in `range`.
pub(super) fn preimage(polynomials: &[Quadratic], range: &Interval) -> Vec<Interval> {
    let mut conditions = Vec::new();
    for [c, b, a] in polynomials {
        conditions.extend(range.low.iter().map(|least| [c - least, b.clone(), a.clone()]));
        conditions.extend(range.high.iter().map(|greatest| [greatest - c, -b, -a]));
    }
    let mut intervals = vec![Interval::default()];
    for condition in &conditions {
        let allowed = where_not_negative(condition);
        let pairs = intervals.iter().flat_map(|old| allowed.iter().map(move |new| (old, new)));
        let meetings = pairs.map(|(old, new)| old.clone().intersection(new.clone()));
        intervals = meetings.filter(|meeting| meeting.count() > 0).collect();
    }
    intervals
}

fn where_not_negative(f: &Quadratic) -> Vec<Interval> {
    let [c, b, a] = f;
    if *a < 0 {
        between_roots(f).into_iter().collect()
    } else if *a > 0 {
        match between_roots(&[c + Integer::ONE, b.clone(), a.clone()]) {
            Some(negative) => vec![negative.clone().beyond(false), negative.beyond(true)],
            None => vec![Interval::default()],
        }
    } else if *b != 0 {
        vec![Interval::at_least(Integer::from(0)).preimage(b, c)]
    } else if *c >= 0 {
        vec![Interval::default()]
    } else {
        Vec::new()
    }
}

/// For a ≠ 0, the integers with (2at + b)² ≤ b² − 4ac, if there are any.
fn between_roots(f: &Quadratic) -> Option<Interval> {
    let discriminant = discriminant(f);
    if discriminant < 0 {
        return None;
    }
    let between = Interval::within(discriminant.floor_sqrt()).preimage(&(&f[2] << 1u32), &f[1]);
    if between.count() > 0 { Some(between) } else { None }
}
