//! Every solution: as a list, as families, or within a box.

use std::ops::ControlFlow;

use isotrope_arith::control::stage;
use malachite::{Integer, Natural};

use crate::binary::Family;
use crate::certificate::Certificate;
use crate::coset::Coset;
use crate::list::Listing;
use crate::outcome::{All, Ending, Undecided};
use crate::restriction::Restriction;
use crate::shape::{self, Shape};
use crate::signs::Signs;
use crate::solver::Solver;
use crate::system::System;
use crate::{census, congruence, slices};

/// A box with fewer slices than this is gone through without looking for a better way.
const FEW_SLICES: u64 = 64;

impl Solver {
    /// Lists every integer solution if they are finitely many, or proves that they are not.
    ///
    /// ```
    /// use isotrope_integer::{All, Equation, Solver};
    ///
    /// let sphere = Equation::diagonal([1, 1, 1], 14).into();
    /// let All::Finite { solutions, certificate } = Solver::new().all(&sphere) else { panic!() };
    /// assert_eq!(solutions.len(), 48);
    /// assert_eq!(certificate.solutions_of(&sphere), Some(solutions));
    /// assert_eq!(Solver::new().all(&Equation::diagonal([1, 1, -1], 14).into()), All::Infinite);
    /// ```
    pub fn all(&self, system: &System) -> All {
        let Some(coset) = system.coset() else {
            return census::finite(Vec::new(), Certificate::Linear);
        };
        let Some(equation) = system.single() else {
            return census::of_pair(system, &coset, self, u64::MAX);
        };
        let (essential, idle) = Restriction::new(&equation, coset.clone()).without_idle();
        let mut ledger = self.ledger();
        let shape = Shape::of(essential, &mut ledger);
        let listing = match shape {
            Shape::Unbounded(essential) => {
                let is_cone = idle.height() == 0 && shape::vertex(&essential).is_some();
                return self.all_by_search(system, if is_cone { 2 } else { 1 });
            }
            Shape::Empty(_) | Shape::Vertex(_) if idle.height() == 0 => {
                return self.all_by_search(system, usize::MAX);
            }
            _ if idle.height() > 0 => return self.all_by_search(system, 1),
            _ => shape.list(&mut ledger),
        };
        let all = match listing {
            Ok(Listing::Infinite) => return All::Infinite,
            Ok(Listing::Finite(solutions)) => {
                census::finite(solutions, Certificate::Enumeration { primes: ledger.primes() })
            }
            Err(why) => All::Undecided(why),
        };
        if matches!(&all, All::Finite { solutions, .. } if !solutions.is_empty()) {
            return all;
        }
        let congruence = congruence::obstruction(system, &coset, &self.quick_factorizer());
        congruence.map_or(all, |certificate| census::finite(Vec::new(), certificate))
    }

    /// For a system that has infinitely many solutions if it has `enough`. One is enough with an
    /// idle direction. So it is on an unbounded quadric in three or more unknowns, unless it is the
    /// vertex: a congruence subgroup of the automorphs moves it through an infinite orbit.
    fn all_by_search(&self, system: &System, enough: usize) -> All {
        let mut solutions = self.solutions(system, Signs::Any);
        let mut found = Vec::new();
        while found.len() < enough {
            match solutions.advance() {
                Ok(solution) => found.push(solution),
                Err(Ending::Complete(certificate)) => return census::finite(found, certificate),
                Err(Ending::Undecided(why)) => return All::Undecided(why),
            }
        }
        All::Infinite
    }

    /// Every integer solution as a member of some families, if the linear equations leave at most
    /// two unknowns. The families are disjoint, except that two lines may share a point.
    ///
    /// # Errors
    /// If more unknowns are left, if two are left and no equation binds them, if two quadratic
    /// equations have no finite list, or if a number or a cycle is too long.
    pub fn families(&self, system: &System) -> Result<Vec<Family>, Undecided> {
        let Some(coset) = system.coset() else { return Ok(Vec::new()) };
        if coset.dimension() > 2 {
            return Err(TOO_MANY_UNKNOWNS);
        }
        let plane = system.single().map(|equation| Restriction::new(&equation, coset.clone()));
        let Some(plane) = plane.and_then(|plane| plane.as_curve()) else {
            return match self.all(system) {
                All::Finite { solutions, .. } => {
                    Ok(solutions.into_iter().map(Family::Point).collect())
                }
                All::Infinite => Err(TOO_MANY_UNKNOWNS),
                All::Undecided(why) => Err(why),
            };
        };
        let mut ledger = self.ledger();
        plane.binary().families(&mut |n| ledger.primes_of(n)).or_else(|why| {
            match congruence::obstruction(system, &coset, &self.quick_factorizer()) {
                Some(_) => Ok(Vec::new()),
                None => Err(why),
            }
        })
    }

    /// Visits every integer solution with no coordinate above `height` in absolute value, each once
    /// and in no particular order, until the visitor breaks off.
    ///
    /// ```
    /// use std::ops::ControlFlow;
    /// use isotrope_integer::{Equation, Solver};
    ///
    /// let mut count = 0;
    /// let pell = Equation::diagonal([1, -2], 1).into();
    /// Solver::new().in_box(&pell, &10u64.pow(18).into(), |_| {
    ///     count += 1;
    ///     ControlFlow::Continue(())
    /// })?;
    /// assert_eq!(count, 94);
    /// # Ok::<(), isotrope_integer::Undecided>(())
    /// ```
    ///
    /// # Errors
    /// If a plane's number cannot be factored, or it has too many cases. Some solutions may have
    /// been visited by then.
    ///
    /// # Cost
    /// In `n` unknowns, up to `(2·height + 1)ⁿ⁻²` planes. There is no budget.
    pub fn in_box(
        &self,
        system: &System,
        height: &Natural,
        mut visit: impl FnMut(&[Integer]) -> ControlFlow<()>,
    ) -> Result<(), Undecided> {
        let Some(coset) = system.coset() else { return Ok(()) };
        let visit = &mut |point: &[Integer]| {
            if point.iter().any(|x| x.unsigned_abs_ref() > height) {
                return ControlFlow::Continue(());
            }
            assert!(system.is_solved_by(point), "a solution failed its check");
            visit(point)
        };
        let side = u64::try_from(height).map_or(u64::MAX, |height| height.saturating_mul(2) | 1);
        let free = (coset.dimension() + system.quadratic().len()).saturating_sub(3);
        let slices = side.saturating_pow(free as u32);
        if slices > FEW_SLICES
            && let Some(done) = self.visit_without_slices(system, &coset, slices, visit)
        {
            return done;
        }
        let bits = system.quadratic().iter().map(|equation| equation.hessian().bits()).max();
        stage("going through the box", coset.dimension(), bits.unwrap_or(0));
        slices::visit_box(system.quadratic(), &coset, height, self.ledger(), visit)
    }

    /// Visits all the solutions, if they are finitely many and that takes at most so many steps.
    fn visit_without_slices(
        &self,
        system: &System,
        coset: &Coset,
        steps: u64,
        visit: &mut dyn FnMut(&[Integer]) -> ControlFlow<()>,
    ) -> Option<Result<(), Undecided>> {
        let points = match system.single() {
            None => match census::of_pair(system, coset, self, steps) {
                All::Finite { solutions, .. } => solutions,
                _ => return None,
            },
            Some(equation) => {
                if congruence::obstruction(system, coset, &self.quick_factorizer()).is_some() {
                    return Some(Ok(()));
                }
                let (essential, idle) = Restriction::new(&equation, coset.clone()).without_idle();
                let mut ledger = self.ledger().limited_to(steps);
                match Shape::of(essential, &mut ledger) {
                    Shape::Ellipsoid(ellipsoid) if idle.height() == 0 => {
                        let steps = ellipsoid.steps(steps.min(LONGEST_SWEEP))?;
                        return Some(ellipsoid.sweep(steps).visit(&ledger, visit));
                    }
                    shape => match shape.list(&mut ledger).ok()?.along(&idle) {
                        Listing::Finite(points) => points,
                        Listing::Infinite => return None,
                    },
                }
            }
        };
        _ = points.iter().try_for_each(|point| visit(point));
        Some(Ok(()))
    }
}

/// The steps of a sweep are counted up to this, which takes minutes at worst.
const LONGEST_SWEEP: u64 = 1 << 32;

const TOO_MANY_UNKNOWNS: Undecided = Undecided::Unsupported(
    "integer solutions are given as families only where they form a curve: one equation in two \
     unknowns, once the linear equations are solved",
);
