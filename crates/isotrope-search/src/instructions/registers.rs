//! The operations of the innermost loops, and their portable form.
//!
//! The compiler vectorises short loops over [`Lanes`] well, but not values that live across a long
//! loop. Those are held in these types, which are real vector registers where there are any.

use std::ops::{Add, BitOr, Div, Mul, Sub};

use super::lanes::{Lanes, Singles, Words};

/// Loads lanes into registers. Having a value proves that the processor has the instructions.
pub(crate) trait Registers: Copy {
    type Floats: FloatRegister;
    type Words: WordRegister;

    fn floats(self, lanes: &Singles) -> Self::Floats;

    fn words(self, lanes: &Words) -> Self::Words;

    #[inline(always)]
    fn float(self, x: f32) -> Self::Floats {
        self.floats(&Lanes::all(x))
    }

    /// `x` modulo 2¹⁶ in every lane.
    #[inline(always)]
    fn word(self, x: i64) -> Self::Words {
        self.words(&Lanes::all(x as u16))
    }
}

/// `|` acts on the bits.
pub(crate) trait FloatRegister:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + BitOr<Output = Self>
{
    fn lanes(self) -> Singles;

    fn abs(self) -> Self;

    /// The nearest integer, and the even one in a tie.
    fn nearest(self) -> Self;

    /// A bit for each lane that is not zero.
    fn nonzero(self) -> u32;
}

/// The arithmetic wraps.
pub(crate) trait WordRegister: Copy + Add<Output = Self> + Mul<Output = Self> {
    fn min(self, other: Self) -> Self;

    fn any_zero(self) -> bool;

    fn lanes(self) -> Words;
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Portable;

impl Registers for Portable {
    type Floats = Singles;
    type Words = Words;

    #[inline(always)]
    fn floats(self, lanes: &Singles) -> Singles {
        *lanes
    }

    #[inline(always)]
    fn words(self, lanes: &Words) -> Words {
        *lanes
    }
}

impl FloatRegister for Singles {
    #[inline(always)]
    fn lanes(self) -> Singles {
        self
    }

    #[inline(always)]
    fn abs(self) -> Self {
        self.map(f32::abs)
    }

    /// `round_ties_even` would be a call for each lane where there is no such instruction.
    #[inline(always)]
    fn nearest(self) -> Self {
        /// 2²³, from which on every `f32` is an integer.
        const WHOLE: f32 = 8_388_608.0;
        self.map(|x| {
            let shift = if x.abs() < WHOLE { WHOLE } else { 0.0 };
            ((x.abs() + shift) - shift).copysign(x)
        })
    }

    #[inline(always)]
    fn nonzero(self) -> u32 {
        self.0.iter().rfold(0, |mask, &x| mask << 1 | u32::from(x != 0.0))
    }
}

impl WordRegister for Words {
    #[inline(always)]
    fn min(self, other: Self) -> Self {
        self.zip(other, u16::min)
    }

    #[inline(always)]
    fn any_zero(self) -> bool {
        self.any(|x| x == 0)
    }

    #[inline(always)]
    fn lanes(self) -> Words {
        self
    }
}
