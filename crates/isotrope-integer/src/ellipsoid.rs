//! Every integer point of an ellipsoid, plane by plane.

use std::ops::ControlFlow;

use isotrope_arith::Event;
use isotrope_arith::control::{checkpoint, report, stage};
use malachite::Integer;
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;

use crate::coset::Coset;
use crate::interval::Interval;
use crate::layers::{Layer, Layers};
use crate::ledger::{LONG_NUMBER_STEPS, Ledger, SHORT_BITS};
use crate::outcome::Undecided;
use crate::restriction::Restriction;

/// An ellipse with at most this many rows is scanned, which is quicker than factoring.
const SCANNED_ROWS: u64 = 48;

/// An equation in three or more parameters, whose quadratic part is definite and reduced.
#[derive(Clone, Debug)]
pub(crate) struct Ellipsoid {
    restriction: Restriction,
    layers: Layers,
}

impl Ellipsoid {
    /// The reduction chooses the planes, and so the numbers whose primes a certificate lists.
    pub(crate) fn new(definite: &Restriction) -> Self {
        let change = definite.equation.quadratic_part().lll().transformation().clone();
        let restriction = definite.on(&Coset::lattice(change));
        let layers = Layers::new(restriction.equation.hessian()).expect("the form is definite");
        Self { restriction, layers }
    }

    pub(crate) fn restriction(&self) -> &Restriction {
        &self.restriction
    }

    /// The steps that a sweep takes, if they are at most `limit`.
    pub(crate) fn steps(&self, limit: u64) -> Option<u64> {
        let mut lines = Descent::new(&self.layers, 2);
        let mut steps = 0u64;
        while let Some(visit) = lines.advance(&self.layers) {
            let here = match visit {
                Visit::Inner => 1,
                Visit::Leaf(line) => {
                    let widest = line.value(&line.centre());
                    let rows = self.layers.layer(1, &lines.parameters, &widest).between_roots();
                    let is_long =
                        widest.significant_bits() > SHORT_BITS && rows.count() > SCANNED_ROWS;
                    let each = if is_long { LONG_NUMBER_STEPS } else { 1 };
                    line.between_roots().count().saturating_mul(each).max(1)
                }
            };
            steps = steps.saturating_add(here);
            if steps > limit || steps == u64::MAX {
                return None;
            }
        }
        Some(steps)
    }

    /// Begins a sweep, which is known to take so many steps.
    pub(crate) fn sweep(self, steps: u64) -> Sweep {
        let hessian = self.restriction.equation.hessian();
        stage("sweeping an ellipsoid", self.restriction.unknowns(), hessian.bits());
        Sweep { planes: Descent::new(&self.layers, 1), ellipsoid: self, swept: 0, steps }
    }
}

/// The planes that meet an ellipsoid, in turn.
pub(crate) struct Sweep {
    ellipsoid: Ellipsoid,
    planes: Descent,
    swept: u64,
    steps: u64,
}

impl Sweep {
    /// Visits the solutions on all the planes, until the visitor breaks off.
    pub(crate) fn visit(
        mut self,
        ledger: &Ledger,
        visit: &mut dyn FnMut(&[Integer]) -> ControlFlow<()>,
    ) -> Result<(), Undecided> {
        // No certificate is made, so the ledger's primes need not pile up.
        while let Some(points) = self.next_plane(&mut ledger.clone())? {
            if points.iter().try_for_each(|point| visit(point)).is_break() {
                break;
            }
        }
        Ok(())
    }

    /// All the solutions on the next plane, or `None` after the last.
    pub(crate) fn next_plane(
        &mut self,
        ledger: &mut Ledger,
    ) -> Result<Option<Vec<Vec<Integer>>>, Undecided> {
        let Ellipsoid { restriction, layers } = &self.ellipsoid;
        let ellipse = loop {
            match self.planes.advance(layers) {
                None => return Ok(None),
                Some(Visit::Leaf(ellipse)) => break ellipse,
                Some(Visit::Inner) => {}
            }
        };
        self.swept += 1;
        if self.swept.is_multiple_of(1 << 10) {
            report(Event::Candidates { tried: self.swept, expected: self.steps });
        }
        let parameters = &self.planes.parameters;
        if let Some(points) = scan(restriction, layers, parameters, &ellipse) {
            return Ok(Some(points));
        }
        let plane = restriction.plane_at(&parameters[2..]).binary();
        let points = plane.finite(&mut |n| ledger.primes_of(n))?;
        Ok(Some(points.expect("an ellipse has finitely many points")))
    }
}

/// The points of a definite plane, if it has few rows. `ellipse` is its layer 1.
pub(crate) fn scan(
    restriction: &Restriction,
    layers: &Layers,
    parameters: &[Integer],
    ellipse: &Layer,
) -> Option<Vec<Vec<Integer>>> {
    let rows = ellipse.between_roots();
    if rows.count() > SCANNED_ROWS {
        return None;
    }
    let mut parameters = parameters.to_vec();
    let mut points = Vec::new();
    for y in rows.into_values() {
        let value = ellipse.value(&y);
        parameters[1] = y;
        for x in layers.layer(0, &parameters, &value).roots() {
            parameters[0] = x;
            points.push(restriction.coset.point(&parameters));
        }
    }
    Some(points)
}

/// A walk, depth first, through the values of the later parameters that leave real points.
struct Descent {
    parameters: Vec<Integer>,
    /// For each parameter that is being varied, from the last: its layer, and the values left.
    stack: Vec<(Layer, Interval)>,
    leaf_level: usize,
    has_begun: bool,
}

enum Visit {
    Inner,
    /// All the parameters after the leaves' level are fixed, which gives this layer.
    Leaf(Layer),
}

impl Descent {
    fn new(layers: &Layers, leaf_level: usize) -> Self {
        let parameters = vec![Integer::ZERO; layers.unknowns()];
        Self { parameters, stack: Vec::new(), leaf_level, has_begun: false }
    }

    fn advance(&mut self, layers: &Layers) -> Option<Visit> {
        checkpoint();
        let above = if self.has_begun { self.fix_next()? } else { layers.top().clone() };
        self.has_begun = true;
        let level = self.parameters.len() - 1 - self.stack.len();
        let layer = layers.layer(level, &self.parameters, &above);
        if level == self.leaf_level {
            return Some(Visit::Leaf(layer));
        }
        let values = layer.between_roots();
        self.stack.push((layer, values));
        Some(Visit::Inner)
    }

    /// Gives its next value to the innermost parameter that has one left, and returns `φ` there.
    fn fix_next(&mut self) -> Option<Integer> {
        loop {
            let level = self.parameters.len() - self.stack.len();
            let (layer, values) = self.stack.last_mut()?;
            // From the top, so that positive coordinates tend to come first.
            if values.count() > 0
                && let Some(high) = &mut values.high
            {
                self.parameters[level] = high.clone();
                *high -= Integer::ONE;
                return Some(layer.value(&self.parameters[level]));
            }
            self.stack.pop();
        }
    }
}
