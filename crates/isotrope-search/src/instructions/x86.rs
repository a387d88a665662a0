//! The registers of AVX2 and AVX-512.
//!
//! A value of a type here exists only on a processor with its instructions: `Avx2` and `Avx512`
//! come from `detect` alone, and the registers from those.
#![allow(unsafe_code)]

use std::arch::x86_64::*;
use std::mem::transmute;
use std::ops::{Add, BitOr, Div, Mul, Sub};

use super::Kernel;
use super::lanes::{Singles, Words};
use super::registers::{FloatRegister, Registers, WordRegister};

const NEAREST: i32 = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC;

/// Defines the token `$Set` for the features, and its registers of `$parts` machine vectors each.
macro_rules! instruction_set {
    ($Set:ident, [$($feature:tt),*], $parts:literal, $Floats:ident($floats:ty), $Words:ident($words:ty)) => {
        #[derive(Clone, Copy, Debug)]
        pub(crate) struct $Set(());

        #[derive(Clone, Copy)]
        pub(crate) struct $Floats([$floats; $parts]);

        #[derive(Clone, Copy)]
        pub(crate) struct $Words([$words; $parts]);

        impl $Set {
            pub(super) fn detect() -> Option<Self> {
                ($(is_x86_feature_detected!($feature))&&*).then_some(Self(()))
            }

            pub(super) fn run<K: Kernel>(self, kernel: K) -> K::Output {
                $(#[target_feature(enable = $feature)])*
                fn compiled<K: Kernel>(registers: $Set, kernel: K) -> K::Output {
                    kernel.run(registers)
                }
                // SAFETY: `self` proves that the features were detected.
                unsafe { compiled(self, kernel) }
            }
        }

        impl Registers for $Set {
            type Floats = $Floats;
            type Words = $Words;

            #[inline(always)]
            fn floats(self, lanes: &Singles) -> $Floats {
                // SAFETY: both are 64 bytes of which every pattern is valid.
                unsafe { transmute::<Singles, $Floats>(*lanes) }
            }

            #[inline(always)]
            fn words(self, lanes: &Words) -> $Words {
                // SAFETY: both are 64 bytes of which every pattern is valid.
                unsafe { transmute::<Words, $Words>(*lanes) }
            }
        }
    };
}

/// Defines operators that apply an intrinsic to each part of a register.
macro_rules! operators {
    ($Type:ident: $($Trait:ident $method:ident $intrinsic:ident),*) => {$(
        impl $Trait for $Type {
            type Output = Self;

            #[inline(always)]
            fn $method(mut self, other: Self) -> Self {
                for part in 0..self.0.len() {
                    // SAFETY: the register's existence proves the intrinsic's feature.
                    self.0[part] = unsafe { $intrinsic(self.0[part], other.0[part]) };
                }
                self
            }
        }
    )*};
}

instruction_set!(Avx2, ["avx2", "popcnt"], 2, Floats256(__m256), Words256(__m256i));
operators!(Floats256: Add add _mm256_add_ps, Sub sub _mm256_sub_ps, Mul mul _mm256_mul_ps);
operators!(Floats256: Div div _mm256_div_ps, BitOr bitor _mm256_or_ps);
operators!(Words256: Add add _mm256_add_epi16, Mul mul _mm256_mullo_epi16);

instruction_set!(
    Avx512,
    ["avx512bw", "avx512dq", "avx512vl", "popcnt"],
    1,
    Floats512(__m512),
    Words512(__m512i)
);
operators!(Floats512: Add add _mm512_add_ps, Sub sub _mm512_sub_ps, Mul mul _mm512_mul_ps);
operators!(Floats512: Div div _mm512_div_ps, BitOr bitor _mm512_or_ps);
operators!(Words512: Add add _mm512_add_epi16, Mul mul _mm512_mullo_epi16);

impl FloatRegister for Floats256 {
    #[inline(always)]
    fn lanes(self) -> Singles {
        // SAFETY: both are 64 bytes of which every pattern is valid.
        unsafe { transmute::<Self, Singles>(self) }
    }

    #[inline(always)]
    fn abs(self) -> Self {
        // SAFETY: the register's existence proves AVX2.
        unsafe {
            let sign = _mm256_set1_ps(-0.0);
            Self([_mm256_andnot_ps(sign, self.0[0]), _mm256_andnot_ps(sign, self.0[1])])
        }
    }

    #[inline(always)]
    fn nearest(self) -> Self {
        let [low, high] = self.0;
        // SAFETY: the register's existence proves AVX2.
        unsafe { Self([_mm256_round_ps::<NEAREST>(low), _mm256_round_ps::<NEAREST>(high)]) }
    }

    #[inline(always)]
    fn nonzero(self) -> u32 {
        // SAFETY: the register's existence proves AVX2.
        unsafe {
            let low = _mm256_cmp_ps::<_CMP_NEQ_UQ>(self.0[0], _mm256_setzero_ps());
            let high = _mm256_cmp_ps::<_CMP_NEQ_UQ>(self.0[1], _mm256_setzero_ps());
            (_mm256_movemask_ps(low) | _mm256_movemask_ps(high) << 8) as u32
        }
    }
}

impl WordRegister for Words256 {
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        let ([a, b], [c, d]) = (self.0, other.0);
        // SAFETY: the register's existence proves AVX2.
        unsafe { Self([_mm256_min_epu16(a, c), _mm256_min_epu16(b, d)]) }
    }

    #[inline(always)]
    fn any_zero(self) -> bool {
        // SAFETY: the register's existence proves AVX2.
        unsafe {
            let least = _mm256_min_epu16(self.0[0], self.0[1]);
            _mm256_movemask_epi8(_mm256_cmpeq_epi16(least, _mm256_setzero_si256())) != 0
        }
    }

    #[inline(always)]
    fn lanes(self) -> Words {
        // SAFETY: both are 64 bytes of which every pattern is valid.
        unsafe { transmute::<Self, Words>(self) }
    }
}

impl FloatRegister for Floats512 {
    #[inline(always)]
    fn lanes(self) -> Singles {
        // SAFETY: both are 64 bytes of which every pattern is valid.
        unsafe { transmute::<Self, Singles>(self) }
    }

    #[inline(always)]
    fn abs(self) -> Self {
        // SAFETY: the register's existence proves AVX-512.
        unsafe { Self([_mm512_abs_ps(self.0[0])]) }
    }

    #[inline(always)]
    fn nearest(self) -> Self {
        // SAFETY: the register's existence proves AVX-512.
        unsafe { Self([_mm512_roundscale_ps::<NEAREST>(self.0[0])]) }
    }

    #[inline(always)]
    fn nonzero(self) -> u32 {
        // SAFETY: the register's existence proves AVX-512.
        unsafe { _mm512_cmp_ps_mask::<_CMP_NEQ_UQ>(self.0[0], _mm512_setzero_ps()).into() }
    }
}

impl WordRegister for Words512 {
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        // SAFETY: the register's existence proves AVX-512.
        unsafe { Self([_mm512_min_epu16(self.0[0], other.0[0])]) }
    }

    #[inline(always)]
    fn any_zero(self) -> bool {
        // SAFETY: the register's existence proves AVX-512.
        unsafe { _mm512_testn_epi16_mask(self.0[0], self.0[0]) != 0 }
    }

    #[inline(always)]
    fn lanes(self) -> Words {
        // SAFETY: both are 64 bytes of which every pattern is valid.
        unsafe { transmute::<Self, Words>(self) }
    }
}
