//! The arithmetic operators, by value, by reference and with assignment.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use malachite::base::num::arithmetic::traits::NegAssign;
use malachite::base::num::logic::traits::BitIterable;

use crate::{Integer, IntegerMatrix, Matrix, Rational, RationalMatrix, Symmetric};

/// Derives the other five forms of an operator from `left op= &right`.
macro_rules! from_assignment {
    ($left:ty, $right:ty, $Op:ident::$op:ident, $Assign:ident::$assign:ident) => {
        impl $Assign<$right> for $left {
            fn $assign(&mut self, right: $right) {
                self.$assign(&right);
            }
        }
        from_assignment!($left, $right, $Op::$op, $assign);
        from_assignment!($left, &$right, $Op::$op, $assign);
    };
    ($left:ty, $right:ty, $Op:ident::$op:ident, $assign:ident) => {
        impl $Op<$right> for $left {
            type Output = $left;

            fn $op(mut self, right: $right) -> $left {
                self.$assign(right);
                self
            }
        }

        impl $Op<$right> for &$left {
            type Output = $left;

            fn $op(self, right: $right) -> $left {
                self.clone().$op(right)
            }
        }
    };
}

macro_rules! entrywise {
    ($matrix:ty, $Op:ident::$op:ident, $Assign:ident::$assign:ident) => {
        /// # Panics
        /// If the sizes differ.
        impl $Assign<&$matrix> for $matrix {
            fn $assign(&mut self, right: &$matrix) {
                let (left, right) = (self.storage_mut(), right.storage());
                assert!(
                    left.height() == right.height() && left.width() == right.width(),
                    "the sizes differ"
                );
                left.entries.iter_mut().zip(&right.entries).for_each(|(x, y)| x.$assign(y));
            }
        }
        from_assignment!($matrix, $matrix, $Op::$op, $Assign::$assign);
    };
}

macro_rules! scalar_first {
    ($matrix:ty: $($scalar:ty, $right:ty;)*) => {$(
        impl Mul<$right> for $scalar {
            type Output = $matrix;

            fn mul(self, right: $right) -> $matrix {
                right * self
            }
        }
    )*};
}

/// Sums, differences, negatives and scalar multiples.
macro_rules! linear {
    ($matrix:ty, $scalar:ty) => {
        entrywise!($matrix, Add::add, AddAssign::add_assign);
        entrywise!($matrix, Sub::sub, SubAssign::sub_assign);

        impl MulAssign<&$scalar> for $matrix {
            fn mul_assign(&mut self, scalar: &$scalar) {
                self.storage_mut().entries.iter_mut().for_each(|x| *x *= scalar);
            }
        }
        from_assignment!($matrix, $scalar, Mul::mul, MulAssign::mul_assign);
        scalar_first!($matrix: $scalar, $matrix; $scalar, &$matrix; &$scalar, $matrix; &$scalar, &$matrix;);

        impl Neg for $matrix {
            type Output = $matrix;

            fn neg(mut self) -> $matrix {
                self.storage_mut().entries.iter_mut().for_each(NegAssign::neg_assign);
                self
            }
        }

        impl Neg for &$matrix {
            type Output = $matrix;

            fn neg(self) -> $matrix {
                -self.clone()
            }
        }
    };
}

/// The other forms of the matrix product, from `&left * &right`, and what follows from them.
macro_rules! multiplicative {
    ($matrix:ty, $scalar:ty) => {
        impl Mul<&$matrix> for $matrix {
            type Output = $matrix;

            fn mul(self, right: &$matrix) -> $matrix {
                &self * right
            }
        }

        impl Mul<$matrix> for &$matrix {
            type Output = $matrix;

            fn mul(self, right: $matrix) -> $matrix {
                self * &right
            }
        }

        impl Mul for $matrix {
            type Output = $matrix;

            fn mul(self, right: $matrix) -> $matrix {
                &self * &right
            }
        }

        impl MulAssign<&$matrix> for $matrix {
            fn mul_assign(&mut self, right: &$matrix) {
                *self = &*self * right;
            }
        }

        impl MulAssign for $matrix {
            fn mul_assign(&mut self, right: $matrix) {
                *self *= &right;
            }
        }

        impl $matrix {
            /// The matrix times itself `exponent` times, by repeated squaring.
            ///
            /// # Panics
            /// If the matrix is not square.
            #[must_use]
            pub fn pow(&self, exponent: u64) -> Self {
                self.assert_square();
                exponent.bits().rev().fold(Self::identity(self.height()), |power, bit| {
                    if bit { &power * &power * self } else { &power * &power }
                })
            }

            /// The sum of the diagonal.
            ///
            /// # Panics
            /// If the matrix is not square.
            pub fn trace(&self) -> $scalar {
                self.assert_square();
                (0..self.height()).map(|i| &self[(i, i)]).sum()
            }

            /// Whether every entry is zero.
            pub fn is_zero(&self) -> bool {
                self.entries.iter().all(|x| *x == 0)
            }
        }
    };
}

/// Lets the macros treat a matrix and a [`Symmetric`] alike.
impl<T> Matrix<T> {
    fn storage(&self) -> &Self {
        self
    }

    fn storage_mut(&mut self) -> &mut Self {
        self
    }
}

linear!(IntegerMatrix, Integer);
linear!(RationalMatrix, Rational);
linear!(Symmetric, Integer);
multiplicative!(IntegerMatrix, Integer);
multiplicative!(RationalMatrix, Rational);

/// # Panics
/// If the scalar is zero.
impl DivAssign<&Rational> for RationalMatrix {
    fn div_assign(&mut self, scalar: &Rational) {
        self.entries.iter_mut().for_each(|x| *x /= scalar);
    }
}
from_assignment!(RationalMatrix, Rational, Div::div, DivAssign::div_assign);
