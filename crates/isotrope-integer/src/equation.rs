//! One equation of degree at most two.

use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use isotrope_poly::quadratic::integer_roots;
use malachite::base::num::arithmetic::traits::{DivExact, Parity};
use malachite::base::num::basic::traits::{One, Two, Zero};
use malachite::{Integer, Natural};

/// An equation `F(x) = 0` of degree at most two, with integer coefficients.
///
/// It is kept with coprime coefficients, so nonzero multiples of one equation are equal.
///
/// ```
/// use isotrope_integer::{Equation, Symmetric};
///
/// // x² − 61y² = 1, in three ways.
/// let pell = Equation::diagonal([1, -61], 1);
/// assert_eq!(pell, Equation::from_form(&Symmetric::diagonal([-3, 183, 3])));
/// assert_eq!(pell, Equation::from_terms(2, [(0, 0, 1), (1, 1, -61), (2, 2, -1)]));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equation {
    /// The matrix `H` with `F(x) = ½XᵀHX` at `X = (x, 1)`. Its diagonal is even.
    hessian: Symmetric,
}

impl Equation {
    /// The equation `XᵀAX = 0` at `X = (x, 1)`, in one unknown fewer than the matrix has rows.
    ///
    /// # Panics
    /// If the matrix is empty.
    pub fn from_form(form: &Symmetric) -> Self {
        let size = form.size();
        assert!(size > 0, "an equation needs a constant term");
        let (primitive, _) = form.clone().into_primitive();
        if (0..size).all(|i| primitive[(i, i)].even()) {
            return Self { hessian: primitive };
        }
        Self { hessian: Symmetric::from_fn(size, |i, j| &primitive[(i, j)] << 1u32) }
    }

    /// The equation `Σ c·xᵢ·xⱼ = 0` over the terms `(i, j, c)`. Unknowns are counted from 0, and
    /// the index `unknowns` stands for the number 1, which gives linear and constant terms.
    ///
    /// # Panics
    /// If an index exceeds `unknowns`.
    pub fn from_terms<T: Into<Integer>>(
        unknowns: usize,
        terms: impl IntoIterator<Item = (usize, usize, T)>,
    ) -> Self {
        let mut sums = IntegerMatrix::zeros(unknowns + 1, unknowns + 1);
        for (i, j, coefficient) in terms {
            assert!(i.max(j) <= unknowns, "a term names an unknown that does not exist");
            sums[(i, j)] += coefficient.into();
        }
        Self::from_form(&Symmetric::from_fn(unknowns + 1, |i, j| &sums[(i, j)] + &sums[(j, i)]))
    }

    /// The equation `Σ aᵢxᵢ² = value`.
    pub fn diagonal<T: Into<Integer>>(
        coefficients: impl IntoIterator<Item = T>,
        value: impl Into<Integer>,
    ) -> Self {
        let entries = coefficients.into_iter().map(Into::into).chain([-value.into()]);
        Self::from_form(&Symmetric::diagonal(entries))
    }

    /// The equation `Σ aᵢxᵢ = value`.
    pub fn linear<T: Into<Integer>>(
        coefficients: impl IntoIterator<Item = T>,
        value: impl Into<Integer>,
    ) -> Self {
        let row: Vec<Integer> =
            coefficients.into_iter().map(Into::into).chain([-value.into()]).collect();
        let n = row.len() - 1;
        Self::from_terms(n, row.into_iter().enumerate().map(|(i, entry)| (i, n, entry)))
    }

    /// The number of unknowns.
    pub fn unknowns(&self) -> usize {
        self.hessian.size() - 1
    }

    /// Whether `x` has one coordinate for each unknown, and solves the equation.
    pub fn is_solved_by(&self, x: &[Integer]) -> bool {
        x.len() == self.unknowns() && self.hessian.value(&homogeneous(x)) == 0
    }

    /// The equation `0 = 0`.
    pub(crate) fn trivial(unknowns: usize) -> Self {
        Self { hessian: Symmetric::from_fn(unknowns + 1, |_, _| Integer::ZERO) }
    }

    pub(crate) fn is_trivial(&self) -> bool {
        self.hessian.is_zero()
    }

    pub(crate) fn hessian(&self) -> &Symmetric {
        &self.hessian
    }

    /// The Hessian `G` of the terms of degree two.
    pub(crate) fn quadratic_part(&self) -> Symmetric {
        Symmetric::from_fn(self.unknowns(), |i, j| self.hessian[(i, j)].clone())
    }

    /// The coefficients and then the constant, if no term has degree two.
    pub(crate) fn linear_row(&self) -> Option<Vec<Integer>> {
        if !self.quadratic_part().is_zero() {
            return None;
        }
        let mut row = self.hessian.matrix().row(self.unknowns()).to_vec();
        row[self.unknowns()] >>= 1u32;
        Some(row)
    }

    /// The number that the polynomial `½XᵀHX` is divided by on becoming an equation.
    pub(crate) fn content_of(hessian: &Symmetric) -> Natural {
        let content = vector::content(hessian.matrix().entries());
        if content == 0u32 {
            return content;
        }
        let divisor = Integer::from(&content);
        if (0..hessian.size()).all(|i| (&hessian[(i, i)]).div_exact(&divisor).even()) {
            content
        } else {
            content / Natural::TWO
        }
    }
}

/// The vector `(x, 1)`.
pub(crate) fn homogeneous(x: &[Integer]) -> Vec<Integer> {
    x.iter().cloned().chain([Integer::ONE]).collect()
}

/// The integers `x` with `XᵀHX = 0` at `X = (x, 1)`, for a nonzero `H` with an even diagonal.
pub(crate) fn roots_in_one_unknown(h: &Symmetric) -> Vec<Integer> {
    integer_roots(&[&h[(1, 1)] >> 1u32, h[(0, 1)].clone(), &h[(0, 0)] >> 1u32])
}
