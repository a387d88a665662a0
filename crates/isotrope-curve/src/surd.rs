//! The numbers `a + b·r` with integers `a` and `b`, where `r² = d`.

use std::cmp::Ordering;
use std::ops::{Add, Sub};

use malachite::Integer;
use malachite::base::num::arithmetic::traits::Sign;
use malachite::base::num::basic::traits::Zero;

/// `rational + radical·r`. The caller keeps track of `d = r²`, which may be a square.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Surd {
    pub(crate) rational: Integer,
    pub(crate) radical: Integer,
}

impl Surd {
    pub(crate) fn new(rational: Integer, radical: Integer) -> Self {
        Self { rational, radical }
    }

    pub(crate) fn scaled(&self, factor: &Integer) -> Self {
        Self::new(&self.rational * factor, &self.radical * factor)
    }

    pub(crate) fn times(&self, other: &Self, d: &Integer) -> Self {
        Self::new(
            &self.rational * &other.rational + &self.radical * &other.radical * d,
            &self.rational * &other.radical + &self.radical * &other.rational,
        )
    }

    pub(crate) fn times_root(&self, d: &Integer) -> Self {
        Self::new(&self.radical * d, self.rational.clone())
    }

    pub(crate) fn norm(&self, d: &Integer) -> Integer {
        &self.rational * &self.rational - &self.radical * &self.radical * d
    }

    /// The value with `root` in the place of `r`.
    pub(crate) fn at(&self, root: &Integer) -> Integer {
        &self.rational + &self.radical * root
    }

    /// The exact sign, where `d` is positive and `r` has the sign `of_root`.
    pub(crate) fn sign(&self, d: &Integer, of_root: Ordering) -> Ordering {
        let second = product_sign(self.radical.sign(), of_root);
        sum_sign(self.rational.sign(), second, || self.norm(d).sign())
    }

    pub(crate) fn dot(xs: &[Self], ys: &[Self], d: &Integer) -> Self {
        xs.iter().zip(ys).fold(Self::default(), |sum, (x, y)| sum + x.times(y, d))
    }
}

pub(crate) fn product_sign(first: Ordering, second: Ordering) -> Ordering {
    (first as i8 * second as i8).cmp(&0)
}

/// The sign of `x + y`, from those of `x`, of `y`, and if need be of `x² − y²`.
pub(crate) fn sum_sign(x: Ordering, y: Ordering, squares: impl FnOnce() -> Ordering) -> Ordering {
    if product_sign(x, y).is_lt() { product_sign(x, squares()) } else { x.then(y) }
}

impl From<Integer> for Surd {
    fn from(rational: Integer) -> Self {
        Self::new(rational, Integer::ZERO)
    }
}

impl Add for Surd {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.rational + other.rational, self.radical + other.radical)
    }
}

impl Sub for Surd {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.rational - other.rational, self.radical - other.radical)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn signs_are_exact_where_doubles_cancel() {
        // (1 − √2)ⁿ is tiny, and its sign alternates. Its conjugate is positive.
        let two = Integer::from(2);
        let unit = Surd::new(1.into(), (-1).into());
        let mut power = unit.clone();
        for n in 1..100 {
            assert_eq!(power.sign(&two, Ordering::Greater).is_lt(), n % 2 == 1);
            assert!(power.sign(&two, Ordering::Less).is_gt());
            power = power.times(&unit, &two);
        }
        assert!(Surd::new(6.into(), 2.into()).sign(&9.into(), Ordering::Less).is_eq());
    }
}
