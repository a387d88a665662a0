//! Lenstra's elliptic curve method, on Montgomery curves, one in each lane of a ring.
//!
//! H. W. Lenstra, Jr., *Factoring integers with elliptic curves*, Ann. of Math. 126 (1987), 649–673.
//! P. L. Montgomery, *Speeding the Pollard and elliptic curve methods of factorization*, Math. Comp.
//! 48 (1987), 243–264.
//!
//! Whatever touches a point is inlined, so that it is compiled with the instructions of its ring.

use malachite::Natural;
use malachite::base::num::arithmetic::traits::{CoprimeWith, FloorSqrt, Gcd, ModInverse, Pow};
use malachite::base::num::factorization::traits::Primes;
use malachite::base::num::logic::traits::{BitAccess, SignificantBits};

use crate::kernel::{LANES, Pace, Ring, Task};

/// The second stage reaches this many times as far as the first.
const SECOND_STAGE_RATIO: u64 = 80;

/// Eight curves, which find a prime p if one of their orders modulo p is a product of prime powers
/// up to `bound` and at most one longer prime. The first curve to give a proper divisor decides,
/// however many lanes there are.
#[derive(Clone, Copy)]
pub(super) struct Curves {
    /// Which eight.
    pub(super) batch: u64,
    pub(super) bound: u64,
}

impl Curves {
    /// About how many modular products the eight take.
    pub(super) fn products(self) -> u64 {
        LANES as u64 * 26 * self.bound
    }
}

impl Task for Curves {
    type Output = Option<Natural>;

    #[inline(always)]
    fn run<R: Ring>(self, ring: &R) -> Option<Natural> {
        let n = ring.modulus();
        let prime_powers = u64::primes_less_than_or_equal_to(&self.bound);
        let scalar = prime_powers.map(|p| Natural::from(p.pow(self.bound.ilog(p)))).product();
        for first in (0..LANES).step_by(R::LANES) {
            let sigma = 6 + self.batch * LANES as u64 + first as u64;
            let seeds: Vec<_> = (sigma..).take(R::LANES).map(|sigma| suyama(sigma, n)).collect();
            let mut curve =
                Curve { ring, a24: ring.load(|lane| seeds[lane].0.clone()), pace: Pace::new(n) };
            let start = Point { x: ring.load(|lane| seeds[lane].1.clone()), z: ring.constant(1) };
            let point = curve.multiple(&start, &scalar);
            let product = curve.second_stage(&point, self.bound * SECOND_STAGE_RATIO);
            let found = (0..R::LANES).find_map(|lane| {
                let mut divisor = ring.read(&product, lane).gcd(n);
                if divisor == *n {
                    divisor = ring.read(&point.z, lane).gcd(n);
                }
                (divisor != 1u32 && divisor != *n).then_some(divisor)
            });
            if found.is_some() {
                return found;
            }
        }
        None
    }
}

/// Returns (A + 2)/4 and the x of a point on Suyama's curve, whose order is a multiple of 12. If a
/// denominator shares a factor with `n`, the curve is a useless one, but harmless.
fn suyama(sigma: u64, n: &Natural) -> (Natural, Natural) {
    let (u, v) = (Natural::from(sigma).pow(2) - Natural::from(5u32), Natural::from(4 * sigma));
    let (u_cubed, v_squared) = ((&u).pow(3), (&v).pow(2));
    let denominator = ((&u_cubed * &v_squared * &v) << 4u32) % n;
    let inverse = Some(denominator).filter(|d| *d != 0u32).and_then(|d| d.mod_inverse(n));
    let inverse = inverse.unwrap_or_default();
    // The numerator has (u − v)³ for (v − u)³, so it is negated.
    let negated = (&u - &v).pow(3) * (u * Natural::from(3u32) + v) * v_squared * &inverse;
    (n - negated % n, (u_cubed.pow(2) << 4u32) * inverse % n)
}

/// A point up to sign, with tight coordinates.
struct Point<R: Ring> {
    x: R::Element,
    z: R::Element,
}

impl<R: Ring> Clone for Point<R> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self { x: self.x.clone(), z: self.z.clone() }
    }
}

/// By² = x³ + Ax² + x, with `a24` = (A + 2)/4.
struct Curve<'a, R: Ring> {
    ring: &'a R,
    a24: R::Element,
    pace: Pace,
}

impl<R: Ring> Curve<'_, R> {
    #[inline(always)]
    fn double(&self, p: &Point<R>) -> Point<R> {
        let ring = self.ring;
        let plus = ring.square(&ring.add(&p.x, &p.z));
        let minus = ring.square(&ring.sub(&p.x, &p.z));
        let cross = ring.sub(&plus, &minus);
        let z = ring.mul(&cross, &ring.add(&minus, &ring.mul(&self.a24, &cross)));
        Point { x: ring.mul(&plus, &minus), z }
    }

    /// The coordinates of p + q, short of the factors z and x of p − q.
    #[inline(always)]
    fn unscaled_sum(&self, p: &Point<R>, q: &Point<R>) -> Point<R> {
        let ring = self.ring;
        let s = ring.mul(&ring.sub(&p.x, &p.z), &ring.add(&q.x, &q.z));
        let t = ring.mul(&ring.add(&p.x, &p.z), &ring.sub(&q.x, &q.z));
        Point { x: ring.square(&ring.add(&s, &t)), z: ring.square(&ring.sub(&s, &t)) }
    }

    /// Montgomery's ladder, for a point with z = 1 and a positive scalar.
    #[inline(always)]
    fn multiple(&mut self, p: &Point<R>, scalar: &Natural) -> Point<R> {
        let mut pair = [p.clone(), self.double(p)];
        for bit in (0..scalar.significant_bits() - 1).rev() {
            self.pace.step();
            let side = usize::from(scalar.get_bit(bit));
            let Point { x, z } = self.unscaled_sum(&pair[0], &pair[1]);
            pair[side] = self.double(&pair[side]);
            pair[1 - side] = Point { x, z: self.ring.mul(&z, &p.x) };
        }
        pair[0].clone()
    }

    /// Moves two consecutive terms of a progression on by its `step`, and returns the one passed.
    #[inline(always)]
    fn advance(&mut self, [before, last]: &mut [Point<R>; 2], step: &Point<R>) -> Point<R> {
        self.pace.step();
        let Point { x, z } = self.unscaled_sum(last, step);
        let next = Point { x: self.ring.mul(&x, &before.z), z: self.ring.mul(&z, &before.x) };
        std::mem::replace(before, std::mem::replace(last, next))
    }

    /// A product that vanishes modulo every prime at which `p` has a prime order up to `reach`.
    /// That order is iD ± j with j < D/2 prime to D, and then iD·p and j·p have the same x.
    #[inline(always)]
    fn second_stage(&mut self, p: &Point<R>, reach: u64) -> R::Element {
        let ring = self.ring;
        let half = 105 * ((reach.floor_sqrt() / 140) | 1);
        let (twice, mut points) = (self.double(p), Vec::new());
        // From −p and p, so the terms passed after the first are p, 3p, 5p, …
        let mut odd = [p.clone(), p.clone()];
        for j in (1..half).step_by(2) {
            self.advance(&mut odd, &twice);
            if j.coprime_with(half) {
                points.push(odd[0].clone());
            }
        }
        let (baby_steps, stride) = (points.len(), self.double(&odd[1]));
        let mut giant = [stride.clone(), self.double(&stride)];
        for _ in 0..reach.div_ceil(2 * half) {
            points.push(self.advance(&mut giant, &stride));
        }
        let abscissas = self.over_one_denominator(points);
        let (babies, giants) = abscissas.split_at(baby_steps);
        // Two products, so that neither waits for its own last step. The babies are even in number.
        let [mut left, mut right] = [p.z.clone(), p.z.clone()];
        for giant in giants {
            for pair in babies.chunks_exact(2) {
                self.pace.step();
                left = ring.mul(&left, &ring.sub(giant, &pair[0]));
                right = ring.mul(&right, &ring.sub(giant, &pair[1]));
            }
        }
        ring.mul(&left, &right)
    }

    /// Each point's x times the z of all the others.
    #[inline(always)]
    fn over_one_denominator(&mut self, mut points: Vec<Point<R>>) -> Vec<R::Element> {
        for _direction in 0..2 {
            let mut passed = points[0].z.clone();
            for point in &mut points[1..] {
                self.pace.step();
                point.x = self.ring.mul(&point.x, &passed);
                passed = self.ring.mul(&passed, &point.z);
            }
            points.reverse();
        }
        points.into_iter().map(|point| point.x).collect()
    }
}

#[cfg(test)]
mod tests {
    use malachite::base::num::basic::traits::One;
    use malachite::base::num::factorization::traits::IsPrime;
    use proptest::prelude::*;

    use super::*;
    use crate::Kernel;

    fn mersenne(exponent: u32) -> Natural {
        (Natural::ONE << exponent) - Natural::ONE
    }

    #[test]
    fn lanes_find_the_same_divisor() {
        if Kernel::Ifma.is_skipped() {
            return;
        }
        proptest!(|(a: u32, b: u64, shift: u8, batch: u8)| {
            let (shift, batch) = (2 * u32::from(shift), u64::from(batch / 2));
            let n = Natural::from(a | 1) * ((Natural::from(b) << shift) | Natural::from(3u32));
            let curves = Curves { batch, bound: 40 };
            let found = Kernel::Portable.run_in_lanes(&n, curves);
            prop_assert_eq!(&found, &Kernel::Ifma.run_in_lanes(&n, curves));
            prop_assert!(found.is_none_or(|d| d != 1u32 && d != n && &n % d == 0u32));
        });
    }

    /// Divisors stay correct if a formula is wrong; only the rate of success shows it.
    #[test]
    fn most_batches_find_a_prime_of_their_size() {
        let primes = (1u64 << 32..).filter(IsPrime::is_prime).take(40).map(Natural::from);
        let found = primes.filter(|p| {
            let curves = Curves { batch: 0, bound: 200 };
            Kernel::current().run_in_lanes(&(p * mersenne(107)), curves).as_ref() == Some(p)
        });
        assert!(found.count() >= 24);
    }
}
