//! Polynomials of degree at most 2 in one integer variable.

use malachite::Integer;
use malachite::base::num::arithmetic::traits::{
    CheckedSqrt, DivRound, DivisibleBy, FloorSqrt, Square,
};
use malachite::base::num::basic::traits::One;
use malachite::base::rounding_modes::RoundingMode::{Ceiling, Floor};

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

fn discriminant([c, b, a]: &Quadratic) -> Integer {
    b.square() - ((a * c) << 2u32)
}

/// The different integer roots. A constant counts as having none.
pub(super) fn roots(f: &Quadratic) -> Vec<Integer> {
    let [c, b, a] = f;
    let mut fractions = Vec::new();
    if *a != 0 {
        let discriminant = discriminant(f);
        if discriminant >= 0
            && let Some(root) = discriminant.checked_sqrt()
        {
            fractions.extend([&root - b, -root - b].map(|above| (above, a << 1u32)));
            fractions.dedup();
        }
    } else if *b != 0 {
        fractions.push((-c, b.clone()));
    }
    fractions.retain(|(above, below)| above.divisible_by(below));
    fractions.into_iter().map(|(above, below)| above / below).collect()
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

/// The integers between two ends, which belong to it. A missing end is infinite.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Interval {
    pub(super) least: Option<Integer>,
    pub(super) greatest: Option<Integer>,
}

impl Interval {
    pub(super) fn from(least: Integer) -> Self {
        Self { least: Some(least), greatest: None }
    }

    fn up_to(greatest: Integer) -> Self {
        Self { least: None, greatest: Some(greatest) }
    }

    /// The numbers of at most this absolute value.
    pub(super) fn within(radius: Integer) -> Self {
        Self { least: Some(-&radius), greatest: Some(radius) }
    }

    pub(super) fn is_above(&self, t: &Integer) -> bool {
        self.least.as_ref().is_some_and(|least| t < least)
    }

    pub(super) fn is_below(&self, t: &Integer) -> bool {
        self.greatest.as_ref().is_some_and(|greatest| t > greatest)
    }

    pub(super) fn contains(&self, t: &Integer) -> bool {
        !self.is_above(t) && !self.is_below(t)
    }

    /// The member that is nearest to `t`.
    pub(super) fn nearest(&self, t: &Integer) -> Integer {
        match (&self.least, &self.greatest) {
            (Some(least), _) if t < least => least.clone(),
            (_, Some(greatest)) if t > greatest => greatest.clone(),
            _ => t.clone(),
        }
    }

    /// The intersection, unless it is empty.
    fn meet(&self, other: &Self) -> Option<Self> {
        let least = self.least.iter().chain(&other.least).max().cloned();
        let greatest = self.greatest.iter().chain(&other.greatest).min().cloned();
        match (&least, &greatest) {
            (Some(least), Some(greatest)) if least > greatest => None,
            _ => Some(Self { least, greatest }),
        }
    }
}

/// The disjoint intervals on which all the polynomials have their values in `range`.
pub(super) fn preimage(polynomials: &[Quadratic], range: &Interval) -> Vec<Interval> {
    let mut conditions = Vec::new();
    for [c, b, a] in polynomials {
        conditions.extend(range.least.iter().map(|least| [c - least, b.clone(), a.clone()]));
        conditions.extend(range.greatest.iter().map(|greatest| [greatest - c, -b, -a]));
    }
    let mut intervals = vec![Interval::default()];
    for condition in &conditions {
        let allowed = where_not_negative(condition);
        let meetings = |old: &Interval| allowed.iter().filter_map(|new| old.meet(new)).collect();
        intervals = intervals.iter().flat_map::<Vec<_>, _>(meetings).collect();
    }
    intervals
}

fn where_not_negative(f: &Quadratic) -> Vec<Interval> {
    let [c, b, a] = f;
    if *a < 0 {
        let between = between_roots(f)
            .map(|(least, greatest)| Interval { least: Some(least), greatest: Some(greatest) });
        between.into_iter().collect()
    } else if *a > 0 {
        match between_roots(&[-c - Integer::ONE, -b, -a]) {
            Some((least, greatest)) => {
                vec![Interval::up_to(least - Integer::ONE), Interval::from(greatest + Integer::ONE)]
            }
            None => vec![Interval::default()],
        }
    } else if *b > 0 {
        vec![Interval::from((-c).div_round(b, Ceiling).0)]
    } else if *b < 0 {
        vec![Interval::up_to((-c).div_round(b, Floor).0)]
    } else if *c >= 0 {
        vec![Interval::default()]
    } else {
        Vec::new()
    }
}

/// For a < 0, the least and the greatest t with at² + bt + c ≥ 0, that is (2at + b)² ≤ b² − 4ac.
fn between_roots(f: &Quadratic) -> Option<(Integer, Integer)> {
    let discriminant = discriminant(f);
    if discriminant < 0 {
        return None;
    }
    let root = discriminant.floor_sqrt();
    let below = -(&f[2] << 1u32);
    let least = (&f[1] - &root).div_round(&below, Ceiling).0;
    let greatest = (&f[1] + root).div_round(below, Floor).0;
    if least <= greatest { Some((least, greatest)) } else { None }
}
