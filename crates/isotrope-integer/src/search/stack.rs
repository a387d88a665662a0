//! Drawing from a stack of parallel definite planes.
//!
//! The parameters are fixed from the last to the third, each near an end of its range, so that the
//! number left for the plane loses half its length each time. Along the third parameter that number
//! is a quadratic polynomial, and the prime search finds a value that is easy to factor.

use isotrope_arith::control::LongStage;
use isotrope_arith::{
    Factorizer, Place, Prime, Random, hilbert_symbol, is_local_square, prime_values, primes_up_to,
};
use isotrope_matrix::vector;
use malachite::base::num::arithmetic::traits::DivExact;
use malachite::base::num::basic::traits::{NegativeOne, One, Zero};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use super::draws::{near_end, some_solutions};
use crate::coset::moved;
use crate::ellipsoid::scan;
use crate::interval::Interval;
use crate::layers::{Layer, Layers};
use crate::ledger::{SHORT_BITS, found_primes};
use crate::restriction::Restriction;
use crate::signs::Signs;
use crate::triangle;

/// A plane's number may hold the primes up to this that are not inert, beside one long prime.
const TOLERATED: u32 = 100;

/// One search goes through this many planes for each bit of their numbers. A few of them are hits.
const PLANES_PER_BIT: u64 = 16;

/// So many planes are sieved in one step.
const PLANES_PER_STEP: u64 = 64;

/// The distance from the ends of the ranges grows by this with each draw.
const SPREAD_PER_DRAW: u64 = 8;

/// About how far a stack gets before it is drawn again.
const DRAWS_PER_ROUND: u64 = 1 << 6;
const PLANES_PER_ROUND: u64 = 1 << 13;

/// The third parameter stays below this distance from its end, so that its square fits a word.
const FARTHEST: u64 = 1 << 31;

/// From this length a prime search is announced.
const ANNOUNCED_BITS: u64 = 800;

/// The planes of the first two parameters, on which the quadratic part is definite.
pub(super) struct Stack {
    restriction: Restriction,
    layers: Layers,
    quick: Factorizer,
    tolerated: Vec<Prime>,
    /// 2, and the primes of the planes' discriminant.
    ramified: Vec<Prime>,
    signs: Signs,
    is_inward: bool,
    draws: u64,
    /// How far from its end the next search along the third parameter starts.
    cursor: u64,
}

/// Where in a stack to begin.
#[derive(Clone, Copy, Default)]
pub(super) struct Start {
    /// Whether to stay near where coordinates become positive, and not near the quadric's ends.
    pub(super) is_inward: bool,
    /// How often a stack like it has been used, so that this one begins further from the ends.
    pub(super) round: u64,
}

/// The values that one parameter may take, and the end to stay near.
struct Range {
    layer: Layer,
    values: Interval,
    is_upper: bool,
}

impl Stack {
    /// `None` unless the planes are definite.
    pub(super) fn new(
        restriction: Restriction,
        quick: &Factorizer,
        signs: Signs,
        start: Start,
    ) -> Option<Self> {
        let discriminant = restriction.discriminant();
        if discriminant >= 0 {
            return None;
        }
        let layers = Layers::new(restriction.equation.hessian())?;
        let ramified = found_primes(&quick.factor(&(discriminant.unsigned_abs_ref() << 1u32)));
        let mut tolerated = primes_up_to(TOLERATED);
        tolerated.retain(|prime| {
            ramified.contains(prime)
                || is_local_square(&discriminant, &Place::Finite(prime.clone()))
        });
        Some(Self {
            restriction,
            layers,
            quick: quick.clone(),
            tolerated,
            ramified,
            signs,
            is_inward: start.is_inward,
            draws: start.round * DRAWS_PER_ROUND,
            cursor: start.round * PLANES_PER_ROUND,
        })
    }

    /// Tries one plane, or one line of planes, and returns the steps that this took.
    pub(super) fn draw(&mut self, random: &mut Random, found: &mut Vec<Vec<Integer>>) -> u64 {
        self.draws += 1;
        let descent_steps = 1 + self.layers.unknowns() as u64 / 8;
        let Some((mut parameters, line)) = self.descend(random) else { return descent_steps };
        let Some(x) = self.pick(&line, 2, random) else { return descent_steps };
        let value = line.layer.value(&x);
        if value.significant_bits() > SHORT_BITS {
            return descent_steps + self.search_line(&line, parameters, found);
        }
        parameters[2] = x;
        self.solve_plane(&parameters, &value, &self.quick, found);
        descent_steps + value.significant_bits() / 32
    }

    /// Fixes the parameters after the third, and returns them with the range of the third.
    fn descend(&self, random: &mut Random) -> Option<(Vec<Integer>, Range)> {
        let coset = &self.restriction.coset;
        let mut parameters = vec![Integer::ZERO; self.layers.unknowns()];
        let mut partial = coset.origin().to_vec();
        let mut above = self.layers.top().clone();
        for level in (3..parameters.len()).rev() {
            let range = self.range(level, &parameters, &above, &partial, random);
            // Where no real point is left, a later concave layer may make up for it.
            let x = self.pick(&range, level, random).or_else(|| {
                let is_concave = |lower| !self.layers.is_convex(lower);
                (2..level).any(is_concave).then(|| self.near_centre(&range.layer, random))
            })?;
            above = range.layer.value(&x);
            partial = moved(&partial, &x, coset.directions().row(level));
            parameters[level] = x;
        }
        let line = self.range(2, &parameters, &above, &partial, random);
        Some((parameters, line))
    }

    /// Values that leave real points, and give the right signs to the coordinates that they settle.
    fn range(
        &self,
        level: usize,
        parameters: &[Integer],
        above: &Integer,
        partial: &[Integer],
        random: &mut Random,
    ) -> Range {
        let layer = self.layers.layer(level, parameters, above);
        let mut allowed = Interval::default();
        if self.signs == Signs::Positive {
            let coset = &self.restriction.coset;
            allowed = triangle::allowed(coset, level, partial, &Interval::positive());
        }
        let goes_up = match (&allowed.low, &allowed.high) {
            (Some(_), None) => true,
            (None, Some(_)) => false,
            _ => self.draws == 1 || random.below(2) == 0,
        };
        let between = layer.between_roots();
        if self.layers.is_convex(level) {
            let values = between.intersection(allowed);
            return Range { layer, values, is_upper: goes_up != self.is_inward };
        }
        let values = between.beyond(goes_up).intersection(allowed);
        Range { layer, values, is_upper: !goes_up }
    }

    /// It fits every processor's `usize`, so that all draw alike.
    fn spread(&self) -> u32 {
        u32::try_from(SPREAD_PER_DRAW * (self.draws - 1) + 1).unwrap_or(u32::MAX)
    }

    fn pick(&self, range: &Range, level: usize, random: &mut Random) -> Option<Integer> {
        let count = range.values.count();
        // In a narrow range the ends would starve the many later parameters. A typical point of a
        // sphere in k dimensions has its coordinates within √(3/k) of the radius.
        if level > 3 && count > 0 && count <= u64::from(self.spread()) && random.below(4) > 0 {
            let radius = (count as u128 * count as u128 * 3 / (4 * (level as u128 + 1))).isqrt();
            let offset = random.within(u32::try_from(radius).unwrap_or(u32::MAX).max(1));
            let x = range.layer.centre() + Integer::from(offset);
            if range.values.contains(&x) {
                return Some(x);
            }
        }
        near_end(&range.values, range.is_upper, random.below(self.spread() as usize).into())
    }

    fn near_centre(&self, layer: &Layer, random: &mut Random) -> Integer {
        layer.centre() + Integer::from(random.within(self.spread()))
    }

    /// Solves the planes of a stretch of the line whose numbers are easy, until one has a solution.
    fn search_line(
        &mut self,
        line: &Range,
        mut parameters: Vec<Integer>,
        found: &mut Vec<Vec<Integer>>,
    ) -> u64 {
        let Some(end) = near_end(&line.values, line.is_upper, Natural::ZERO) else { return 0 };
        let step = if Some(&end) == line.values.high.as_ref() {
            Integer::NEGATIVE_ONE
        } else {
            Integer::ONE
        };
        let polynomial = line.layer.polynomial(&end, &step);
        let content = vector::content(&polynomial);
        let common = self.quick.factor(&content);
        let content = Integer::from(content);
        let polynomial = polynomial.map(|coefficient| coefficient.div_exact(&content));
        let bits = vector::bits(&polynomial);
        let count = line.values.count().min(FARTHEST);
        let length = (PLANES_PER_BIT * bits.max(SHORT_BITS)).min(count);
        let first = self.cursor % (count - length + 1);
        if bits >= ANNOUNCED_BITS {
            LongStage::PrimeSearch.begin(parameters.len(), bits);
        }

        // A plane has a rational point only if (D, −H₀₀·φ₂) is 1 at every prime. At the long prime
        // that follows from the others, and so halves the Fermat tests.
        let discriminant = self.restriction.discriminant();
        let multiplier = -(self.layers.minor(1) * &content);
        let mut primes = found_primes(&common);
        primes.retain(|prime| !self.ramified.contains(prime));
        let places: Vec<Place> =
            primes.iter().chain(&self.ramified).cloned().map(Place::Finite).collect();
        let admit = |value: &Integer| {
            let number = value * &multiplier;
            places.iter().all(|place| hilbert_symbol(&discriminant, &number, place) == 1)
        };
        let factorizer = self.quick.clone().hints(common.parts().cloned());
        let draws = (first as i64..(first + length) as i64).map(|t| [1, t, t * t]);
        let mut steps = 0;
        let mut passed = length;
        for hit in prime_values(&polynomial, &self.tolerated, draws, admit) {
            let t = hit.multipliers()[1];
            parameters[2] = &end + &step * Integer::from(t);
            self.solve_plane(&parameters, &(hit.value() * &content), &factorizer, found);
            steps += hit_steps(hit.cofactor().significant_bits());
            if !found.is_empty() {
                passed = t as u64 + 1 - first;
                break;
            }
        }
        self.cursor += passed;
        steps + 2 + passed / PLANES_PER_STEP
    }

    /// Solves the plane at these parameters, where `φ₂` has this value.
    fn solve_plane(
        &self,
        parameters: &[Integer],
        value: &Integer,
        factorizer: &Factorizer,
        found: &mut Vec<Vec<Integer>>,
    ) {
        let ellipse = self.layers.layer(1, parameters, value);
        let points =
            scan(&self.restriction, &self.layers, parameters, &ellipse).unwrap_or_else(|| {
                some_solutions(&self.restriction.plane_at(&parameters[2..]), factorizer, self.signs)
            });
        found.extend(points.into_iter().filter(|point| self.signs.admits(point)));
    }
}

/// The steps of finding a prime of this length and solving its plane. Long ones count for less than
/// they cost, so that the budget always allows some hundreds.
fn hit_steps(bits: u64) -> u64 {
    (2 + bits / 32 + (bits / 128).pow(3)).min(1 << 9)
}
