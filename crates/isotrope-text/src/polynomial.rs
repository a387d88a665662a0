//! Sparse polynomials of degree at most 4.

use std::collections::BTreeSet;

use malachite::base::num::arithmetic::traits::NegAssign;
use malachite::base::num::basic::traits::{One, Zero};
use malachite_q::Rational;

use crate::error::{Result, fault};
use crate::number::Meter;

/// The cost of one new term, against the work limit.
const TERM_WORK: u64 = 8;

/// A product of four factors, the smallest first. Factor 0 is the number 1; variables count from 1.
pub(crate) type Monomial = [u16; 4];

/// The highest degree of a monomial, which is that of a quartic curve.
pub(crate) const HIGHEST_DEGREE: usize = 4;

const UNIT: Monomial = [0; 4];

pub(crate) fn degree(monomial: &Monomial) -> usize {
    monomial.iter().filter(|&&factor| factor > 0).count()
}

/// A polynomial as the caller gives it. Each term has indices into the names.
#[derive(Clone, Debug)]
pub(crate) struct Coefficients {
    pub(crate) names: Vec<String>,
    pub(crate) terms: Vec<(Rational, Vec<usize>)>,
}

impl Coefficients {
    /// The collected polynomial, where the names have these numbers.
    pub(crate) fn polynomial(&self, numbers: &[u16], meter: &mut Meter) -> Result<Polynomial> {
        let mut polynomial = Polynomial::default();
        for (coefficient, indices) in &self.terms {
            if indices.len() > HIGHEST_DEGREE {
                return too_high("");
            } else if let Some(index) = indices.iter().find(|&&index| index >= numbers.len()) {
                return fault("", format!("the index {index} has no name"));
            }
            let mut monomial = UNIT;
            monomial.iter_mut().zip(indices).for_each(|(factor, &i)| *factor = numbers[i]);
            monomial.sort_unstable();
            polynomial.terms.push((monomial, coefficient.clone()));
        }
        polynomial.collect(meter, "").map(|()| polynomial)
    }
}

/// A sum of terms. Like terms may be apart until [`Polynomial::collect`].
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Polynomial {
    pub(crate) terms: Vec<(Monomial, Rational)>,
}

impl Polynomial {
    pub(crate) fn constant(value: Rational) -> Self {
        Self { terms: if value == 0 { Vec::new() } else { vec![(UNIT, value)] } }
    }

    pub(crate) fn variable(number: u16) -> Self {
        Self { terms: vec![([0, 0, 0, number], Rational::ONE)] }
    }

    pub(crate) fn negated(mut self) -> Self {
        self.terms.iter_mut().for_each(|(_, c)| c.neg_assign());
        self
    }

    /// Sorts the terms, adds like ones and drops zeros.
    pub(crate) fn collect(&mut self, meter: &mut Meter, spot: &str) -> Result<()> {
        self.terms.sort_unstable_by_key(|(monomial, _)| *monomial);
        let mut outcome = Ok(());
        self.terms.dedup_by(|(monomial, c), (last, sum)| {
            let is_like = monomial == last && outcome.is_ok();
            if is_like {
                *sum += &*c;
                outcome = meter.admit(sum, spot);
            }
            is_like
        });
        self.terms.retain(|(_, c)| *c != 0);
        outcome
    }

    /// The collected difference.
    pub(crate) fn minus(mut self, other: &Self, meter: &mut Meter, spot: &str) -> Result<Self> {
        meter.spend(other.terms.len() as u64, spot)?;
        self.terms.extend(other.clone().negated().terms);
        self.collect(meter, spot)?;
        Ok(self)
    }

    /// Gives each variable the number that `number` makes of its own. Variables become 1 at 0.
    pub(crate) fn renumber(&mut self, number: impl Fn(u16) -> u16) {
        for (monomial, _) in &mut self.terms {
            *monomial = monomial.map(|factor| if factor == 0 { 0 } else { number(factor) });
            monomial.sort_unstable();
        }
        self.terms.sort_unstable_by_key(|(monomial, _)| *monomial);
    }

    pub(crate) fn variables(&self) -> BTreeSet<u16> {
        self.terms.iter().flat_map(|(monomial, _)| *monomial).filter(|&factor| factor > 0).collect()
    }

    /// The value of a collected polynomial, if it has no variables.
    pub(crate) fn as_constant(&self) -> Option<Rational> {
        match &self.terms[..] {
            [] => Some(Rational::ZERO),
            [(UNIT, c)] => Some(c.clone()),
            _ => None,
        }
    }

    pub(crate) fn is_whole_number(&self) -> bool {
        self.as_constant().is_some_and(|n| *n.denominator_ref() == 1)
    }

    pub(crate) fn degree(&self) -> usize {
        self.terms.iter().map(|(monomial, _)| degree(monomial)).max().unwrap_or(0)
    }

    /// Whether two collected polynomials differ only by a factor other than 0.
    pub(crate) fn is_proportional(&self, other: &Self) -> bool {
        let mut pairs = self.terms.iter().zip(&other.terms);
        self.terms.len() == other.terms.len()
            && pairs.all(|((m, c), (n, d))| m == n && c * &other.terms[0].1 == d * &self.terms[0].1)
    }

    /// The product of two collected polynomials, collected, unless its degree is above `most`.
    pub(crate) fn times(
        mut self,
        other: &Self,
        most: usize,
        meter: &mut Meter,
        spot: &str,
    ) -> Result<Self> {
        if self.degree() + other.degree() > most {
            return too_high(spot);
        }
        if let ([(m, c)], [(n, d)]) = (&mut self.terms[..], &other.terms[..]) {
            *m = product(m, n);
            if *d != 1 {
                let is_new = *c != 1;
                *c *= d;
                if is_new {
                    meter.admit(c, spot)?;
                }
            }
            return Ok(self);
        }
        let count = self.terms.len().saturating_mul(other.terms.len());
        meter.spend((count.saturating_sub(1) as u64).saturating_mul(TERM_WORK), spot)?;
        let mut terms = Vec::with_capacity(count);
        for (m, c) in &self.terms {
            for (n, d) in &other.terms {
                let coefficient = c * d;
                meter.admit(&coefficient, spot)?;
                terms.push((product(m, n), coefficient));
            }
        }
        self.terms = terms;
        self.collect(meter, spot)?;
        Ok(self)
    }
}

/// The degrees must add up to 4 at most.
fn product(m: &Monomial, n: &Monomial) -> Monomial {
    let mut factors = *m;
    factors.iter_mut().zip(n.iter().rev()).for_each(|(free, factor)| *free += factor);
    factors.sort_unstable();
    factors
}

pub(crate) fn too_high<T>(spot: &str) -> Result<T> {
    let message = "this makes a term of degree above 2; only quadratic equations are solved, and \
                   y^2 = g(x) for a cubic or quartic g";
    fault(spot, message)
}
