//! Quadratic forms as integer polynomials, which at 2 are more than integer Gram matrices.

use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use isotrope_poly::binary_form;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivExact, Parity};

use crate::sublattice::Restrict;

/// A form with integer coefficients, kept as its Hessian `H`, so that `q(x) = xᵀHx/2`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Quadratic(Symmetric);

impl Quadratic {
    /// The polynomial `xᵀAx`, divided by its content.
    pub(crate) fn primitive(gram: &Symmetric) -> Self {
        let gram = gram.clone().into_primitive().0;
        if (0..gram.size()).all(|i| (&gram[(i, i)]).even()) {
            return Self(gram);
        }
        Self(Symmetric::from_fn(gram.size(), |i, j| &gram[(i, j)] << 1u32))
    }

    /// The inverse of [`coefficients`](Self::coefficients).
    pub(crate) fn from_coefficients(n: usize, coefficients: &[Integer]) -> Self {
        let mut rest = coefficients.iter().cloned();
        Self(Symmetric::from_fn(n, |i, j| rest.next().unwrap_or_default() << u32::from(i == j)))
    }

    pub(crate) fn size(&self) -> usize {
        self.0.size()
    }

    pub(crate) fn hessian(&self) -> &Symmetric {
        &self.0
    }

    /// The coefficient of `xᵢxⱼ`.
    pub(crate) fn coefficient(&self, i: usize, j: usize) -> Integer {
        &self.0[(i, j)] >> u32::from(i == j)
    }

    /// The coefficients of `xᵢxⱼ` for `i ≤ j`, row by row.
    pub(crate) fn coefficients(&self) -> impl Iterator<Item = Integer> {
        let n = self.size();
        (0..n).flat_map(move |i| (i..n).map(move |j| self.coefficient(i, j)))
    }

    pub(crate) fn value(&self, x: &[Integer]) -> Integer {
        self.0.value(x) >> 1u32
    }

    pub(crate) fn restrict(&self, basis: &IntegerMatrix) -> Self {
        Self(self.0.restrict(basis))
    }

    /// The quotient by a divisor of every coefficient.
    pub(crate) fn divided(&self, divisor: &Integer) -> Self {
        Self(Symmetric::from_fn(self.size(), |i, j| (&self.0[(i, j)]).div_exact(divisor)))
    }

    /// The combination of some forms with one weight each.
    pub(crate) fn member(weights: &[Integer], forms: &[Self]) -> Self {
        let second = weights.get(1).cloned().unwrap_or_default();
        Self(Symmetric::combine(&weights[0], &forms[0].0, &second, &forms[forms.len() - 1].0))
    }
}

/// Two forms in the same variables.
pub(crate) type Pair = [Quadratic; 2];

impl Restrict for Pair {
    fn restrict(&self, rows: &IntegerMatrix) -> Self {
        self.each_ref().map(|form| form.restrict(rows))
    }
}

/// A ℤ-basis of the integer polynomials in the span of two, unless they are proportional.
pub(crate) fn saturated(forms: [&Symmetric; 2]) -> Option<Pair> {
    let [first, second] = forms.map(Quadratic::primitive);
    let hessians: [_; 2] = Symmetric::saturated_hessians(&[&first.0, &second.0]).try_into().ok()?;
    Some(hessians.map(Quadratic))
}

/// A reduced basis of the same polynomials, where variable `i` has length `2^scales[i]`.
pub(crate) fn shortened(pair: &Pair, scales: &[i64]) -> Pair {
    let n = scales.len();
    let weights: Vec<i64> =
        (0..n).flat_map(|i| (i..n).map(move |j| -scales[i] - scales[j])).collect();
    let mut rows = IntegerMatrix::stack(weights.len(), pair.iter().map(Quadratic::coefficients));
    rows.shorten_rows(&weights);
    [0, 1].map(|k| Quadratic::from_coefficients(n, rows.row(k)))
}

/// The sum of the squares of the Hessians' entries.
pub(crate) fn norm(pair: &Pair) -> Integer {
    let entries = pair.iter().map(|form| form.0.matrix().entries());
    entries.map(|entries| vector::dot(entries, entries)).sum()
}

/// The coefficients of `det(λ·H₀ + H₁)` from the constant up, `n + 1` of them, without the factor
/// 2 that they share when `n` is odd.
pub(crate) fn determinant([first, second]: &Pair) -> Vec<Integer> {
    let n = first.size();
    let determinant = first.0.matrix().pencil_determinant(second.0.matrix());
    binary_form::homogenize(determinant, n).into_iter().map(|c| c >> (n % 2)).collect()
}
