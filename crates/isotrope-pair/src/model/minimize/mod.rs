//! Minimisation: changes of lattice that take divisors out of a pair's invariants.
//!
//! Passing to a sublattice of index `pᶜ` and then dividing the pencil `e` times by `p` multiplies
//! an invariant of degree `kn` in the pencil's minors by `p^(k(4c − ne))`. We call `4c − ne` the
//! change of *level*. It can be negative only where all invariants vanish modulo `p`, which is
//! where the pencil's determinant vanishes or has a root of multiplicity above `n/2`.

mod search;
mod stability;
mod subspaces;

use isotrope_arith::{Effort, Factorizer, Random};
use isotrope_matrix::{FormSpan, IntegerMatrix, Moduli, vector};
use malachite::{Integer, Natural};

use self::stability::unstable_divisor;
use super::frame::Frame;
use crate::quadratic::{self, Pair};
use crate::residue::Residues;

/// Above this many bits, a divisor of the determinant is first attacked by linear algebra with
/// repeated squaring, which the search would strip one prime at a time.
const SEARCHED_CONTENT_BITS: u64 = 16;

impl Frame {
    /// Minimises at the primes that `factorizer` finds, and at the unfactored rest as a whole. The
    /// forms must have no common kernel. `determinant` is the pencil's.
    pub(super) fn minimize(&mut self, determinant: &[Integer], factorizer: &Factorizer) {
        let mut determinant = determinant.to_vec();
        let content = vector::content(&determinant);
        if content == 0 || (&content >> SEARCHED_CONTENT_BITS) != 0 {
            self.minimize_linearly(&determinant);
            determinant = quadratic::determinant(&self.forms);
        }
        // If the invariants all vanish over ℚ, no model is minimal.
        let unstable = unstable_divisor(&determinant);
        if unstable == 0 {
            return;
        }
        let factorizer = factorizer.clone().hints([content]);
        let quick = factorizer.clone().effort(Effort::Quick).factor(&unstable);
        self.minimize_at_each(quick.parts());
        // Below four variables that number is the whole discriminant.
        if !quick.is_complete() && determinant.len() > 4 {
            let left = unstable_divisor(&quadratic::determinant(&self.forms));
            let found = factorizer.factor(&left);
            self.minimize_at_each(found.parts().filter(|&part| quick.parts().all(|p| p != part)));
        }
    }

    /// Minimises where the forms have a common kernel, which needs no factoring. They must have
    /// none over ℚ. `determinant` is the pencil's.
    pub(super) fn minimize_linearly(&mut self, determinant: &[Integer]) {
        let Some(mut span) = FormSpan::of_pencil(self.hessians()) else { return };
        let mut modulus = vector::content(determinant);
        if modulus == 0 {
            modulus = common_kernel_divisor(&self.forms);
        }
        if span.minimize_at(&modulus)
            && let Some(forms) = quadratic::saturated([&span.forms()[0], &span.forms()[1]])
        {
            *self = Self { forms, basis: span.basis() * &self.basis };
        }
    }

    fn minimize_at_each<'a>(&mut self, moduli: impl Iterator<Item = &'a Natural>) {
        Moduli::new(moduli.cloned()).without_powers().for_each(|modulus, _| {
            let residues = Residues::new(modulus);
            while let Some(lower) = search::lower_level(&self.forms, &residues)? {
                *self = lower.within(self);
            }
            Ok(())
        });
    }
}

/// A multiple of every prime modulo which the forms have a common kernel: that kernel is killed by
/// `λ·H₀ + R·H₁` for any `R`.
fn common_kernel_divisor([first, second]: &Pair) -> Natural {
    let (n, mut random) = (first.size(), Random::new(0));
    let mixed = &IntegerMatrix::from_fn(n, n, |_, _| random.integer(8)) * second.hessian().matrix();
    vector::content(first.hessian().matrix().pencil_determinant(&mixed).coefficients_asc())
}
