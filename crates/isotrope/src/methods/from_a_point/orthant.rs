//! A real solution with positive coordinates, by Newton's method in integers.
//!
//! A step multiplies each coordinate by `1 + δᵢ`, where `δ` is the shortest vector of sum zero that
//! solves the linearised equations, cut down to `|δᵢ| ≤ 1/2`. So no coordinate changes sign, and
//! coordinates of very different sizes are handled alike.

use isotrope_arith::Random;
use isotrope_arith::control::checkpoint;
use isotrope_matrix::vector::{self, dot};
use isotrope_matrix::{IntegerMatrix, RationalMatrix, Symmetric};
use malachite::Integer;
use malachite::base::num::logic::traits::SignificantBits;

/// Quadratic and linear equations, to be solved in positive real numbers.
pub(crate) struct Orthant {
    pub(crate) forms: Vec<Symmetric>,
    pub(crate) linear: IntegerMatrix,
    /// The correct bits that each coordinate should have.
    pub(crate) precision: u64,
}

impl Orthant {
    /// A multiple of a solution, if `steps` from a random start reach one.
    pub(crate) fn point(&self, steps: u64, random: &mut Random) -> Option<Vec<Integer>> {
        let spread = 1 + random.below(6);
        let start = |_| Integer::from(16 + random.below(16)) << random.below(spread);
        let mut x: Vec<Integer> = (0..self.linear.width()).map(start).collect();
        for _ in 0..steps {
            checkpoint();
            let least = x.iter().map(SignificantBits::significant_bits).min()?;
            x.iter_mut().for_each(|c| *c <<= self.working_bits() as i64 - least as i64);
            let (step, denominator) = self.step(&x)?;
            let longest = Integer::from(step.iter().map(Integer::unsigned_abs_ref).max()?);
            if &longest << self.precision < denominator {
                return Some(x);
            }
            let divisor = denominator.max(longest << 1u32);
            x.iter_mut().zip(step).for_each(|(c, delta)| *c += &*c * delta / &divisor);
        }
        None
    }

    /// Half of these bits may be lost to an ill-conditioned step.
    fn working_bits(&self) -> u64 {
        2 * self.precision
    }

    /// `δ`, over a positive denominator.
    fn step(&self, x: &[Integer]) -> Option<(Vec<Integer>, Integer)> {
        let n = x.len();
        // Each row holds xᵢ·∂F/∂xᵢ, and then −F.
        let row = |gradient: &[Integer], degree: u32| {
            let terms = gradient.iter().zip(x).map(|(g, c)| g * c * Integer::from(degree));
            let row: Vec<Integer> = terms.chain([-dot(gradient, x)]).collect();
            let excess = vector::bits(&row).saturating_sub(self.working_bits());
            row.into_iter().map(move |entry| entry >> excess).collect::<Vec<_>>()
        };
        let quadratic = self.forms.iter().map(|form| row(&form.matrix().apply(x), 2));
        let linear = self.linear.rows().map(|equation| row(equation, 1));
        let sum = (0..=n).map(|i| Integer::from(i < n)).collect();
        let rows = IntegerMatrix::stack(n + 1, quadratic.chain(linear).chain([sum]));
        let (jacobian, values) = (rows.columns(0..n), rows.columns(n..n + 1));
        let gram = RationalMatrix::from(&(&jacobian * &jacobian.transposed()));
        let (weights, denominator) =
            gram.solve(&RationalMatrix::from(&values))?.clear_denominators();
        Some((jacobian.combine_rows(weights.entries()), denominator.into()))
    }
}
