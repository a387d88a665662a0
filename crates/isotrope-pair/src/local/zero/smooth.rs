//! Lifting a smooth zero modulo `p`, by Newton's method in as many coordinates as there are forms.

use isotrope_arith::{Prime, Random, inverse_mod};
use isotrope_control::checkpoint;
use isotrope_matrix::vector::dot;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{Mod, Pow};

use crate::quadratic::Quadratic;
use crate::residue::Residues;

/// The free coordinates are moved by a multiple of `p` this long. The lift then lies on a given
/// hyperplane about once in 2³² times, unless its whole component does.
const FREE_BITS: u64 = 32;

/// The one p-adic zero that is congruent to `start` and differs from it only at the `pivots`.
#[derive(Clone, Debug)]
pub(crate) struct SmoothZero {
    forms: Vec<Quadratic>,
    prime: Prime,
    start: Vec<Integer>,
    pivots: Vec<usize>,
}

/// Coordinates on which the gradients at `x` are independent modulo `p`, one for each form.
pub(crate) fn pivots(
    forms: &[Quadratic],
    x: &[Integer],
    residues: &Residues,
) -> Option<Vec<usize>> {
    let first = forms[0].hessian().matrix().apply(x);
    let i = first.iter().position(|c| !residues.is_zero(c))?;
    let Some(second) = forms.get(1).map(|form| form.hessian().matrix().apply(x)) else {
        return Some(vec![i]);
    };
    let minor = |j: usize| &first[i] * &second[j] - &first[j] * &second[i];
    (0..x.len()).find(|&j| !residues.is_zero(&minor(j))).map(|j| vec![i, j])
}

impl SmoothZero {
    /// A random lift of the zero `x` modulo `p`, if that is smooth.
    pub(crate) fn new(
        forms: Vec<Quadratic>,
        x: Vec<Integer>,
        prime: &Prime,
        random: &mut Random,
    ) -> Option<Self> {
        let p = Integer::from(prime.get());
        let start = x.into_iter().map(|c| c + &p * random.integer(FREE_BITS)).collect();
        Self::starting_at(forms, start, prime)
    }

    /// The lift of a zero modulo `p` that keeps all its coordinates but the pivots, if it is smooth.
    pub(crate) fn starting_at(
        forms: Vec<Quadratic>,
        start: Vec<Integer>,
        prime: &Prime,
    ) -> Option<Self> {
        let pivots = pivots(&forms, &start, &Residues::of_prime(prime))?;
        Some(Self { forms, prime: prime.clone(), start, pivots })
    }

    pub(crate) fn prime(&self) -> &Prime {
        &self.prime
    }

    /// The zero modulo `p^precision`.
    pub(crate) fn lift(&self, precision: u64) -> Vec<Integer> {
        if precision <= 1 {
            return self.start.clone();
        }
        let mut x = self.lift(precision.div_ceil(2));
        checkpoint();
        let modulus = Integer::from(self.prime.get().pow(precision));
        let value = |k: usize| self.forms[k].value(&x);
        let slope = |k: usize, i: usize| dot(self.forms[k].hessian().matrix().row(i), &x);
        // Cramer's rule.
        let (determinant, numerators) = match self.pivots[..] {
            [i, j] => {
                let [a, b, c, d] = [slope(0, i), slope(0, j), slope(1, i), slope(1, j)];
                let [u, v] = [0, 1].map(value);
                (&a * &d - &b * &c, vec![&u * d - b * &v, a * v - u * c])
            }
            _ => (slope(0, self.pivots[0]), vec![value(0)]),
        };
        let inverse = inverse_mod(&determinant, &modulus).expect("the zero is smooth");
        for (&i, numerator) in self.pivots.iter().zip(numerators) {
            x[i] = (&x[i] - numerator * &inverse).mod_op(&modulus);
        }
        x
    }
}
