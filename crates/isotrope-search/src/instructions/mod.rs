//! Running a computation with the widest vector instructions that the processor has.
//!
//! A [`Kernel`] is written once and compiled for each instruction set. Every copy performs the same
//! wrapping and correctly rounded operations in the same order, so all give the same results.

pub(crate) mod lanes;
mod registers;
#[cfg(target_arch = "x86_64")]
mod x86;

use std::sync::LazyLock;

use self::registers::Portable;
pub(crate) use self::registers::{FloatRegister, Registers, WordRegister};

/// A computation on arrays.
pub(crate) trait Kernel {
    type Output;

    /// Must be `#[inline(always)]`, like all that it calls in its loops.
    fn run<R: Registers>(self, registers: R) -> Self::Output;
}

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Instructions(Set);

/// A token in a variant proves that the processor has those instructions.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Set {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::Avx512),
}

impl Instructions {
    /// From the narrowest to the widest.
    pub(crate) fn available() -> Vec<Self> {
        let sets = [
            Some(Set::Portable),
            #[cfg(target_arch = "x86_64")]
            x86::Avx2::detect().map(Set::Avx2),
            #[cfg(target_arch = "x86_64")]
            x86::Avx512::detect().map(Set::Avx512),
        ];
        sets.into_iter().flatten().map(Self).collect()
    }

    /// The widest, unless the portable kernel or that for AVX2 is requested.
    pub(crate) fn current() -> Self {
        static CURRENT: LazyLock<Instructions> = LazyLock::new(|| {
            let sets = Instructions::available();
            let widest = match isotrope_arith::Kernel::requested() {
                Some(isotrope_arith::Kernel::Portable) => 0,
                Some(isotrope_arith::Kernel::Avx2) => 1,
                _ => 2,
            };
            sets[widest.min(sets.len() - 1)]
        });
        *CURRENT
    }

    /// For a kernel that has its own copy for each set.
    pub(crate) fn set(self) -> Set {
        self.0
    }

    pub(crate) fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self.0 {
            Set::Portable => portable(kernel),
            #[cfg(target_arch = "x86_64")]
            Set::Avx2(set) => set.run(kernel),
            #[cfg(target_arch = "x86_64")]
            Set::Avx512(set) => set.run(kernel),
        }
    }
}

/// Kept out of line like the other copies, so that its large frame is not the caller's.
#[inline(never)]
fn portable<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Portable)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::lanes::{Lanes, Singles, Words};
    use super::*;

    /// Every operation on two registers of each kind.
    #[derive(Clone, Copy)]
    struct Everything([Singles; 2], [Words; 2]);

    impl Kernel for Everything {
        type Output = ([Lanes<u32, 16>; 7], u32, [Words; 3], bool);

        fn run<R: Registers>(self, r: R) -> Self::Output {
            let ([a, b], [v, w]) = (self.0.map(|x| r.floats(&x)), self.1.map(|x| r.words(&x)));
            let floats = [a + b, a - b, a * b, a / b, a | b, a.abs(), a.nearest()];
            let bits = |x: f32| if x.is_nan() { u32::MAX } else { x.to_bits() };
            let words = [v + w, v * w, v.min(w)].map(WordRegister::lanes);
            (floats.map(|x| x.lanes().map(bits)), a.nonzero(), words, v.any_zero())
        }
    }

    fn singles() -> impl Strategy<Value = Singles> {
        let halves = |most: i32| (-most..=most).prop_map(|x| x as f32 / 2.0);
        let lane = prop_oneof![any::<u32>().prop_map(f32::from_bits), halves(5), halves(1 << 25)];
        prop::array::uniform(lane).prop_map(Lanes)
    }

    fn words() -> impl Strategy<Value = Words> {
        prop::array::uniform(prop_oneof![40 => any::<u16>(), 1 => Just(0)]).prop_map(Lanes)
    }

    proptest! {
        #[test]
        fn registers_agree_with_the_portable_ones(a in singles(), b in singles(), v in words(), w in words()) {
            let kernel = Everything([a, b], [v, w]);
            for instructions in Instructions::available() {
                prop_assert_eq!(instructions.run(kernel), portable(kernel));
            }
        }
    }
}
