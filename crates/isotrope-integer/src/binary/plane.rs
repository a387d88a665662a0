//! The questions that can be asked of an equation in two unknowns.

use std::ops::ControlFlow::{self, Continue};

use isotrope_arith::control::checkpoint;
use isotrope_matrix::{IntegerMatrix, vector};
use isotrope_poly::quadratic::{integer_roots, is_square};
use malachite::base::num::arithmetic::traits::DivExact;
use malachite::base::num::basic::traits::One;
use malachite::{Integer, Natural};

use super::branches::{Factor, guess_primes};
use super::branching::{Branching, MOST_BITS, Need};
use super::family::{Family, rank};
use super::form::Form;
use super::frame::{Frame, Point};
use super::members::{is_in, rays};
use super::solutions::Solutions;
use crate::interval::Interval;
use crate::outcome::Undecided;
use crate::signs::Signs;

/// Up to this radius, trying every x in a box is quicker than factoring a number beyond a word.
const QUICK_SCAN: i64 = 1 << 12;

/// Up to this radius every x is tried, if the box cannot be listed otherwise.
const LONGEST_SCAN: i64 = 1 << 24;

/// The equation ax² + bxy + cy² + dx + ey + f = 0.
#[derive(Clone, Debug)]
pub(crate) struct Plane {
    /// Coprime.
    coefficients: [Integer; 6],
    embedding: Frame,
}

impl Plane {
    /// The coefficients run from a to f, and are not all zero.
    pub(crate) fn new(coefficients: [Integer; 6]) -> Self {
        let content = Integer::from(vector::content(&coefficients));
        assert!(content != 0, "the zero polynomial is no curve");
        let coefficients = coefficients.map(|x| x.div_exact(&content));
        Self { coefficients, embedding: Frame::standard() }
    }

    /// Gives each solution (x, y) as `origin` plus x and y times the two independent rows of
    /// `basis`. Signs and heights are then those of that point.
    pub(crate) fn embedded(self, origin: &[Integer], basis: &IntegerMatrix) -> Self {
        let axes = [0, 1].map(|i| basis.row(i).to_vec());
        let embedding = Frame { origin: origin.to_vec(), axes, denominator: Integer::ONE };
        Self { embedding, ..self }
    }

    fn branching(&self, factor: Factor) -> Branching {
        Branching::new(&self.coefficients, &self.embedding, factor)
    }

    /// One solution, or `None` if there is none.
    pub(crate) fn point(&self, factor: Factor) -> Result<Option<Point>, Undecided> {
        if self.is_worth_a_guess()
            && let Ok(Some(point)) = first_point(self.branching(&mut guess_primes))
        {
            return Ok(Some(point));
        }
        first_point(self.branching(factor))
    }

    /// A point that is found needs no proof that the factors were prime. So on an ellipse a guess
    /// saves the primality test, and if the discriminant is a square it may save the factoring.
    fn is_worth_a_guess(&self) -> bool {
        let [a, b, c, ..] = self.coefficients.clone();
        let discriminant = Form { a, b, c }.discriminant();
        let is_finite = discriminant < 0 || (discriminant > 0 && is_square(&discriminant));
        is_finite && vector::bits(&self.coefficients) > 64
    }

    /// All the solutions, the short ones first. The families are disjoint, except that two lines may
    /// cross.
    pub(crate) fn families(&self, factor: Factor) -> Result<Vec<Family>, Undecided> {
        all_families(self.branching(factor))
    }

    /// All the solutions, the short ones first, or `None` if there are infinitely many.
    pub(crate) fn finite(&self, factor: Factor) -> Result<Option<Vec<Point>>, Undecided> {
        let branching = self.branching(factor);
        if !branching.is_endless() {
            return Ok(Some(
                all_families(branching)?.iter().map(|point| point.member(0)).collect(),
            ));
        }
        Ok(match first_point(branching)? {
            Some(_) => None,
            None => Some(Vec::new()),
        })
    }

    /// The wanted solutions, roughly by height. Only the factoring is done at once.
    pub(crate) fn solutions(&self, factor: Factor, wanted: Signs) -> Solutions {
        Solutions::new(self.branching(factor), wanted)
    }

    /// Visits each solution whose coordinates are at most `height` in absolute value, once. An error
    /// comes before any visit.
    pub(crate) fn in_box(
        &self,
        factor: Factor,
        height: &Natural,
        visit: &mut dyn FnMut(Point) -> ControlFlow<()>,
    ) -> Result<ControlFlow<()>, Undecided> {
        let range = Interval::within(Integer::from(height));
        let radius = i64::try_from(&self.embedding.reach(height)).unwrap_or(i64::MAX);
        if radius <= QUICK_SCAN && vector::bits(&self.coefficients) > 64 {
            return Ok(self.scan(radius, &range, visit));
        }
        let mut branching = self.branching(factor);
        match branching.require_all() {
            Ok(()) => {}
            Err(_) if radius <= LONGEST_SCAN => return Ok(self.scan(radius, &range, visit)),
            Err(why) => return Err(why),
        }
        let families = std::iter::from_fn(|| branching.next_branch(Need::UpTo(height))).flatten();
        let points = families.flat_map(|family| rays(family, &range)).flatten();
        Ok(points.inspect(|_| checkpoint()).try_for_each(visit))
    }

    /// Solves for y at each x up to a radius.
    fn scan(
        &self,
        radius: i64,
        range: &Interval,
        visit: &mut dyn FnMut(Point) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let [a, b, c, d, e, f] = &self.coefficients;
        let whole_side = || (-radius..=radius).map(Integer::from);
        for x in whole_side() {
            checkpoint();
            let in_y = [(a * &x + d) * &x + f, b * &x + e, c.clone()];
            let roots = match vector::is_zero(&in_y) {
                true => whole_side().collect(),
                false => integer_roots(&in_y),
            };
            let points = roots.into_iter().filter_map(|y| self.embedding.point(&[x.clone(), y]));
            points.filter(|point| is_in(range, point)).try_for_each(&mut *visit)?;
        }
        Continue(())
    }
}

fn first_point(mut branching: Branching) -> Result<Option<Point>, Undecided> {
    while let Some(families) = branching.next_branch(Need::Any) {
        let members = families.iter().map(|family| match family {
            Family::Polynomial(polynomials) => polynomials.at(&polynomials.short_parameter()),
            _ => family.member(0),
        });
        if let Some(best) = members.map(rank).min() {
            return Ok(Some(best.into_point()));
        }
    }
    branching.gap.map_or(Ok(None), Err)
}

fn all_families(mut branching: Branching) -> Result<Vec<Family>, Undecided> {
    branching.require_all()?;
    let mut families = Vec::new();
    let mut bits = 0;
    while let Some(branch) = branching.next_branch(Need::All) {
        branching.require_all()?;
        bits += branch.iter().map(Family::bits).sum::<u64>();
        if bits > MOST_BITS {
            return Err(Undecided::too_many_bits(MOST_BITS));
        }
        families.extend(branch);
    }
    families.sort_by_cached_key(|family| rank(family.member(0)));
    Ok(families)
}
