//! Solutions on the planes where all but two of the caller's unknowns are given numbers. That steers
//! them to be positive, and needs no zero of the quadratic part.

use isotrope_arith::{Factorizer, Random};
use isotrope_matrix::IntegerMatrix;
use malachite::Integer;
use malachite::base::num::logic::traits::SignificantBits;

use super::draws::{factoring_cost, positive_parameters, random_triangle, some_solutions};
use super::turns::Sampler;
use crate::coset::Coset;
use crate::restriction::Restriction;
use crate::signs::Signs;

/// A plane is passed over if its cycle of reduced forms may cost more steps than this.
const DEAREST_PLANE: u64 = 1 << 8;

/// The steps that choosing a plane takes.
const CHOICE_STEPS: u64 = 4;

/// Draws such planes, first with small numbers.
pub(crate) struct AxisPlanes {
    whole: Restriction,
    factorizer: Factorizer,
    signs: Signs,
    draws: u64,
}

impl AxisPlanes {
    /// For a nontrivial equation in three or more parameters. The factorizer should be quick.
    pub(crate) fn new(whole: Restriction, factorizer: Factorizer, signs: Signs) -> Self {
        Self { whole, factorizer, signs, draws: 0 }
    }
}

impl Sampler for AxisPlanes {
    fn draw(&mut self, random: &mut Random, found: &mut Vec<Vec<Integer>>) -> Option<u64> {
        self.draws += 1;
        let n = self.whole.unknowns();
        let choice_steps = CHOICE_STEPS + (n * n / 8) as u64;
        let change = random_triangle(&self.whole.coset, random);
        let triangle = self.whole.coset.narrowed(&change);
        let mut bits = u64::from(self.draws.ilog2());
        // Some equations need an unknown as long as their coefficients.
        if self.draws.is_multiple_of(4) {
            bits += self.whole.equation.hessian().bits();
        }
        let parameters = match self.signs {
            Signs::Positive => positive_parameters(&triangle, 2, bits, random),
            _ => Some((0..n).map(|_| random.integer(bits)).collect()),
        };
        let Some(parameters) = parameters else {
            return Some(choice_steps);
        };
        let axes: IntegerMatrix = change.directions().select_rows(0..2);
        let plane = self.whole.on(&Coset::new(axes, change.point(&parameters)));
        if plane.equation.is_trivial() {
            let anywhere = positive_parameters(&plane.coset, 0, bits, random);
            found.extend(anywhere.map(|parameters| plane.coset.point(&parameters)));
            return Some(choice_steps);
        }
        if plane.binary_cost() > DEAREST_PLANE {
            return Some(choice_steps);
        }
        found.extend(some_solutions(&plane, &self.factorizer, self.signs));
        let factoring =
            factoring_cost(plane.equation.hessian().matrix().determinant().significant_bits());
        Some(choice_steps + 2 * plane.binary_cost() + factoring)
    }
}
