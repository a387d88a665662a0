//! Isolation by Descartes' rule of signs: bisection, with Newton steps towards clusters.
//!
//! G. E. Collins and A. G. Akritas, *Polynomial real root isolation using Descartes' rule of signs*,
//! SYMSAC 1976, 272–275.

use std::cmp::Ordering;

use isotrope_control::checkpoint;
use malachite::base::num::arithmetic::traits::{PowerOf2, Sign};
use malachite::base::num::basic::traits::{NegativeOne, One, Zero};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::base::polynomial::Derivative;

use crate::polynomial::sign_at;
use crate::{Integer, IntegerPolynomial, Rational};

/// Disjoint closed intervals in ascending order, one for each real root of a squarefree,
/// nonconstant `f`. An interval is a single point, or else has no root at either end.
pub(super) fn isolate(f: &IntegerPolynomial) -> Vec<[Rational; 2]> {
    let mut found = Vec::new();
    let mut pending = vec![Window::around_all_roots(f.coefficients_asc())];
    while let Some(window) = pending.pop() {
        if window.variations == 1 {
            let high = &window.low + &window.width;
            found.push(pull_inside(f, window.low, high));
        } else if window.variations > 1 {
            if let Some(cluster) = window.zoom() {
                pending.push(cluster);
                continue;
            }
            let halves = [Integer::ZERO, Integer::ONE].map(|k| window.part(&k, 1, 0));
            if halves[1].coefficients[0] == 0 {
                found.push([halves[1].low.clone(), halves[1].low.clone()]);
            }
            pending.extend(halves.map(|half| {
                let stalled = half.variations == window.variations;
                Window {
                    zoom_bits: if stalled { (window.zoom_bits / 2).max(4) } else { 0 },
                    ..half
                }
            }));
        }
    }
    found.sort();
    found
}

/// An open interval, with the polynomial rewritten so that the interval is `(0, 1)`.
struct Window {
    low: Rational,
    width: Rational,
    coefficients: Vec<Integer>,
    /// Descartes' bound on the number of roots, which is exact when it is 0 or 1.
    variations: usize,
    /// The bits that the next Newton step should gain; 0 while bisection separates roots.
    zoom_bits: u64,
}

impl Window {
    fn new(low: Rational, width: Rational, mut coefficients: Vec<Integer>) -> Self {
        let twos = coefficients.iter().filter_map(Integer::trailing_zeros).min().unwrap_or(0);
        coefficients.iter_mut().for_each(|c| *c >>= twos);
        // x ↦ 1/(x + 1) takes the positive numbers onto (0, 1).
        let mut image: Vec<Integer> = coefficients.iter().rev().cloned().collect();
        translate(&mut image, &Integer::ONE);
        let signs: Vec<Ordering> = image.iter().map(Sign::sign).filter(|s| s.is_ne()).collect();
        let variations = signs.windows(2).filter(|pair| pair[0] != pair[1]).count();
        Self { low, width, coefficients, variations, zoom_bits: 0 }
    }

    /// Every root is smaller than `2·max |aₙ₋ₖ/aₙ|^(1/k)`, over `1 ≤ k ≤ n`.
    fn around_all_roots(f: &[Integer]) -> Self {
        let lengths: Vec<u64> = f.iter().rev().map(|c| c.significant_bits()).collect();
        let radius = |k: usize| (lengths[k] + 1).saturating_sub(lengths[0]).div_ceil(k as u64);
        let bits = 1 + (1..f.len()).map(radius).max().unwrap_or(0);
        let mut coefficients: Vec<Integer> = (0..).zip(f).map(|(k, c)| c << (k * bits)).collect();
        translate(&mut coefficients, &Integer::NEGATIVE_ONE);
        (0u64..).zip(&mut coefficients).for_each(|(k, c)| *c <<= k);
        Self::new(-Rational::power_of_2(bits), Rational::power_of_2(bits + 1), coefficients)
    }

    /// Of `2^bits` equal cells, the `2^span` that begin with cell `first`.
    fn part(&self, first: &Integer, bits: u64, span: u64) -> Self {
        let mut coefficients = self.coefficients.clone();
        (0..).zip(coefficients.iter_mut().rev()).for_each(|(k, c)| *c <<= k * bits);
        translate(&mut coefficients, first);
        (0..).zip(&mut coefficients).for_each(|(k, c)| *c <<= k * span);
        let cell = &self.width >> bits;
        Self::new(&self.low + &cell * Rational::from(first), cell << span, coefficients)
    }

    /// A far narrower window with the same roots, found by treating them as one multiple root.
    /// Variations are subadditive, so a part that keeps them all leaves no root outside.
    fn zoom(&self) -> Option<Self> {
        let (bits, c) = (self.zoom_bits, &self.coefficients);
        if bits == 0 {
            return None;
        }
        let cells = Integer::power_of_2(bits);
        let slope_at_one = (0u64..).zip(c).map(|(k, c)| c * Integer::from(k)).sum();
        let ends = [
            (Integer::ZERO, c[0].clone(), c[1].clone()),
            (cells.clone(), c.iter().sum(), slope_at_one),
        ];
        ends.into_iter().filter(|(_, value, slope)| *value != 0 && *slope != 0).find_map(
            |(end, value, slope)| {
                let target = end - ((value * Integer::from(self.variations)) << bits) / slope;
                let first =
                    (target - Integer::from(2)).clamp(Integer::ZERO, &cells - Integer::from(4));
                let part = self.part(&first, bits, 2);
                (part.variations == self.variations)
                    .then_some(Self { zoom_bits: 2 * bits - 2, ..part })
            },
        )
    }
}

/// `f(x) ↦ f(x + shift)`.
fn translate(f: &mut [Integer], shift: &Integer) {
    if *shift == 0 {
        return;
    }
    for done in 1..f.len() {
        checkpoint();
        for k in (done..f.len()).rev() {
            let (lower, upper) = f.split_at_mut(k);
            if *shift == 1 {
                lower[k - 1] += &upper[0];
            } else {
                lower[k - 1] += &upper[0] * shift;
            }
        }
    }
}

/// A closed interval strictly inside an open one that holds one root, and still around it.
fn pull_inside(f: &IntegerPolynomial, low: Rational, high: Rational) -> [Rational; 2] {
    let before = sign_at(f, &low).then_with(|| sign_at(&f.derivative(), &low));
    let width = &high - &low;
    [(low, width.clone(), before), (high, -width, before.reverse())].map(|(end, inwards, sign)| {
        let mut bits = 2u64;
        loop {
            let point = &end + (&inwards >> bits);
            if sign_at(f, &point) == sign {
                return point;
            }
            bits *= 2;
        }
    })
}
