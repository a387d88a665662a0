//! A(z) = N for an indefinite form without a zero: the generalised Pell equation.
//!
//! The solutions in one sublattice are ±Eᵏz for any one of them, z. Here E is the *automorph*: the
//! map by which the least unit above 1 of norm 1 acts.

use std::sync::Arc;

use isotrope_arith::control::checkpoint;
use isotrope_matrix::vector;
use malachite::base::num::arithmetic::traits::Mod;
use malachite::base::num::basic::traits::NegativeOne;
use malachite::base::num::logic::traits::BitIterable;
use malachite::{Integer, Natural};

use super::cycle::{Cycle, Link, STRIDE, Unit};
use super::family::{Family, Orbit, Recurrence};
use super::form::{Basis, Form, Vector};
use super::frame::Point;
use super::sublattices::{Sublattice, Sublattices};
use crate::outcome::Undecided;

/// The highest power of the automorph that is tried as the recurrence.
const MOST_POWERS: u64 = 1 << 16;

/// The length of the longest such power.
const MOST_BITS: u64 = 1 << 26;

pub(super) struct Hyperbola {
    pub(super) sublattices: Sublattices,
    cycle: Cycle,
    unit: Option<Unit>,
    period: Option<Period>,
}

/// The least power of the automorph that takes integer points to integer points.
struct Period {
    automorph: Basis,
    /// The lower powers, modulo the centre's denominator.
    residues: Vec<Basis>,
    recurrence: Arc<Recurrence>,
}

/// A form on its way round its cycle.
#[derive(Clone)]
struct Walker {
    link: Link,
    /// On this basis, the form that set out is the link or its negative.
    basis: Basis,
    is_negated: bool,
}

impl Walker {
    /// Two walkers that go round the form's cycle in opposite directions, back to back.
    fn both_ways(form: &Form, root: &Integer) -> [Self; 2] {
        let mut ahead = Self { link: Link::new(form), basis: Basis::standard(), is_negated: false };
        while !ahead.link.is_reduced() {
            ahead.step(root);
        }
        let [u, v] = &ahead.basis.0;
        let basis = Basis([[-&v[0], -&v[1]], u.clone()]);
        let back = Self { link: ahead.link.reversed(), basis, is_negated: !ahead.is_negated };
        [ahead, back]
    }

    fn step(&mut self, root: &Integer) {
        let quotient = self.link.step(root);
        let [u, v] = &mut self.basis.0;
        for i in 0..2 {
            v[i] += &quotient * &u[i];
        }
        self.basis.0.swap(0, 1);
        self.is_negated = !self.is_negated;
    }
}

impl Hyperbola {
    pub(super) fn new(sublattices: Sublattices) -> Self {
        let cycle = Cycle::new(sublattices.equation.form.discriminant());
        Self { sublattices, cycle, unit: None, period: None }
    }

    /// One solution z of A(z) = N in a branch, if there is any.
    pub(super) fn representation(&mut self, choices: &[u64]) -> Result<Option<Vector>, Undecided> {
        let Sublattice { basis, form } = self.sublattices.get(choices);
        let Some((w, is_negative)) = self.unit_vector(&form)? else { return Ok(None) };
        if !is_negative {
            return Ok(Some(basis.apply(&w)));
        }
        if !self.cycle.has_odd_period()? {
            return Ok(None);
        }
        let flip = self.unit()?.surd.acting_on(&form);
        let both = [flip.adjugate(), flip].map(|map| basis.apply(&map.apply(&w)));
        Ok(both.into_iter().min_by_key(|z| vector::bits(z)))
    }

    /// A vector at which the form is ±1, and whether it is −1 there. If the form is in the known part
    /// of the principal cycle or in its mirror image, one of its walkers soon meets a landmark.
    fn unit_vector(&mut self, form: &Form) -> Result<Option<(Vector, bool)>, Undecided> {
        loop {
            let mut walkers = Walker::both_ways(form, &self.cycle.root);
            for _ in 0..=STRIDE {
                for walker in &mut walkers {
                    if let Some((w, is_negative)) = self.cycle.unit_vector(&walker.link) {
                        return Ok(Some((
                            walker.basis.apply(&w),
                            is_negative != walker.is_negated,
                        )));
                    }
                    walker.step(&self.cycle.root);
                }
            }
            if !self.cycle.extend()? {
                return Ok(None);
            }
        }
    }

    fn unit(&mut self) -> Result<&Unit, Undecided> {
        let unit = match self.unit.take() {
            Some(unit) => unit,
            None => self.cycle.unit()?,
        };
        Ok(self.unit.insert(unit))
    }

    fn find_period(&mut self) -> Result<Period, Undecided> {
        let form = self.sublattices.equation.form.clone();
        let automorph = match self.unit()? {
            Unit { surd, has_negative_norm: false } => surd.acting_on(&form),
            Unit { surd, .. } => surd.squared(&Integer::NEGATIVE_ONE).acting_on(&form),
        };
        let frame = &self.sublattices.equation.frame;
        let reduced = |map: Basis| Basis(map.0.map(|v| v.map(|x| x.mod_op(&frame.denominator))));
        let step = reduced(automorph.clone());
        let identity = Basis::standard();
        let mut residues = vec![identity.clone()];
        let mut residue = step.clone();
        while !(0..2).all(|i| frame.are_congruent(&residue.0[i], &identity.0[i])) {
            checkpoint();
            let count = residues.len() as u64;
            if count == MOST_POWERS {
                return Err(Undecided::too_many_cases(MOST_POWERS));
            }
            if count * automorph.bits().max(step.bits()) > MOST_BITS {
                return Err(Undecided::too_many_bits(MOST_BITS));
            }
            let next = reduced(residue.compose(&step));
            residues.push(std::mem::replace(&mut residue, next));
        }
        let outer = frame.within(&self.sublattices.equation.embedding);
        let recurrence = Arc::new(Recurrence::new(&outer, &power(&automorph, residues.len())));
        Ok(Period { automorph, residues, recurrence })
    }

    /// The integer points among ±Eᵏz.
    pub(super) fn orbits(&mut self, z: &Vector) -> Result<Vec<Family>, Undecided> {
        let period = match self.period.take() {
            Some(period) => period,
            None => self.find_period()?,
        };
        let Period { automorph, residues, recurrence } = self.period.insert(period);
        let equation = &self.sublattices.equation;
        let short = z.each_ref().map(|x| x.mod_op(&equation.frame.denominator));
        let mut orbits = Vec::new();
        for (k, residue) in residues.iter().enumerate() {
            if equation.opposite_points(&residue.apply(&short)).is_empty() {
                continue;
            }
            for point in equation.opposite_points(&power(automorph, k).apply(z)) {
                orbits.push(Family::Orbit(Orbit::through(point, Arc::clone(recurrence))));
            }
        }
        Ok(orbits)
    }

    /// The solutions in a branch up to a height, and perhaps some higher ones.
    ///
    /// A reduced form takes the value 1 only at convergents (Lagrange), and those grow with each
    /// step. So this needs no more of a long cycle than the height has bits.
    pub(super) fn points_up_to(&self, choices: &[u64], height: &Natural) -> Vec<Point> {
        let equation = &self.sublattices.equation;
        let Sublattice { basis, form } = self.sublattices.get(choices);
        let mut points = Vec::new();
        for mut walker in Walker::both_ways(&form, &self.cycle.root) {
            let start = basis.compose(&std::mem::replace(&mut walker.basis, Basis::standard()));
            let reach = equation.frame.within(&equation.embedding).on(&start).reach(height);
            while walker.basis.0[0][0] <= reach {
                checkpoint();
                if walker.link.a == 1 && !walker.is_negated {
                    points.extend(equation.opposite_points(&start.apply(&walker.basis.0[0])));
                }
                walker.step(&self.cycle.root);
            }
        }
        points
    }
}

fn power(map: &Basis, exponent: usize) -> Basis {
    let mut result = Basis::standard();
    for bit in exponent.bits().rev() {
        checkpoint();
        result = result.compose(&result);
        if bit {
            result = result.compose(map);
        }
    }
    result
}
