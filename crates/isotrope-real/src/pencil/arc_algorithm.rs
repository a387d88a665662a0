//! The arc algorithm in exact arithmetic: C.-H. Guo, N. J. Higham and F. Tisseur, *An improved arc
//! algorithm for detecting definite Hermitian pairs*, SIAM J. Matrix Anal. Appl. 31 (2009), 1131–1151.
//!
//! A vector `x` has the value `(q0(x), q1(x))` in the plane, and a member is a linear function on
//! that plane. The members positive on all values seen so far form an arc. One from its middle is
//! either positive definite, or gives a new value that cuts the arc there.

use std::cmp::Ordering::{Equal, Greater, Less};

use isotrope_control::checkpoint;
use isotrope_matrix::vector::{self, dot};
use malachite::base::num::arithmetic::traits::{FloorSqrt, Sign};
use malachite::base::num::basic::traits::One;
use malachite_q::rational::arithmetic::traits::SimplestRationalInInterval;

use crate::polynomial::fraction;
use crate::{Integer, IntegerMatrix, Pencil, Rational, Symmetric};

/// A step gains about a bit of the arc's width. This many settle any arc that `f64` could see.
const LEAST_STEPS: u64 = 64;

/// One step in this many tries a deep probe, which may cost a second elimination.
const DEEP_EVERY: u64 = 4;

/// A value, or the weights of a member.
type Pair = [Integer; 2];

/// What [`Pencil::survey`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Survey {
    /// The member with these coprime weights is positive definite.
    Definite([Integer; 2]),
    /// Three or four rows `x` whose values `(q0(x), q1(x))` have the origin strictly inside their
    /// convex hull. So every member takes both signs, already on these rows.
    Surrounded(IntegerMatrix),
    /// Neither was proved: a member is semidefinite or very nearly so. There may still be a
    /// definite one, which [`Pencil::definite_member`] decides.
    Borderline,
}

impl Pencil {
    /// Looks for a definite member or a proof that all are indefinite, without computing `Δ`.
    ///
    /// ```
    /// use isotrope_real::{Pencil, Survey, Symmetric};
    ///
    /// let cone = Symmetric::diagonal([1, 1, -1]);
    /// let survey = |q1| Pencil::new(cone.clone(), Symmetric::diagonal(q1)).unwrap().survey();
    /// assert!(matches!(survey([2, 3, -1]), Survey::Definite(_)));
    /// assert!(matches!(survey([1, 3, -2]), Survey::Surrounded(_)));
    /// assert_eq!(survey([1, 3, -1]), Survey::Borderline);
    /// ```
    ///
    /// # Cost
    /// `O(n²)` if a form is definite and its [diagonal dominates](Symmetric::dominant_signature).
    /// Otherwise about one [`Symmetric::nonpositive_vector`] for each step. A few usually suffice,
    /// and their number is bounded by a linear function of the entries' length.
    pub fn survey(&self) -> Survey {
        self.survey_within(LEAST_STEPS + 2 * self.bits())
    }

    /// The rows of [`Survey::Surrounded`], if there are any to be found. For a smooth pencil this goes
    /// on where the [`survey`](Self::survey) gives up, to arcs as narrow as the gaps between the roots
    /// of `Δ` can be.
    ///
    /// ```
    /// use isotrope_real::{Pencil, Symmetric};
    ///
    /// let with_cone = |q1| Pencil::new(Symmetric::diagonal([1, 1, -1]), Symmetric::diagonal(q1)).unwrap();
    /// assert!(with_cone([1, 3, -2]).witnesses().is_some());
    /// assert!(with_cone([2, 3, -1]).witnesses().is_none());
    /// ```
    ///
    /// # Cost
    /// The survey. If that is borderline, `Δ` and a step for each bit of the arc's width.
    pub fn witnesses(&self) -> Option<IntegerMatrix> {
        let mut survey = self.survey();
        if survey == Survey::Borderline && self.is_smooth() {
            // The roots of a squarefree polynomial of degree n and length nb are at least about
            // 2^(−n²b) apart (Mahler).
            let n = self.size() as u64;
            survey = self.survey_within(LEAST_STEPS + 2 * n * n * (self.bits() + n));
        }
        match survey {
            Survey::Surrounded(witnesses) => Some(witnesses),
            _ => None,
        }
    }

    fn bits(&self) -> u64 {
        let [q0, q1] = self.forms();
        q0.bits().max(q1.bits())
    }

    /// Towards a semidefinite member the arc shrinks for ever, and the weights' length may double at
    /// each step. So the `budget` bounds that length as well as the steps.
    fn survey_within(&self, budget: u64) -> Survey {
        if let Some(weights) = self.dominant_definite_form() {
            return Survey::Definite(weights);
        }
        let (n, [q0, q1]) = (self.size(), self.forms());
        let mut sector = None;
        for i in 0..n {
            let value = [q0[(i, i)].clone(), q1[(i, i)].clone()];
            if !vector::is_zero(&value)
                && let Some(verdict) =
                    self.widen(&mut sector, Probe { x: vector::unit(n, i), value })
            {
                return verdict;
            }
        }
        let entries = [q0, q1].map(|q| q.matrix().entries());
        let metric = Symmetric::from_fn(2, |i, j| dot(entries[i], entries[j]));
        for step in 0..budget {
            checkpoint();
            let weights = match &sector {
                Some([first, last]) => middle_member(&first.value, &last.value, &metric),
                None => [!q0.is_zero(), q0.is_zero()].map(Integer::from),
            };
            if vector::bits(&weights) > budget {
                break;
            }
            let deep =
                if step % DEEP_EVERY == DEEP_EVERY - 1 { self.deep_probe(&weights) } else { None };
            let Some(probe) = deep.or_else(|| self.probe(&weights)) else {
                return Survey::Definite(weights);
            };
            if vector::is_zero(&probe.value) {
                break;
            }
            if let Some(verdict) = self.widen(&mut sector, probe) {
                return verdict;
            }
        }
        Survey::Borderline
    }

    /// A vector on which the member is negative, or failing that zero.
    fn probe(&self, weights: &Pair) -> Option<Probe> {
        self.member(weights).nonpositive_vector().map(|x| self.evaluate(x))
    }

    /// A vector on which the member is negative by a margin that shrinks more slowly than the arc.
    /// Barely negative vectors alone could close the arc in on a plainly indefinite member.
    fn deep_probe(&self, weights: &Pair) -> Option<Probe> {
        let member = self.member(weights);
        let margin = Integer::ONE << member.bits().saturating_sub(2 + vector::bits(weights) / 2);
        let identity = Symmetric::diagonal(vec![1; self.size()]);
        let raised = Symmetric::combine(&Integer::ONE, &member, &margin, &identity);
        raised.nonpositive_vector().map(|x| self.evaluate(x))
    }

    fn evaluate(&self, x: Vec<Integer>) -> Probe {
        Probe { value: self.forms().each_ref().map(|q| q.value(&x)), x }
    }

    /// Takes a nonzero value into the sector, which runs anticlockwise through less than a half
    /// turn. If no such sector holds it, the survey is over.
    fn widen(&self, sector: &mut Option<[Probe; 2]>, new: Probe) -> Option<Survey> {
        let Some([first, last]) = sector else {
            *sector = Some([new.clone(), new]);
            return None;
        };
        match (cross(&first.value, &new.value).sign(), cross(&new.value, &last.value).sign()) {
            (Less, Less) => return Some(surrounded(&[first, last, &new])),
            (Greater, Less) => *last = new,
            (Less, Greater) => *first = new,
            (Less, Equal) => return Some(self.look_across(last, &new)),
            (Equal, _) if dot(&first.value, &new.value) < 0 => {
                return Some(self.look_across(first, &new));
            }
            _ => {}
        }
        None
    }

    /// Two opposite values surround the origin together with one on each side of their line.
    fn look_across(&self, one: &Probe, opposite: &Probe) -> Survey {
        let beyond = |weights: Pair| self.probe(&weights).filter(|p| dot(&weights, &p.value) < 0);
        let both = beyond(turn_left(&one.value))
            .and_then(|right| Some((right, beyond(turn_right(&one.value))?)));
        both.map_or(Survey::Borderline, |(right, left)| surrounded(&[one, &left, opposite, &right]))
    }
}

/// A vector with its value.
#[derive(Clone)]
struct Probe {
    x: Vec<Integer>,
    value: Pair,
}

fn surrounded(probes: &[&Probe]) -> Survey {
    let rows = probes.iter().map(|probe| probe.x.iter().cloned());
    Survey::Surrounded(IntegerMatrix::stack(probes[0].x.len(), rows))
}

fn cross(u: &Pair, v: &Pair) -> Integer {
    &u[0] * &v[1] - &u[1] * &v[0]
}

fn turn_left([x, y]: &Pair) -> Pair {
    [-y, x.clone()]
}

fn turn_right([x, y]: &Pair) -> Pair {
    [y.clone(), -x]
}

/// The simplest member in the middle third of the arc that is positive from `first` to `last`.
/// Members are measured by their matrices' entries, whose Gram matrix is `metric`, so the middle
/// does not depend on the pencil's basis.
fn middle_member(first: &Pair, last: &Pair, metric: &Symmetric) -> Pair {
    if cross(first, last) == 0 {
        let sign = |i: usize| Integer::from(first[i].sign() as i8);
        return if first[0] != 0 { [sign(0), 0.into()] } else { [0.into(), sign(1)] };
    }
    let (start, end) = (turn_right(last), turn_left(first));
    let [start_size, end_size] =
        [&start, &end].map(|w| metric.value(w).floor_sqrt() + Integer::ONE);
    let blend = |s: u64, t: u64| {
        [0, 1].map(|i| ((&start[i] * &end_size) << s) + ((&end[i] * &start_size) << t))
    };
    simplest_between(&blend(1, 0), &blend(0, 1))
}

/// The shortest weights on the closed arc that runs anticlockwise through less than a half turn.
fn simplest_between(start: &Pair, end: &Pair) -> Pair {
    let mut axes = [[1, 0], [0, 1], [-1, 0], [0, -1]].into_iter().map(|w| w.map(Integer::from));
    axes.find(|axis| cross(start, axis) >= 0 && cross(axis, end) >= 0).unwrap_or_else(|| {
        let [high, low] = [start, end].map(|[a, b]| Rational::from_integers_ref(a, b));
        let simplest = fraction(&Rational::simplest_rational_in_closed_interval(&low, &high));
        simplest.map(|w| if start[1] > 0 { w } else { -w })
    })
}
