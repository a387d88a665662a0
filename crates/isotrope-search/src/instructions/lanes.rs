//! Arrays that hold one number for each of several lattices, and act like vector registers.

use std::ops::{Add, BitOr, Div, Mul, Sub};

/// The lattices in a block, which are built and reduced together: one 512-bit register of `f32`.
pub(crate) const BLOCK: usize = 16;

/// The lattices in a group, which are swept together: one 512-bit register of `u16`.
pub(crate) const GROUP: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(32))]
pub(crate) struct Lanes<T, const N: usize>(pub(crate) [T; N]);

pub(crate) type Singles = Lanes<f32, BLOCK>;
pub(crate) type Doubles = Lanes<f64, BLOCK>;
pub(crate) type Words = Lanes<u16, GROUP>;

impl<T: Copy + Default, const N: usize> Lanes<T, N> {
    #[inline(always)]
    pub(crate) fn all(x: T) -> Self {
        Self([x; N])
    }

    #[inline(always)]
    pub(crate) fn from_fn(lane: impl Fn(usize) -> T) -> Self {
        let mut lanes = [T::default(); N];
        let mut l = 0;
        while l < N {
            lanes[l] = lane(l);
            l += 1;
        }
        Self(lanes)
    }

    #[inline(always)]
    pub(crate) fn map<U: Copy + Default>(self, f: impl Fn(T) -> U) -> Lanes<U, N> {
        Lanes::from_fn(|l| f(self.0[l]))
    }

    #[inline(always)]
    pub(crate) fn zip(self, other: Self, f: impl Fn(T, T) -> T) -> Self {
        Self::from_fn(|l| f(self.0[l], other.0[l]))
    }

    #[inline(always)]
    pub(crate) fn any(self, test: impl Fn(T) -> bool) -> bool {
        self.0.iter().fold(false, |any, &x| any | test(x))
    }

    /// The lanes of `self` where `key` is zero, and those of `other` elsewhere.
    #[inline(always)]
    pub(crate) fn where_zero(self, key: Self, other: Self) -> Self
    where
        T: PartialEq,
    {
        Self::from_fn(|l| {
            let (chosen, other) = (self.0[l], other.0[l]);
            if key.0[l] == T::default() { chosen } else { other }
        })
    }

    /// The pair, exchanged in the lanes where `key` is zero.
    #[inline(always)]
    pub(crate) fn exchanged_where_zero(key: Self, a: Self, b: Self) -> (Self, Self)
    where
        T: PartialEq,
    {
        (b.where_zero(key, a), a.where_zero(key, b))
    }
}

macro_rules! operator {
    ($Trait:ident, $method:ident, $Type:ty, $lane:expr) => {
        impl<const N: usize> $Trait for Lanes<$Type, N> {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                self.zip(other, $lane)
            }
        }
    };
}

operator!(Add, add, f32, f32::add);
operator!(Sub, sub, f32, f32::sub);
operator!(Mul, mul, f32, f32::mul);
operator!(Div, div, f32, f32::div);
operator!(Add, add, f64, f64::add);
operator!(Sub, sub, f64, f64::sub);
operator!(Mul, mul, f64, f64::mul);
operator!(Div, div, f64, f64::div);
operator!(BitOr, bitor, f32, |a, b| f32::from_bits(a.to_bits() | b.to_bits()));
operator!(Add, add, u16, u16::wrapping_add);
operator!(Mul, mul, u16, u16::wrapping_mul);

/// 1.5·2²³. Adding it to a number below 2²² rounds to an integer, and leaves that in the low bits.
const SINGLE_SHIFT: f32 = 12_582_912.0;

/// 1.5·2⁵², likewise for numbers below 2⁵¹.
const DOUBLE_SHIFT: f64 = 6_755_399_441_055_744.0;

impl Singles {
    /// Integers below 2²², modulo 2¹⁶.
    #[inline(always)]
    pub(crate) fn wrapped(self) -> Lanes<u16, BLOCK> {
        self.map(|x| (x + SINGLE_SHIFT).to_bits() as u16)
    }
}

impl Doubles {
    /// The nearest integer, below 2⁵¹.
    #[inline(always)]
    pub(crate) fn rounded(self) -> Self {
        self.map(|x| (x + DOUBLE_SHIFT) - DOUBLE_SHIFT)
    }

    /// Integers below 2⁵¹, modulo 2⁸.
    #[inline(always)]
    pub(crate) fn wrapped(self) -> Lanes<u8, BLOCK> {
        self.map(|x| (x + DOUBLE_SHIFT).to_bits() as u8)
    }
}

/// A reduction of integers below 2⁵¹ that is exact: only the choice of the quotient is rounded.
#[derive(Clone, Copy)]
pub(crate) struct Modulus {
    value: Doubles,
    reciprocal: Doubles,
}

impl Modulus {
    #[inline(always)]
    pub(crate) fn new(value: Doubles) -> Self {
        Self { value, reciprocal: Doubles::all(1.0) / value }
    }

    #[inline(always)]
    pub(crate) fn value(&self) -> Doubles {
        self.value
    }

    /// A residue of about the least absolute value, and 0 for a multiple.
    #[inline(always)]
    pub(crate) fn reduce(&self, x: Doubles) -> Doubles {
        x - self.value * self.quotient(x)
    }

    /// About the nearest quotient, and the exact one for a multiple below 2⁴⁹.
    #[inline(always)]
    pub(crate) fn quotient(&self, x: Doubles) -> Doubles {
        (x * self.reciprocal).rounded()
    }
}
