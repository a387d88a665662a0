//! The signature of `λ·Q0 + Q1`, which is constant between the roots of `Δ` (Theorem 3).

use malachite::base::num::basic::traits::{Two, Zero};
use malachite_q::rational::arithmetic::traits::SimplestRationalInInterval;

use crate::polynomial::fraction;
use crate::{Integer, Pencil, Rational, Signature};

/// One member from an open interval between roots of `Δ`; see [`Pencil::signatures`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sample {
    lambda: Rational,
    signature: Signature,
}

impl Sample {
    /// The simplest rational in the interval: no other has a smaller numerator or denominator.
    pub fn lambda(&self) -> &Rational {
        &self.lambda
    }

    /// The coprime weights `[a, b]` with `λ = a/b` and `b > 0`.
    pub fn weights(&self) -> [Integer; 2] {
        fraction(&self.lambda)
    }

    /// The signature of `λ·Q0 + Q1`.
    pub fn signature(&self) -> Signature {
        self.signature
    }
}

impl Pencil {
    /// The signature on each open interval that [`roots`](Self::roots) cut the line into: entry
    /// `i` lies just before root `i`, and the last lies after them all.
    ///
    /// If `Δ` is zero there is one entry, for `λ = 0`. It is the signature of `Q1`, and other
    /// members may differ from it.
    ///
    /// ```
    /// use isotrope_real::{Pencil, Symmetric};
    ///
    /// let pencil = Pencil::new(Symmetric::diagonal([1, 1, -1]), Symmetric::diagonal([1, 2, 3]))?;
    /// let positive = pencil.signatures().iter().map(|sample| sample.signature().positive());
    /// assert!(positive.eq([1, 2, 3, 2]));
    /// assert_eq!(pencil.signatures()[1].lambda().to_string(), "-3/2");
    /// # Ok::<(), isotrope_real::PencilError>(())
    /// ```
    ///
    /// # Cost
    /// The [`roots`](Self::roots) and one signature for each interval, the first time.
    pub fn signatures(&self) -> &[Sample] {
        let sample = |interval| {
            let lambda = self.simplest_in(interval);
            Sample { signature: self.member(&fraction(&lambda)).signature(), lambda }
        };
        self.signatures.get_or_init(|| (0..=self.roots().len()).map(sample).collect())
    }

    /// The simplest rational between roots `interval − 1` and `interval`, where those exist.
    pub(crate) fn simplest_in(&self, interval: usize) -> Rational {
        let mut left = interval.checked_sub(1).map(|i| self.roots()[i].clone());
        let mut right = self.roots().get(interval).cloned();
        let mut bits = 4;
        loop {
            // The simplest of a wider interval is the answer as soon as it is between the roots.
            let low = left.as_ref().map(|root| root.interval().0.clone());
            let high = right.as_ref().map(|root| root.interval().1.clone());
            let (low, high) = match (low, high) {
                (Some(low), Some(high)) => (low, high),
                (Some(low), None) => (low.clone(), low.max(Rational::ZERO) + Rational::TWO),
                (None, Some(high)) => (high.clone().min(Rational::ZERO) - Rational::TWO, high),
                (None, None) => return Rational::ZERO,
            };
            let simplest = Rational::simplest_rational_in_open_interval(&low, &high);
            if left.as_mut().is_none_or(|root| root.cut_at(&simplest).is_lt())
                && right.as_mut().is_none_or(|root| root.cut_at(&simplest).is_gt())
            {
                return simplest;
            }
            left.iter_mut().chain(&mut right).for_each(|root| root.refine(bits));
            bits *= 2;
        }
    }
}
