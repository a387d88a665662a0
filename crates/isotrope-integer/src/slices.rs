//! The solutions in a box, slice by slice.

use std::ops::ControlFlow;

use isotrope_arith::Event;
use isotrope_arith::control::{checkpoint, report};
use isotrope_matrix::{IntegerMatrix, Symmetric};
use malachite::base::num::basic::traits::One;
use malachite::{Integer, Natural};

use crate::coset::{Coset, moved};
use crate::equation::Equation;
use crate::equation::roots_in_one_unknown;
use crate::interval::Interval;
use crate::ledger::{Ledger, all_primes};
use crate::outcome::Undecided;
use crate::restriction::Restriction;
use crate::signs::{Signs, sort_shortest_first};
use crate::triangle;

/// A plane with at most this many rows in the box is scanned, which is quicker than solving it.
const FEW_ROWS: u64 = 128;

/// With at most this many, it is scanned rather than have a hard number factored.
const MANY_ROWS: u64 = 1 << 20;

/// A glance scans about this many rows, in a millisecond.
const GLANCE_ROWS: u64 = 1 << 10;

/// Equations with longer coefficients have tiny solutions too seldom for a glance.
const GLANCE_BITS: u64 = 256;

/// Why a walk ends early: the visitor's wish, or a plane that could not be solved.
type Halt = Result<(), Undecided>;

struct Walk<'a> {
    /// In the coordinates of the coset's points. Only a plane that is solved is held to them.
    equations: &'a [Equation],
    /// Triangular, so that each parameter is bounded once the later ones are fixed.
    coset: Coset,
    bounds: Interval,
    /// For planes with many rows: the box's height, and the way to factor.
    solving: Option<(&'a Natural, Ledger)>,
    visit: &'a mut dyn FnMut(&[Integer]) -> ControlFlow<()>,
}

/// Visits the common solutions on the coset with no coordinate above `height` in absolute value.
pub(crate) fn visit_box(
    equations: &[Equation],
    coset: &Coset,
    height: &Natural,
    ledger: Ledger,
    visit: &mut dyn FnMut(&[Integer]) -> ControlFlow<()>,
) -> Halt {
    let bounds = Interval::within(height.into());
    let (triangle, hessians) = triangular(coset, &on_coset(equations, coset));
    let solving = Some((height, ledger));
    Walk { equations, coset: triangle, bounds, solving, visit }.run(&hessians)
}

/// The solutions with these signs in a tiny box, the shortest first.
pub(crate) fn glance(equations: &[Equation], coset: &Coset, signs: Signs) -> Vec<Vec<Integer>> {
    tiny_box(&on_coset(equations, coset), coset, signs)
}

/// As [`glance`], for an equation that is restricted already.
pub(crate) fn glance_at(restriction: &Restriction, signs: Signs) -> Vec<Vec<Integer>> {
    tiny_box(std::slice::from_ref(restriction.equation.hessian()), &restriction.coset, signs)
}

fn tiny_box(hessians: &[Symmetric], coset: &Coset, signs: Signs) -> Vec<Vec<Integer>> {
    let mut points = Vec::new();
    let free = coset.dimension().max(2) as u32 - 1;
    let fits = |side: &u64| side.checked_pow(free).is_some_and(|rows| rows <= GLANCE_ROWS);
    let side = (1..).take_while(fits).last().unwrap_or(1);
    if side < 2 || hessians.iter().any(|hessian| hessian.bits() > GLANCE_BITS) {
        return points;
    }
    let bounds = match signs {
        Signs::Positive => Interval::between(Integer::ONE, side.into()),
        _ => Interval::between(-Integer::from((side - 1) / 2), Integer::from(side / 2)),
    };
    let visit = &mut |point: &[Integer]| {
        if signs.admits(point) {
            points.push(point.to_vec());
        }
        let is_enough = points.len() as u64 >= 4 * GLANCE_ROWS;
        if is_enough { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let (coset, hessians) = triangular(coset, hessians);
    let walk = Walk { equations: &[], coset, bounds, solving: None, visit };
    walk.run(&hessians).expect("scanning cannot fail");
    sort_shortest_first(&mut points);
    points
}

fn on_coset(equations: &[Equation], coset: &Coset) -> Vec<Symmetric> {
    let basis = coset.homogeneous();
    equations.iter().map(|equation| equation.hessian().restrict(&basis)).collect()
}

/// Changes to triangular parameters.
fn triangular(coset: &Coset, hessians: &[Symmetric]) -> (Coset, Vec<Symmetric>) {
    let order: Vec<usize> = (0..coset.origin().len()).collect();
    let change = triangle::change(coset, &order);
    let basis = change.homogeneous();
    (coset.narrowed(&change), hessians.iter().map(|hessian| hessian.restrict(&basis)).collect())
}

impl Walk<'_> {
    fn run(mut self, hessians: &[Symmetric]) -> Halt {
        let origin = self.coset.origin().to_vec();
        if !self.coset.constant_coordinates().all(|x| self.bounds.contains(x)) {
            return Ok(());
        }
        self.slice(self.coset.dimension(), hessians, &origin).break_value().unwrap_or(Ok(()))
    }

    /// The slice through `point` in which the first `free` parameters vary.
    fn slice(
        &mut self,
        free: usize,
        hessians: &[Symmetric],
        point: &[Integer],
    ) -> ControlFlow<Halt> {
        checkpoint();
        let condition = hessians.iter().find(|hessian| !hessian.is_zero());
        let Some(level) = free.checked_sub(1) else {
            if condition.is_some() {
                return ControlFlow::Continue(());
            }
            return (self.visit)(point).map_break(Ok);
        };
        if let (1, Some(hessian)) = (free, condition) {
            for t in roots_in_one_unknown(hessian) {
                if triangle::allowed(&self.coset, 0, point, &self.bounds).contains(&t) {
                    self.fix(0, &t, hessians, point)?;
                }
            }
            return ControlFlow::Continue(());
        }
        let values = triangle::allowed(&self.coset, level, point, &self.bounds);
        let expected = values.count();
        if let (2, Some(hessian)) = (free, condition)
            && let Some(flow) = self.solve_plane(hessian, point, expected)
        {
            return flow;
        }
        for (tried, t) in (0..).zip(values.into_values()) {
            if free > 2 && free == self.coset.dimension() && self.solving.is_some() {
                report(Event::Candidates { tried, expected });
            }
            self.fix(level, &t, hessians, point)?;
        }
        ControlFlow::Continue(())
    }

    fn fix(
        &mut self,
        level: usize,
        t: &Integer,
        hessians: &[Symmetric],
        point: &[Integer],
    ) -> ControlFlow<Halt> {
        let fixed: Vec<Symmetric> = hessians.iter().map(|hessian| with_last(hessian, t)).collect();
        self.slice(level, &fixed, &moved(point, t, self.coset.directions().row(level)))
    }

    /// Visits a plane's points through its families. `None` if it is better scanned.
    fn solve_plane(
        &mut self,
        hessian: &Symmetric,
        point: &[Integer],
        rows: u64,
    ) -> Option<ControlFlow<Halt>> {
        let (height, ledger) = self.solving.as_ref().filter(|_| rows > FEW_ROWS)?;
        let directions: IntegerMatrix = self.coset.directions().select_rows(0..2);
        let coset = Coset::new(directions, point.to_vec());
        let plane = Restriction { equation: Equation::from_form(hessian), coset }.binary();
        let mut ledger = ledger.clone();
        let factor = &mut |n: &Natural| {
            if rows > MANY_ROWS {
                ledger.primes_of(n)
            } else {
                all_primes(&ledger.factor_quickly(n))
            }
        };
        let visit = &mut |point: Vec<Integer>| {
            if self.equations.iter().all(|equation| equation.is_solved_by(&point)) {
                return (self.visit)(&point);
            }
            ControlFlow::Continue(())
        };
        match plane.in_box(factor, height, visit) {
            Ok(flow) => Some(flow.map_break(Ok)),
            Err(Undecided::Unfactored { .. }) if rows <= MANY_ROWS => None,
            Err(why) => Some(ControlFlow::Break(Err(why))),
        }
    }
}

/// The Hessian that is left when the last unknown is set to `t`.
fn with_last(h: &Symmetric, t: &Integer) -> Symmetric {
    let one = h.size() - 1;
    let last = one - 1;
    Symmetric::from_fn(one, |i, j| match (i == last, j == last) {
        (true, _) => (&h[(last, last)] * t + (&h[(last, one)] << 1u32)) * t + &h[(one, one)],
        (_, true) => &h[(i, last)] * t + &h[(i, one)],
        _ => h[(i, j)].clone(),
    })
}
