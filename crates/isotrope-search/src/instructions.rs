//! Running plain Rust with the widest vector instructions that the processor has.
//!
//! A [`Kernel`] is compiled once for each instruction set. Every copy performs the same wrapping
//! and correctly rounded operations in the same order, so all give the same results.
#![allow(unsafe_code)]

use std::sync::LazyLock;

/// A computation on arrays, written so that the compiler vectorises it.
pub(crate) trait Kernel {
    type Output;

    /// Must be `#[inline(always)]`, like all that it calls in its loops.
    fn run(self) -> Self::Output;
}

/// An instruction set that this processor has: only [`Instructions::available`] makes one.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Instructions(Set);

#[derive(Clone, Copy, Debug)]
enum Set {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Instructions {
    /// From the narrowest to the widest.
    pub(crate) fn available() -> Vec<Self> {
        let sets = [
            (Set::Portable, true),
            #[cfg(target_arch = "x86_64")]
            (Set::Avx2, is_x86_feature_detected!("avx2")),
            #[cfg(target_arch = "x86_64")]
            (
                Set::Avx512,
                is_x86_feature_detected!("avx512bw")
                    && is_x86_feature_detected!("avx512dq")
                    && is_x86_feature_detected!("avx512vl"),
            ),
        ];
        sets.into_iter().filter(|&(_, present)| present).map(|(set, _)| Self(set)).collect()
    }

    /// The widest, unless `ISOTROPE_KERNEL` held `portable` or `avx2` at the first call.
    pub(crate) fn current() -> Self {
        static CURRENT: LazyLock<Instructions> = LazyLock::new(|| {
            let sets = Instructions::available();
            let widest = match std::env::var("ISOTROPE_KERNEL").as_deref() {
                Ok("portable") => 0,
                Ok("avx2") => 1,
                _ => 2,
            };
            sets[widest.min(sets.len() - 1)]
        });
        *CURRENT
    }

    pub(crate) fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self.0 {
            Set::Portable => portable(kernel),
            // SAFETY: `available` detected the one feature that the function needs.
            #[cfg(target_arch = "x86_64")]
            Set::Avx2 => unsafe { avx2(kernel) },
            // SAFETY: `available` detected the three features that the function needs.
            #[cfg(target_arch = "x86_64")]
            Set::Avx512 => unsafe { avx512(kernel) },
        }
    }
}

#[inline(never)]
fn portable<K: Kernel>(kernel: K) -> K::Output {
    kernel.run()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn avx2<K: Kernel>(kernel: K) -> K::Output {
    kernel.run()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512bw,avx512dq,avx512vl")]
fn avx512<K: Kernel>(kernel: K) -> K::Output {
    kernel.run()
}
