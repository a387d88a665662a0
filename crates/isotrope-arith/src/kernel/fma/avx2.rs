//! Four lanes of AVX2 with FMA.

#![allow(unsafe_code)]

use std::arch::x86_64::{__m256d, _mm256_add_pd, _mm256_fmadd_pd, _mm256_mul_pd, _mm256_sub_pd};
use std::mem::transmute;

use malachite::Natural;
use malachite::base::num::logic::traits::SignificantBits;

use super::fermat;
use super::vector::Vector;

/// Shorter numbers fit two limbs, where the portable kernel is as fast (benchmark `kernel`).
const LEAST_BITS: u64 = 125;

/// Proof that the processor has AVX2 and FMA.
#[derive(Clone, Copy)]
pub(in crate::kernel) struct Avx2(());

impl Avx2 {
    pub(in crate::kernel) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")).then_some(Self(()))
    }

    /// How many Fermat tests of this length cost the same as one.
    pub(in crate::kernel) fn batch_size(self, bits: u64) -> usize {
        if bits < LEAST_BITS { 1 } else { fermat::lanes::<Quad>(bits) }
    }

    /// Returns 2¹⁻ⁿ mod n for odd numbers above 1, unless they are too short or too long.
    pub(in crate::kernel) fn fermat_residues(self, batch: &[&Natural]) -> Option<Vec<Natural>> {
        #[target_feature(enable = "avx2,fma")]
        fn residues(batch: &[&Natural]) -> Option<Vec<Natural>> {
            fermat::residues::<Quad>(batch)
        }
        if batch.iter().all(|n| n.significant_bits() < LEAST_BITS) {
            return None;
        }
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { residues(batch) }
    }
}

/// Private to this file, where only a holder of [`Avx2`] makes one.
#[derive(Clone, Copy)]
struct Quad(__m256d);

impl Vector for Quad {
    const LANES: usize = 4;

    #[inline(always)]
    fn from_fn(lane: impl Fn(usize) -> f64) -> Self {
        // SAFETY: both types are 32 bytes, and every bit pattern is valid in each.
        Self(unsafe { transmute::<[f64; 4], __m256d>([lane(0), lane(1), lane(2), lane(3)]) })
    }

    #[inline(always)]
    fn splat(x: f64) -> Self {
        // SAFETY: as in `from_fn`.
        Self(unsafe { transmute::<[f64; 4], __m256d>([x; 4]) })
    }

    #[inline(always)]
    fn lane(self, index: usize) -> f64 {
        // SAFETY: as in `from_fn`.
        let lanes = unsafe { transmute::<__m256d, [f64; 4]>(self.0) };
        lanes[index]
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        // SAFETY: a `Quad` exists only where the processor has the instructions.
        Self(unsafe { _mm256_add_pd(self.0, other.0) })
    }

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        // SAFETY: as in `add`.
        Self(unsafe { _mm256_sub_pd(self.0, other.0) })
    }

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        // SAFETY: as in `add`.
        Self(unsafe { _mm256_mul_pd(self.0, other.0) })
    }

    #[inline(always)]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        // SAFETY: as in `add`.
        Self(unsafe { _mm256_fmadd_pd(self.0, factor.0, term.0) })
    }
}
