//! Sparse polynomials of degree at most 2.

use malachite::base::num::arithmetic::traits::NegAssign;
use malachite::base::num::basic::traits::{One, Zero};
use malachite_q::Rational;

use crate::error::{Result, fault};
use crate::number::Budget;

/// The cost of one new term, against the work limit.
const TERM_WORK: u64 = 8;

/// A product of two factors, the smaller first. Factor 0 is the number 1; variables count from 1.
pub(crate) type Monomial = [usize; 2];

/// A sum of terms. Like terms may be apart until [`Polynomial::collect`].
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Polynomial {
    pub(crate) terms: Vec<(Monomial, Rational)>,
}

impl Polynomial {
    pub(crate) fn constant(value: Rational) -> Self {
        Self { terms: vec![([0, 0], value)] }
    }

    pub(crate) fn monomial([a, b]: Monomial) -> Self {
        Self { terms: vec![([a.min(b), a.max(b)], Rational::ONE)] }
    }

    pub(crate) fn negated(mut self) -> Self {
        self.terms.iter_mut().for_each(|(_, c)| c.neg_assign());
        self
    }

    /// Sorts the terms, adds like ones and drops zeros.
    pub(crate) fn collect(mut self, budget: &mut Budget, spot: &str) -> Result<Self> {
        if self.terms.len() > 1 {
            self.terms.sort_by_key(|(monomial, _)| *monomial);
            let mut sums: Vec<(Monomial, Rational)> = Vec::with_capacity(self.terms.len());
            for (monomial, c) in self.terms {
                match sums.last_mut() {
                    Some((last, sum)) if *last == monomial => {
                        *sum += c;
                        budget.admit(sum, spot)?;
                    }
                    _ => sums.push((monomial, c)),
                }
            }
            self.terms = sums;
        }
        self.terms.retain(|(_, c)| *c != 0);
        Ok(self)
    }

    /// The value of a collected polynomial, if it has no variables.
    pub(crate) fn as_constant(&self) -> Option<Rational> {
        match &self.terms[..] {
            [] => Some(Rational::ZERO),
            [([0, 0], c)] => Some(c.clone()),
            _ => None,
        }
    }

    pub(crate) fn degree(&self) -> usize {
        let degree = |[a, b]: Monomial| usize::from(a > 0) + usize::from(b > 0);
        self.terms.iter().map(|(monomial, _)| degree(*monomial)).max().unwrap_or(0)
    }

    /// The product of two collected polynomials, collected.
    pub(crate) fn times(&self, other: &Self, budget: &mut Budget, spot: &str) -> Result<Self> {
        if self.degree() + other.degree() > 2 {
            return too_high(spot);
        }
        let count = self.terms.len().saturating_mul(other.terms.len());
        budget.spend((count.saturating_sub(1) as u64).saturating_mul(TERM_WORK), spot)?;
        let mut terms = Vec::with_capacity(count);
        for ([a, b], c) in &self.terms {
            for ([x, y], d) in &other.terms {
                let mut factors = [*a, *b, *x, *y];
                factors.sort_unstable();
                let product = c * d;
                if count > 1 || *c != 1 && *d != 1 {
                    budget.admit(&product, spot)?;
                }
                terms.push(([factors[2], factors[3]], product));
            }
        }
        Self { terms }.collect(budget, spot)
    }
}

pub(crate) fn too_high<T>(spot: &str) -> Result<T> {
    fault(spot, "this makes a term of degree above 2; only quadratic equations are solved")
}
