//! The principal cycle of a positive discriminant D that is no square, and its unit.
//!
//! A step of the continued fraction leads from one reduced form to the next, and they come round in
//! a cycle. A form takes a value ±1 only if it is in the *principal* cycle, that of x² − Pxy − Cy².
//! That cycle is symmetric, so half of it is walked, and only every few dozenth form is kept.

use std::collections::HashMap;

use isotrope_arith::control::{Event, checkpoint, report, stage};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{
    Abs, DivExact, DivRound, FloorSqrt, Parity, Square,
};
use malachite::base::num::basic::traits::{One, Two, Zero};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::base::rounding_modes::RoundingMode::Floor;

use super::form::{Basis, Form, Vector};
use crate::outcome::Undecided;

/// The most steps between two forms that are kept. About 36 fill a word.
pub(super) const STRIDE: u64 = 48;

/// The most steps in half a cycle. The unit then has about nine million digits.
const MOST_STEPS: u64 = 1 << 23;

/// The most steps times the length of D, which bounds the time and memory for a long D.
const MOST_WORK: u64 = 1 << 29;

/// A walk of fewer steps is over within a millisecond, and reports no progress.
const QUIET_STEPS: u64 = 1 << 17;

/// The form ax² − pxy − cy², which stands for its root (p + √D)/2a.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Link {
    pub(super) a: Integer,
    p: Integer,
    c: Integer,
}

impl Link {
    pub(super) fn new(form: &Form) -> Self {
        Self { a: form.a.clone(), p: -&form.b, c: -&form.c }
    }

    /// Whether the root exceeds 1, and its conjugate lies between −1 and 0.
    pub(super) fn is_reduced(&self) -> bool {
        self.a > 0 && self.c > 0 && (&self.a - &self.c).abs() < self.p
    }

    /// Minus the form at (y, −x). Its cycle is this one's, backwards.
    pub(super) fn reversed(&self) -> Self {
        Self { a: self.c.clone(), p: self.p.clone(), c: self.a.clone() }
    }

    /// Becomes minus the form at (qx + y, x), and returns q, the root's floor. `root` is ⌊√D⌋.
    pub(super) fn step(&mut self, root: &Integer) -> Integer {
        let above = &self.p + root + Integer::from(self.a < 0);
        let quotient = above.div_round(&self.a << 1u32, Floor).0;
        let product = &self.a * &quotient;
        let a = &self.c + &quotient * (&self.p - &product);
        self.p = (product << 1u32) - &self.p;
        self.c = std::mem::replace(&mut self.a, a);
        quotient
    }

    /// Whether the principal cycle turns back on itself here, if this is not its start.
    fn is_middle(&self, root: &Integer) -> bool {
        let mut next = self.clone();
        next.step(root);
        self.a == self.c || next.p == self.p
    }

    /// Takes up to [`STRIDE`] steps, but none past the middle. Returns how many, and the last
    /// convergent.
    fn stride(&mut self, root: &Integer) -> (u64, Vector) {
        if let Ok(root @ ..0x2000_0000_0000_0000) = u64::try_from(root) {
            return self.stride_in_words(root);
        }
        let Basis([mut last, mut before]) = Basis::standard();
        let mut steps = 0;
        while steps < STRIDE && !self.is_middle(root) {
            let quotient = self.step(root);
            let next = [0, 1].map(|i| &quotient * &last[i] + &before[i]);
            before = std::mem::replace(&mut last, next);
            steps += 1;
        }
        (steps, last)
    }

    /// The same for a root below 2⁶¹, which bounds a, p and c. It stops before a convergent overflows.
    fn stride_in_words(&mut self, root: u64) -> (u64, Vector) {
        let word = |n: &Integer| u64::try_from(n).expect("a reduced form is below √D");
        let [mut a, mut p, mut c] = [&self.a, &self.p, &self.c].map(word);
        let [mut last, mut before] = [[1u64, 0], [0, 1]];
        let mut steps = 0;
        while steps < STRIDE && a != c {
            let quotient = (p + root) / (2 * a);
            let product = a * quotient;
            let wide = u128::from(quotient) * u128::from(last[0]) + u128::from(before[0]);
            let Ok(numerator) = u64::try_from(wide) else { break };
            if product == p {
                break;
            }
            (last, before) = ([numerator, quotient * last[1] + before[1]], last);
            (a, c) = (c.wrapping_add(quotient.wrapping_mul(p.wrapping_sub(product))), a);
            p = 2 * product - p;
            steps += 1;
        }
        *self = Self { a: a.into(), p: p.into(), c: c.into() };
        (steps, last.map(Integer::from))
    }
}

/// The number (t + u√D)/2.
#[derive(Clone)]
pub(super) struct Surd {
    t: Integer,
    u: Integer,
}

impl Surd {
    /// The product, divided by an integer that divides it. It takes three long multiplications.
    fn times(&self, other: &Self, divisor: &Integer, discriminant: &Integer) -> Self {
        let rational = &self.t * &other.t;
        let irrational = &self.u * &other.u;
        let mixed = (&self.t + &self.u) * (&other.t + &other.u) - &rational - &irrational;
        let divisor = divisor << 1u32;
        Self {
            t: (rational + irrational * discriminant).div_exact(&divisor),
            u: mixed.div_exact(divisor),
        }
    }

    /// The square, divided by the absolute value of this number's norm.
    pub(super) fn squared(&self, norm: &Integer) -> Self {
        let divisor = norm.abs();
        Self {
            t: ((&self.t).square() - (norm << 1u32)).div_exact(&divisor),
            u: (&self.t * &self.u).div_exact(divisor),
        }
    }

    /// The map that multiplies the values of a form of discriminant D by this number's norm.
    pub(super) fn acting_on(&self, form: &Form) -> Basis {
        let first = (&self.t - &form.b * &self.u) >> 1u32;
        let last = &self.t - &first;
        Basis([[first, &form.a * &self.u], [-&form.c * &self.u, last]])
    }
}

/// The least unit above 1.
pub(super) struct Unit {
    pub(super) surd: Surd,
    pub(super) has_negative_norm: bool,
}

/// A form of the principal cycle that is kept.
struct Landmark {
    link: Link,
    /// How far it is from the start.
    steps: u64,
    /// For the landmark (a, p, c) before it and the convergent x/y that leads here, the number
    /// ax − y(p − √D)/2.
    stride: Surd,
}

/// As much of the principal cycle as has been needed.
pub(super) struct Cycle {
    discriminant: Integer,
    pub(super) root: Integer,
    landmarks: Vec<Landmark>,
    /// The places of the first so many landmarks.
    places: HashMap<Link, usize>,
    has_reached_middle: bool,
}

impl Cycle {
    pub(super) fn new(discriminant: Integer) -> Self {
        let root = (&discriminant).floor_sqrt();
        let p = &root - Integer::from(root.odd() != discriminant.odd());
        let c = (&discriminant - (&p).square()) >> 2u32;
        let link = Link { a: Integer::ONE, p, c };
        let one = Surd { t: Integer::TWO, u: Integer::ZERO };
        let mut next = link.clone();
        let quotient = next.step(&root);
        let mut cycle = Self {
            discriminant,
            root,
            landmarks: vec![Landmark { link, steps: 0, stride: one }],
            places: HashMap::new(),
            has_reached_middle: false,
        };
        cycle.push(next, 1, [quotient, Integer::ONE]);
        cycle
    }

    fn last(&self) -> &Landmark {
        self.landmarks.last().expect("the start is a landmark")
    }

    fn push(&mut self, link: Link, steps: u64, [x, y]: Vector) {
        let last = self.last();
        let t = ((&last.link.a * x) << 1u32) - &last.link.p * &y;
        self.landmarks.push(Landmark { link, steps: last.steps + steps, stride: Surd { t, u: y } });
    }

    /// Walks four times as far as before. Returns false if the middle had been reached already.
    pub(super) fn extend(&mut self) -> Result<bool, Undecided> {
        if self.has_reached_middle {
            return Ok(false);
        }
        let bits = self.discriminant.significant_bits();
        let most = MOST_STEPS.min(MOST_WORK / bits);
        if self.last().steps >= most {
            return Err(Undecided::Limit {
                what: "steps in the period of the continued fraction",
                most: 2 * most,
            });
        }
        let goal = (4 * self.last().steps + STRIDE).min(most);
        let is_long = goal > QUIET_STEPS.min(most / 16);
        if is_long {
            stage("continued fraction", 2, bits);
        }
        while self.last().steps < goal && !self.has_reached_middle {
            let mut link = self.last().link.clone();
            match link.stride(&self.root) {
                (0, _) => self.has_reached_middle = true,
                (steps, convergent) => self.push(link, steps, convergent),
            }
            if is_long && self.landmarks.len().is_multiple_of(256) {
                report(Event::Candidates { tried: self.last().steps, expected: most });
            } else if self.landmarks.len().is_multiple_of(16) {
                checkpoint();
            }
        }
        Ok(true)
    }

    /// If a form is a landmark, a vector at which its value is ±1, and whether that value is −1.
    pub(super) fn unit_vector(&mut self, link: &Link) -> Option<(Vector, bool)> {
        for place in self.places.len()..self.landmarks.len() {
            // In a cycle of one form, the second landmark is the first again.
            self.places.entry(self.landmarks[place].link.clone()).or_insert(place);
        }
        let place = *self.places.get(link)?;
        let Surd { t, u } = self.product(&self.landmarks[..=place]);
        let x = (t - &link.p * &u).div_exact(&link.a << 1u32);
        Some(([x, -u], self.landmarks[place].steps.odd()))
    }

    /// The strides that lead to these landmarks as one stride, by a product tree.
    fn product(&self, landmarks: &[Landmark]) -> Surd {
        if let [only] = landmarks {
            return only.stride.clone();
        }
        if landmarks.len() > 16 {
            checkpoint();
        }
        let (left, right) = landmarks.split_at(landmarks.len() / 2);
        let joint = &left[left.len() - 1].link.a;
        self.product(left).times(&self.product(right), joint, &self.discriminant)
    }

    /// Walks to the middle, and returns whether the unit's norm is −1.
    pub(super) fn has_odd_period(&mut self) -> Result<bool, Undecided> {
        while self.extend()? {}
        Ok(self.last().link.a == self.last().link.c)
    }

    /// If θ leads to the middle (a, p, c), the unit is θ²/a; or, if the period is odd, θ/a times the
    /// number θ·(√D − p)/2a that leads to the form before.
    pub(super) fn unit(&mut self) -> Result<Unit, Undecided> {
        let has_negative_norm = self.has_odd_period()?;
        let Landmark { link: Link { a, p, .. }, steps, .. } = self.last();
        let half = self.product(&self.landmarks);
        let surd = if has_negative_norm {
            let before = half.times(&Surd { t: -p, u: Integer::ONE }, a, &self.discriminant);
            half.times(&before, a, &self.discriminant)
        } else {
            half.squared(&if steps.odd() { -a } else { a.clone() })
        };
        Ok(Unit { surd, has_negative_norm })
    }
}
