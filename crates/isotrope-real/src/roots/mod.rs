//! Real algebraic numbers, each held in an interval with no other root of its polynomial.

mod isolate;
mod order;
mod rounding;

use std::cmp::Ordering;

use malachite::base::num::arithmetic::traits::{Ceiling, DivRound, Lcm, Sign};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::base::polynomial::Polynomial;
use malachite::base::rounding_modes::RoundingMode::Nearest;

use crate::polynomial::{self, crosses, fraction, scaled_value, sign_at};
use crate::{Integer, IntegerPolynomial, Rational};

/// The distinct real roots of `polynomial`, in ascending order and in disjoint intervals. The zero
/// polynomial is given none.
///
/// ```
/// use isotrope_real::{IntegerPolynomial, real_roots};
///
/// let polynomial: IntegerPolynomial = "x^4-2*x^2".parse().unwrap();
/// let multiplicities: Vec<_> = real_roots(&polynomial).iter().map(|r| r.multiplicity()).collect();
/// assert_eq!(multiplicities, [1, 2, 1]);
/// ```
///
/// # Cost
/// For degree `n`, `O(n²)` additions for each interval that bisection visits. Well separated roots
/// need `O(n)` intervals, and a cluster of width `2⁻ᵏ` about `log k` more.
pub fn real_roots(polynomial: &IntegerPolynomial) -> Vec<RealRoot> {
    let factors = isotrope_poly::squarefree_factors(polynomial);
    let Some((last, others)) = factors.split_last() else { return Vec::new() };
    let squarefree = others.iter().fold(last.0.clone(), |product, (factor, _)| product * factor);
    let identify = |[low, high]: [Rational; 2]| {
        let (polynomial, multiplicity) =
            others.iter().find(|(factor, _)| crosses(factor, &low, &high)).unwrap_or(last).clone();
        RealRoot { polynomial, multiplicity, low, high }
    };
    isolate::isolate(&squarefree).into_iter().map(identify).collect()
}

/// The distinct rational roots, in ascending order.
pub fn rational_roots(polynomial: &IntegerPolynomial) -> Vec<Rational> {
    real_roots(polynomial).iter().filter_map(RealRoot::to_rational).collect()
}

/// A real root of an integer polynomial. It compares exactly with another, and with a [`Rational`].
///
/// ```
/// use isotrope_real::{Rational, RealRoot};
///
/// let mut root = RealRoot::new("x^2-2".parse().unwrap(), 1.into(), 2.into()).unwrap();
/// root.refine(20);
/// let (low, high) = root.interval();
/// assert!(*low > 1.41421 && *high < 1.41422);
/// assert_eq!(root.to_rational(), None::<Rational>);
/// ```
#[derive(Clone, Debug)]
pub struct RealRoot {
    polynomial: IntegerPolynomial,
    multiplicity: usize,
    // Either both are the root, or the polynomial has opposite nonzero signs at them.
    low: Rational,
    high: Rational,
}

impl RealRoot {
    /// The root of `polynomial` in the closed interval, if it has exactly one distinct root there.
    /// The polynomial may have repeated factors. An end that is the root becomes the interval.
    pub fn new(polynomial: IntegerPolynomial, low: Rational, high: Rational) -> Option<Self> {
        let mut roots = real_roots(&polynomial);
        roots.retain_mut(|root| root.cut_at(&low).is_ge() && root.cut_at(&high).is_le());
        let [root] = <[Self; 1]>::try_from(roots).ok()?;
        let at_an_end = root.low == root.high && (root.low == low || root.low == high);
        Some(if at_an_end { root } else { Self { low, high, ..root } })
    }

    /// The ends of a closed interval around the root. They may coincide.
    pub fn interval(&self) -> (&Rational, &Rational) {
        (&self.low, &self.high)
    }

    /// The multiplicity in the polynomial that the root came from.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// A squarefree factor of that polynomial, with this root and no other in the interval.
    pub fn polynomial(&self) -> &IntegerPolynomial {
        &self.polynomial
    }

    /// Narrows the interval to a width of at most `2^-bits`. Near the root each step doubles the
    /// number of correct bits (J. Abbott, *Quadratic interval refinement for real roots*, ACM
    /// Commun. Comput. Algebra 48 (2014), 3–12).
    pub fn refine(&mut self, bits: u64) {
        let mut gain = 2;
        while self.low != self.high {
            let scale = Rational::from(self.low.denominator_ref().lcm(self.high.denominator_ref()));
            let [low, high, scale] =
                [&self.low * &scale, &self.high * &scale, scale].map(Ceiling::ceiling);
            let width = &high - &low;
            let needed = bits.saturating_add(width.significant_bits() + 1);
            let missing = needed.saturating_sub(scale.significant_bits());
            if missing == 0 {
                return;
            }
            // Cut the interval into 2^gain cells, and test the one where the secant crosses.
            gain = missing.min(gain);
            let [left, right] = [&low, &high].map(|x| scaled_value(&self.polynomial, x, &scale));
            let cell = (&left << gain).div_round(&left - right, Nearest).0;
            let (guess, scale) = ((low << gain) + cell * &width, scale << gain);
            let mut side_of = |x: &Integer| {
                self.cut_knowing(&Rational::from_integers_ref(x, &scale), |_| left.sign())
            };
            let side = side_of(&guess);
            let neighbour = if side.is_gt() { guess + width } else { guess - width };
            gain = if side_of(&neighbour) == side { gain.div_ceil(2) } else { 2 * gain };
        }
    }

    /// The root, if it is rational.
    ///
    /// ```
    /// let roots = isotrope_real::real_roots(&"3*x^3-x^2-6*x+2".parse().unwrap());
    /// let values: Vec<_> = roots.iter().map(|root| root.to_rational()).collect();
    /// assert_eq!(values, [None, "1/3".parse().ok(), None]);
    /// ```
    pub fn to_rational(&self) -> Option<Rational> {
        if polynomial::lacks_root_modulo_a_prime(&self.polynomial) {
            return None;
        }
        // The leading coefficient, which is positive, clears a rational root's denominator.
        let leading = self.polynomial.leading_coefficient();
        let mut root = self.clone();
        root.refine(leading.significant_bits());
        let [numerator, denominator] = fraction(&root.low);
        let above = Rational::from_integers(numerator * leading, denominator).ceiling();
        let candidate = Rational::from_integers_ref(&above, leading);
        root.cut_at(&candidate).is_eq().then_some(candidate)
    }

    /// Compares the root with `x`, and drops the part of the interval on the other side of `x`.
    pub(crate) fn cut_at(&mut self, x: &Rational) -> Ordering {
        self.cut_knowing(x, |root| sign_at(&root.polynomial, &root.low))
    }

    fn cut_knowing(&mut self, x: &Rational, low_sign: impl Fn(&Self) -> Ordering) -> Ordering {
        if self.low == self.high {
            return self.low.cmp(x);
        } else if *x <= self.low {
            return Ordering::Greater;
        } else if *x >= self.high {
            return Ordering::Less;
        }
        let sign = sign_at(&self.polynomial, x);
        if sign.is_eq() {
            (self.low, self.high) = (x.clone(), x.clone());
            Ordering::Equal
        } else if sign == low_sign(self) {
            self.low = x.clone();
            Ordering::Greater
        } else {
            self.high = x.clone();
            Ordering::Less
        }
    }
}
