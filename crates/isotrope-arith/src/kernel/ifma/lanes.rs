//! Eight short numbers at once, one in each lane, with their digits in registers.

use std::arch::x86_64::{
    _mm512_add_epi64 as add, _mm512_and_si512 as and, _mm512_madd52hi_epu64 as add_high,
    _mm512_madd52lo_epu64 as add_low, _mm512_sllv_epi64 as shift_left,
    _mm512_srai_epi64 as shift_right, _mm512_sub_epi64 as sub,
};
use std::array::from_fn;

use malachite::Natural;

use super::{DIGIT_BITS, Ifma, MASK, Vector, ZERO, digits, lane_value, negated_inverse, vector};
use crate::kernel::ring::padded_bits;
use crate::kernel::{LANES, Ring, Task, reduce_once};

/// A loop over `0..$end`, for `$end` ≤ 16, written out so that arrays can stay in registers.
macro_rules! unrolled {
    ($i:ident in $end:expr => $body:block) => {
        unrolled!($i in $end => $body 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
    };
    ($i:ident in $end:expr => $body:block $($value:literal)*) => {
        $(if $value < $end {
            let $i: usize = $value;
            $body
        })*
    };
}

/// Eight odd moduli of `L` digits.
pub(super) struct Moduli<const L: usize> {
    n: [Vector; L],
    inverse: Vector,
}

impl<const L: usize> Moduli<L> {
    pub(super) fn new(moduli: [&Natural; LANES]) -> Self {
        const { assert!(L <= 16) };
        Self { n: from_fn(|i| digits(moduli, i)), inverse: vector(moduli.map(negated_inverse)) }
    }

    #[target_feature(enable = "avx512ifma")]
    fn mul(&self, x: &[Vector; L], y: &[Vector; L]) -> [Vector; L] {
        let mut halves = [[ZERO; L]; 2];
        let product = halves.as_flattened_mut();
        unrolled!(i in L => {
            for j in 0..L {
                product[i + j] = add_low(product[i + j], x[i], y[j]);
                product[i + j + 1] = add_high(product[i + j + 1], x[i], y[j]);
            }
        });
        carried(self.reduce(halves))
    }

    /// The Montgomery square of `x`, shifted left in each lane by 0 or 1.
    #[inline]
    #[target_feature(enable = "avx512ifma")]
    pub(super) fn shifted_square(&self, x: &[Vector; L], shift: Vector) -> [Vector; L] {
        let mut halves = [[ZERO; L]; 2];
        let product = halves.as_flattened_mut();
        unrolled!(i in L => {
            for j in i + 1..L {
                product[i + j] = add_low(product[i + j], x[i], x[j]);
                product[i + j + 1] = add_high(product[i + j + 1], x[i], x[j]);
            }
            let (even, odd) = (product[2 * i], product[2 * i + 1]);
            product[2 * i] = add_low(add(even, even), x[i], x[i]);
            product[2 * i + 1] = add_high(add(odd, odd), x[i], x[i]);
        });
        let mut square = self.reduce(halves);
        for digit in &mut square {
            *digit = shift_left(*digit, shift);
        }
        carried(square)
    }

    /// Adds the multiple of n that clears the lower half, and returns the upper half uncarried.
    #[inline]
    #[target_feature(enable = "avx512ifma")]
    fn reduce(&self, mut halves: [[Vector; L]; 2]) -> [Vector; L] {
        let sum = halves.as_flattened_mut();
        unrolled!(i in L => {
            let quotient = add_low(ZERO, sum[i], self.inverse);
            // The digit is about to be rounded up to a multiple of 2⁵².
            sum[i + 1] = add(sum[i + 1], shift_right::<52>(add(sum[i], MASK)));
            for j in 1..L {
                sum[i + j] = add_high(sum[i + j], quotient, self.n[j - 1]);
                sum[i + j] = add_low(sum[i + j], quotient, self.n[j]);
            }
            sum[i + L] = add_high(sum[i + L], quotient, self.n[L - 1]);
        });
        halves[1]
    }

    #[inline]
    #[target_feature(enable = "avx512ifma")]
    fn add(mut x: [Vector; L], y: &[Vector; L]) -> [Vector; L] {
        for i in 0..L {
            x[i] = add(x[i], y[i]);
        }
        carried(x)
    }

    #[inline]
    #[target_feature(enable = "avx512ifma")]
    fn sub(&self, mut x: [Vector; L], y: &[Vector; L]) -> [Vector; L] {
        for i in 0..L {
            x[i] = add(sub(x[i], y[i]), add(self.n[i], self.n[i]));
        }
        carried(x)
    }
}

/// Passes up the signed carries of a number in `0..R`.
#[inline]
#[target_feature(enable = "avx512ifma")]
fn carried<const L: usize>(mut x: [Vector; L]) -> [Vector; L] {
    for i in 1..L {
        x[i] = add(x[i], shift_right::<52>(x[i - 1]));
        x[i - 1] = and(x[i - 1], MASK);
    }
    x
}

/// The ring with one modulus in all eight lanes.
struct Lanes<'a, const L: usize> {
    modulus: &'a Natural,
    moduli: Moduli<L>,
    _proof: Ifma,
}

impl Ifma {
    /// Runs `task` in eight lanes, unless `modulus` is too long for the registers.
    pub(in crate::kernel) fn run_in_lanes<T: Task>(
        self,
        modulus: &Natural,
        task: T,
    ) -> Option<T::Output> {
        let run = match padded_bits(modulus).div_ceil(DIGIT_BITS) {
            ..=2 => run::<2, T>,
            3 => run::<3, T>,
            4 => run::<4, T>,
            5 => run::<5, T>,
            6 => run::<6, T>,
            7..=8 => run::<8, T>,
            9..=12 => run::<12, T>,
            _ => return None,
        };
        // SAFETY: `self` proves that the processor has the instructions.
        Some(unsafe { run(self, modulus, task) })
    }
}

#[target_feature(enable = "avx512ifma")]
fn run<const L: usize, T: Task>(proof: Ifma, modulus: &Natural, task: T) -> T::Output {
    task.run(&Lanes::<L> { modulus, moduli: Moduli::new([modulus; LANES]), _proof: proof })
}

impl<const L: usize> Ring for Lanes<'_, L> {
    type Element = [Vector; L];
    const LANES: usize = LANES;

    fn modulus(&self) -> &Natural {
        self.modulus
    }

    fn load(&self, value: impl Fn(usize) -> Natural) -> Self::Element {
        let scaled = from_fn(|lane| (value(lane) << (DIGIT_BITS * L)) % self.modulus);
        from_fn(|i| digits(scaled.each_ref(), i))
    }

    fn read(&self, x: &Self::Element, lane: usize) -> Natural {
        let one = from_fn(|i| vector([u64::from(i == 0); LANES]));
        reduce_once(lane_value(&self.mul(x, &one), lane), self.modulus)
    }

    #[inline(always)]
    fn add(&self, x: &Self::Element, y: &Self::Element) -> Self::Element {
        // SAFETY: `self` holds the proof that the processor has the instructions.
        unsafe { Moduli::add(*x, y) }
    }

    #[inline(always)]
    fn sub(&self, x: &Self::Element, y: &Self::Element) -> Self::Element {
        // SAFETY: as in `add`.
        unsafe { self.moduli.sub(*x, y) }
    }

    #[inline(always)]
    fn mul(&self, x: &Self::Element, y: &Self::Element) -> Self::Element {
        // SAFETY: as in `add`.
        unsafe { self.moduli.mul(x, y) }
    }

    #[inline(always)]
    fn square(&self, x: &Self::Element) -> Self::Element {
        // SAFETY: as in `add`.
        unsafe { self.moduli.shifted_square(x, ZERO) }
    }
}
