//! Powers and Lucas sequences modulo one odd number.

use std::iter::successors;

use malachite::Natural;
use malachite::base::num::logic::traits::{BitAccess, SignificantBits};

use super::{Kernel, Pace, Ring, Task};

impl Kernel {
    /// Returns `base` to the power `exponent`, modulo an odd number.
    pub(crate) fn power(self, base: &Natural, exponent: &Natural, modulus: &Natural) -> Natural {
        self.run(modulus, Power { base, exponent })
    }

    /// Returns Vₖ and Vₖ₊₁ modulo an odd number, where V₀ = 2, V₁ = p and Vᵢ₊₁ = pVᵢ − Vᵢ₋₁.
    pub(crate) fn lucas(self, p: &Natural, k: &Natural, modulus: &Natural) -> [Natural; 2] {
        self.run(modulus, Lucas { p, k })
    }
}

struct Power<'a> {
    base: &'a Natural,
    exponent: &'a Natural,
}

impl Task for Power<'_> {
    type Output = Natural;

    /// Slides a window over the exponent, from its top.
    fn run<R: Ring>(self, ring: &R) -> Natural {
        let mut left = self.exponent.significant_bits();
        let window = u64::from(left.max(1).ilog2()).saturating_sub(3).clamp(2, 7);
        let base = ring.load(|_| self.base.clone());
        let square = ring.square(&base);
        let mut pace = Pace::new(ring.modulus());
        let odd_powers = successors(Some(base), |x| Some(ring.mul(x, &square)));
        let odd_powers: Vec<_> =
            odd_powers.take(1 << (window - 1)).inspect(|_| pace.step()).collect();
        let mut x = ring.constant(1);
        while left > 0 {
            let digit = if self.exponent.get_bit(left - 1) {
                let bits = (left.saturating_sub(window)..left).rev();
                let digit = bits.fold(0, |d, bit| 2 * d + usize::from(self.exponent.get_bit(bit)));
                digit >> digit.trailing_zeros()
            } else {
                0
            };
            for _ in 0..=digit.max(1).ilog2() {
                pace.step();
                x = ring.square(&x);
                left -= 1;
            }
            if digit != 0 {
                x = ring.mul(&x, &odd_powers[digit / 2]);
            }
        }
        ring.read(&x, 0)
    }
}

struct Lucas<'a> {
    p: &'a Natural,
    k: &'a Natural,
}

impl Task for Lucas<'_> {
    type Output = [Natural; 2];

    /// A ladder on V₂ᵢ = Vᵢ² − 2 and V₂ᵢ₊₁ = VᵢVᵢ₊₁ − p.
    fn run<R: Ring>(self, ring: &R) -> [Natural; 2] {
        let (two, p) = (ring.constant(2), ring.load(|_| self.p.clone()));
        let mut pair = [two.clone(), p.clone()];
        let mut pace = Pace::new(ring.modulus());
        for bit in (0..self.k.significant_bits()).rev() {
            pace.step();
            let side = usize::from(self.k.get_bit(bit));
            let odd = ring.sub(&ring.mul(&pair[0], &pair[1]), &p);
            pair[side] = ring.sub(&ring.square(&pair[side]), &two);
            pair[1 - side] = odd;
        }
        pair.map(|v| ring.read(&v, 0))
    }
}
