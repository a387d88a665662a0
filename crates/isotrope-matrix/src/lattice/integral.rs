//! LLL on a Gram matrix, in integers, for definite and indefinite forms.
//!
//! With `dₖ` the leading minors and `λᵢⱼ = dⱼ₊₁·μᵢⱼ`, every quantity is an integer. An exchange
//! happens when it shrinks `|dₖ|`, so the loop ends, or else meets `dₖ = 0` and with it a zero.
//!
//! B. M. M. de Weger, *Solving exponential Diophantine equations using lattice basis reduction
//! algorithms*, J. Number Theory 26 (1987), 325–367. D. Simon, *Solving quadratic equations using
//! reduced unimodular quadratic forms*, Math. Comp. 74 (2005), 1531–1543.

use isotrope_control::checkpoint;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivExact, DivRound, Square, SubMulAssign};
use malachite::base::num::basic::traits::One;
use malachite::base::rounding_modes::RoundingMode::Nearest;

use crate::vector::{dot, eliminate, primitive, subtract_multiple};
use crate::{IntegerMatrix, Symmetric};

/// Lovász's constant `δ`, the usual one.
pub(super) const DELTA_PERCENT: u32 = 99;

/// A form after indefinite LLL.
#[derive(Clone, Debug)]
pub struct FormReduction {
    form: Symmetric,
    transformation: IntegerMatrix,
    zero: Option<Vec<Integer>>,
}

impl FormReduction {
    /// The form on the new basis.
    pub fn form(&self) -> &Symmetric {
        &self.form
    }

    /// The new basis, as the rows of a unimodular matrix.
    pub fn transformation(&self) -> &IntegerMatrix {
        &self.transformation
    }

    /// A primitive zero of the original form, if the reduction met one and stopped there.
    pub fn zero(&self) -> Option<&[Integer]> {
        self.zero.as_deref()
    }
}

impl Symmetric {
    /// Reduces the form, which may be indefinite or singular, until it meets a zero or has
    /// `|μᵢⱼ| ≤ 1/2` and `|q(bₖ* + μ·bₖ₋₁*)| ≥ 0.99·|q(bₖ₋₁*)|` throughout.
    ///
    /// ```
    /// use isotrope_matrix::Symmetric;
    ///
    /// let form = Symmetric::diagonal([2, -3]).restrict(&[[13, 8], [21, 13]].into());
    /// let reduced = form.lll();
    /// assert_eq!(&form.restrict(reduced.transformation()), reduced.form());
    /// assert!(reduced.form().bits() <= 3);
    /// ```
    ///
    /// # Cost
    /// `O(n⁴b)` products of minors at worst, for entries of `b` bits; `O(n³)` if nearly reduced.
    pub fn lll(&self) -> FormReduction {
        let (state, singular_block) = GramSchmidt::reduced(self);
        let form = self.restrict(&state.basis);
        let zero = singular_block.map(|size| {
            let block = form.select(&(0..size).collect::<Vec<_>>());
            primitive(state.basis.select_rows(0..size).combine_rows(block.matrix().kernel().row(0)))
        });
        FormReduction { form, transformation: state.basis, zero }
    }
}

/// A basis with its Gram–Schmidt coefficients.
pub(super) struct GramSchmidt {
    pub(super) basis: IntegerMatrix,
    pub(super) lambda: IntegerMatrix,
    /// `d₀ = 1` and the leading minors, as far as they are known.
    pub(super) minors: Vec<Integer>,
}

impl GramSchmidt {
    /// A reduced basis, or else one with a singular leading block and the size of that block.
    pub(super) fn reduced(form: &Symmetric) -> (Self, Option<usize>) {
        let n = form.size();
        let (basis, lambda) = (IntegerMatrix::identity(n), IntegerMatrix::zeros(n, n));
        let mut state = Self { basis, lambda, minors: vec![Integer::ONE] };
        let singular_block = state.reduce(form);
        (state, singular_block)
    }

    /// Returns the size of a singular leading block, if one appears.
    fn reduce(&mut self, form: &Symmetric) -> Option<usize> {
        let mut k = 0;
        while k < form.size() {
            checkpoint();
            if k + 1 == self.minors.len() && !self.orthogonalize(form, k) {
                return Some(k + 1);
            }
            if k > 0 {
                self.size_reduce(k, k - 1);
                let (before, between, after) =
                    (&self.minors[k - 1], &self.minors[k], &self.minors[k + 1]);
                let exchanged =
                    (before * after + (&self.lambda[(k, k - 1)]).square()).div_exact(between);
                let scaled =
                    |x: &Integer, c: u32| x.unsigned_abs_ref() * malachite::Natural::from(c);
                if scaled(&exchanged, 100) < scaled(between, DELTA_PERCENT) {
                    self.basis.swap_rows(k - 1, k);
                    if exchanged == 0 {
                        return Some(k);
                    }
                    self.exchange(k, exchanged);
                    k = (k - 1).max(1);
                    continue;
                }
                (0..k - 1).rev().for_each(|j| self.size_reduce(k, j));
            }
            k += 1;
        }
        None
    }

    /// Takes in row `k`, which is still the `k`-th unit vector. False if its minor is zero.
    fn orthogonalize(&mut self, form: &Symmetric, k: usize) -> bool {
        for j in 0..=k {
            let mut entry = dot(self.basis.row(j), form.matrix().row(k));
            for i in 0..j {
                let (a, b) = (&self.lambda[(k, i)], &self.lambda[(j, i)]);
                eliminate(&mut entry, &self.minors[i + 1], a, b, &self.minors[i]);
            }
            if j < k {
                self.lambda[(k, j)] = entry;
            } else {
                self.minors.push(entry);
            }
        }
        self.minors[k + 1] != 0
    }

    fn size_reduce(&mut self, k: usize, j: usize) {
        let (quotient, _) = (&self.lambda[(k, j)]).div_round(&self.minors[j + 1], Nearest);
        if quotient != 0 {
            let (row, earlier) = self.basis.row_pair(k, j);
            subtract_multiple(row, &quotient, earlier);
            let (row, earlier) = self.lambda.row_pair(k, j);
            subtract_multiple(&mut row[..j], &quotient, earlier);
            row[j].sub_mul_assign(quotient, &self.minors[j + 1]);
        }
    }

    /// Updates `λ` and `dₖ` after rows `k − 1` and `k` have changed places.
    fn exchange(&mut self, k: usize, new_minor: Integer) {
        let (upper, lower) = self.lambda.row_pair(k - 1, k);
        upper[..k - 1].swap_with_slice(&mut lower[..k - 1]);
        let link = lower[k - 1].clone();
        let (between, after) = (&self.minors[k], &self.minors[k + 1]);
        for i in k + 1..self.minors.len() - 1 {
            let row = self.lambda.row_mut(i);
            let old = std::mem::take(&mut row[k]);
            row[k] = (after * &row[k - 1] - &link * &old).div_exact(between);
            row[k - 1] = (&new_minor * old + &link * &row[k]).div_exact(after);
        }
        self.minors[k] = new_minor;
    }
}
