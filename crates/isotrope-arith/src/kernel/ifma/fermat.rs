//! Eight Fermat tests at once, by the method that [`crate::kernel`] explains.

use std::arch::x86_64::{
    _mm512_add_epi64 as add, _mm512_andnot_si512 as and_not, _mm512_set1_epi64 as splat,
    _mm512_srlv_epi64 as shift_right,
};
use std::array::from_fn;

use malachite::Natural;

use super::columns::{LongModuli, PADDING};
use super::lanes::Moduli;
use super::{DIGIT_BITS, Ifma, MAX_DIGITS, Vector, ZERO, digits, lane_value, vector};
use crate::kernel::ring::padded_bits;
use crate::kernel::{LANES, Pace, reduce_once};

/// The top digit of R/2.
const HALF: Vector = vector([1 << (DIGIT_BITS - 1); LANES]);

impl Ifma {
    /// Returns 2¹⁻ⁿ mod n for up to eight odd numbers above 1, unless one is too long.
    pub(in crate::kernel) fn fermat_residues(self, batch: &[&Natural]) -> Option<Vec<Natural>> {
        let longest = *batch.iter().max()?;
        let batch = Batch {
            moduli: from_fn(|lane| *batch.get(lane).unwrap_or(&longest)),
            used: batch.len(),
            longest,
            length: padded_bits(longest).div_ceil(DIGIT_BITS),
        };
        let residues = match batch.length {
            1 => Batch::short::<1>,
            2 => Batch::short::<2>,
            3 => Batch::short::<3>,
            4 => Batch::short::<4>,
            5 => Batch::short::<5>,
            6 => Batch::short::<6>,
            7 => Batch::short::<7>,
            8 => Batch::short::<8>,
            9 => Batch::short::<9>,
            10 => Batch::short::<10>,
            11 => Batch::short::<11>,
            12 => Batch::short::<12>,
            13 => Batch::short::<13>,
            14 => Batch::short::<14>,
            15 => Batch::short::<15>,
            16 => Batch::short::<16>,
            17..=MAX_DIGITS => Batch::long,
            _ => return None,
        };
        // SAFETY: `self` proves that the processor has the instructions.
        Some(unsafe { residues(&batch) })
    }
}

struct Batch<'a> {
    moduli: [&'a Natural; LANES],
    used: usize,
    longest: &'a Natural,
    /// Digits in the radix R.
    length: usize,
}

impl Batch<'_> {
    #[target_feature(enable = "avx512ifma")]
    fn short<const L: usize>(&self) -> Vec<Natural> {
        let moduli = Moduli::<L>::new(self.moduli);
        let mut x = [ZERO; L];
        x[L - 1] = HALF;
        self.spell_exponent(&mut [ZERO; L], |bit| x = moduli.shifted_square(&x, bit));
        self.residues(&{ x })
    }

    #[target_feature(enable = "avx512ifma")]
    fn long(&self) -> Vec<Natural> {
        let mut moduli = LongModuli::new(self.moduli, self.length);
        let mut x = vec![ZERO; self.length + PADDING];
        x[self.length - 1] = HALF;
        self.spell_exponent(&mut vec![ZERO; self.length], |bit| moduli.shifted_square(&mut x, bit));
        self.residues(&x)
    }

    /// Calls `step` with each bit of the complement of n + r − 2, from the top.
    #[inline]
    #[target_feature(enable = "avx512ifma")]
    fn spell_exponent(&self, sum: &mut [Vector], mut step: impl FnMut(Vector)) {
        let mut carry = splat((DIGIT_BITS * self.length - 2) as i64);
        for (i, digit) in sum.iter_mut().enumerate() {
            *digit = add(digits(self.moduli, i), carry);
            carry = shift_right(*digit, splat(DIGIT_BITS as i64));
        }
        let mut pace = Pace::new(self.longest);
        // The sum has at most one bit more than n, unless n is below r and the sum below 2⁷.
        for bit in (0..(padded_bits(self.longest) - 3).max(7)).rev() {
            pace.step();
            let rest = shift_right(sum[bit / DIGIT_BITS], splat((bit % DIGIT_BITS) as i64));
            step(and_not(rest, splat(1)));
        }
    }

    fn residues(&self, x: &[Vector]) -> Vec<Natural> {
        (0..self.used).map(|lane| reduce_once(lane_value(x, lane), self.moduli[lane])).collect()
    }
}

/// One step of the column kernel on `x` modulo `n`, with the doubling: 2x²/R, not fully reduced.
#[cfg(test)]
pub(in crate::kernel) fn doubled_square(_proof: Ifma, x: &Natural, n: &Natural) -> Natural {
    let length = padded_bits(n).div_ceil(DIGIT_BITS);
    let mut x: Vec<Vector> = (0..length + PADDING).map(|i| digits([x; LANES], i)).collect();
    // SAFETY: `_proof` proves that the processor has the instructions.
    unsafe { LongModuli::new([n; LANES], length).shifted_square(&mut x, vector([1; LANES])) };
    lane_value(&x, 0)
}
