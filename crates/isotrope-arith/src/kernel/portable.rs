//! Montgomery arithmetic in 64-bit limbs.

use malachite::Natural;
use malachite::base::num::logic::traits::{BitAccess, SignificantBits};

use super::ring::padded_bits;
use super::{Pace, Ring, Task, reduce_once};
use crate::word::inverse;
use isotrope_poly::words::{from_words, words};

/// Evaluates `$body` with `$ring` bound to the [`Montgomery`] ring that fits `$modulus`.
macro_rules! with_ring {
    ($modulus:expr, |$ring:ident| $body:expr) => {
        with_ring!($modulus, |$ring| $body, 1 2 3 4 5 6 7 8)
    };
    ($modulus:expr, |$ring:ident| $body:expr, $($length:literal)*) => {
        match padded_bits($modulus).div_ceil(64) {
            $($length => {
                let $ring = Montgomery::new($modulus, [0; $length]);
                $body
            })*
            length => {
                let $ring = Montgomery::new($modulus, vec![0; length]);
                $body
            }
        }
    };
}

pub(super) fn run<T: Task>(modulus: &Natural, task: T) -> T::Output {
    // One function holding the task for every length would take minutes to compile.
    #[inline(never)]
    fn run_apart<T: Task>(ring: &impl Ring, task: T) -> T::Output {
        task.run(ring)
    }
    with_ring!(modulus, |ring| run_apart(&ring, task))
}

/// Returns 2¹⁻ⁿ mod n, as the parent module explains.
pub(super) fn fermat_residue(n: &Natural) -> Natural {
    with_ring!(n, |ring| ring.fermat_residue())
}

/// Limbs from the lowest up, with the Montgomery product that suits their storage. `inverse` is
/// −1/n modulo 2⁶⁴.
trait Limbs: Clone + AsRef<[u64]> + AsMut<[u64]> {
    fn mul(&self, other: &Self, n: &Self, inverse: u64) -> Self;

    #[inline(always)]
    fn square(&self, n: &Self, inverse: u64) -> Self {
        self.mul(self, n, inverse)
    }
}

/// Row by row, which the compiler unrolls.
impl<const L: usize> Limbs for [u64; L] {
    fn mul(&self, other: &Self, n: &Self, inverse: u64) -> Self {
        let mul_add = |a: u64, b: u64, c: u64, d: u64| {
            let sum = u128::from(a) * u128::from(b) + u128::from(c) + u128::from(d);
            (sum as u64, (sum >> 64) as u64)
        };
        let mut sum = [0; L];
        for &limb in other {
            let (mut product_carry, mut carry) = (0, 0);
            for j in 0..L {
                (sum[j], product_carry) = mul_add(self[j], limb, sum[j], product_carry);
            }
            let quotient = sum[0].wrapping_mul(inverse);
            for j in 0..L {
                (sum[j.saturating_sub(1)], carry) = mul_add(n[j], quotient, sum[j], carry);
            }
            sum[L - 1] = product_carry + carry;
        }
        sum
    }
}

/// Column by column, which keeps the running sum in registers.
impl Limbs for Vec<u64> {
    fn mul(&self, other: &Self, n: &Self, inverse: u64) -> Self {
        reduce_columns(n, inverse, |first, last| {
            Column::default().plus_products(&self[first..=last], &other[first..=last])
        })
    }

    fn square(&self, n: &Self, inverse: u64) -> Self {
        reduce_columns(n, inverse, |first, last| {
            let (lower, rest) = self[first..=last].split_at((last + 1 - first) / 2);
            let (middle, upper) = rest.split_at(rest.len() - lower.len());
            let half = Column::default().plus_products(lower, upper);
            let whole = half.plus(half);
            middle.first().map_or(whole, |&limb| whole.plus_product(limb, limb))
        })
    }
}

/// Divides a product by R modulo `n`. `column(i, j)` is its sum xᵢyⱼ + xᵢ₊₁yⱼ₋₁ + … + xⱼyᵢ.
#[inline(always)]
fn reduce_columns(n: &[u64], inverse: u64, column: impl Fn(usize, usize) -> Column) -> Vec<u64> {
    let top = n.len() - 1;
    // Each limb of the result replaces a limb of the quotient that has had its last use.
    let mut limbs = n.to_vec();
    let mut carry = Column::default();
    for i in 0..=top {
        let sum = column(0, i).plus_products(&limbs[..i], &n[1..=i]).plus(carry);
        limbs[i] = (sum.low as u64).wrapping_mul(inverse);
        carry = sum.plus_product(limbs[i], n[0]).carry();
    }
    for i in 1..=top {
        let sum = column(i, top).plus_products(&limbs[i..], &n[i..]).plus(carry);
        limbs[i - 1] = sum.low as u64;
        carry = sum.carry();
    }
    limbs[top] = carry.low as u64;
    limbs
}

/// A sum of three limbs.
#[derive(Clone, Copy, Default)]
struct Column {
    low: u128,
    high: u64,
}

impl Column {
    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        let (low, overflow) = self.low.overflowing_add(other.low);
        Self { low, high: self.high + other.high + u64::from(overflow) }
    }

    #[inline(always)]
    fn plus_product(self, a: u64, b: u64) -> Self {
        self.plus(Self { low: u128::from(a) * u128::from(b), high: 0 })
    }

    /// Adds the products of `rising`, read forwards, with `falling`, read backwards.
    #[inline(always)]
    fn plus_products(self, rising: &[u64], falling: &[u64]) -> Self {
        rising.iter().zip(falling.iter().rev()).fold(self, |sum, (&a, &b)| sum.plus_product(a, b))
    }

    #[inline(always)]
    fn carry(self) -> Self {
        Self { low: self.low >> 64 | u128::from(self.high) << 64, high: 0 }
    }
}

struct Montgomery<'a, S> {
    modulus: &'a Natural,
    zero: S,
    n: S,
    inverse: u64,
}

impl<'a, S: Limbs> Montgomery<'a, S> {
    fn new(modulus: &'a Natural, zero: S) -> Self {
        let n = filled(&zero, &words(modulus));
        Self { modulus, inverse: inverse(n.as_ref()[0]).wrapping_neg(), zero, n }
    }

    fn radix_bits(&self) -> u64 {
        64 * self.n.as_ref().len() as u64
    }

    fn fermat_residue(&self) -> Natural {
        let complement = self.modulus + Natural::from(self.radix_bits() - 2);
        let mut x = self.zero.clone();
        x.as_mut()[self.n.as_ref().len() - 1] = 1 << 63;
        let mut pace = Pace::new(self.modulus);
        for bit in (0..complement.significant_bits()).rev() {
            pace.step();
            x = self.square(&x);
            let shift = u64::from(!complement.get_bit(bit));
            let mut carry = 0;
            for limb in x.as_mut() {
                (*limb, carry) = (*limb << shift | carry, *limb >> 63 & shift);
            }
        }
        reduce_once(from_words(x.as_ref().to_vec()), self.modulus)
    }
}

fn filled<S: Limbs>(zero: &S, limbs: &[u64]) -> S {
    let mut x = zero.clone();
    x.as_mut()[..limbs.len()].copy_from_slice(limbs);
    x
}

impl<S: Limbs> Ring for Montgomery<'_, S> {
    type Element = S;

    fn modulus(&self) -> &Natural {
        self.modulus
    }

    fn load(&self, value: impl Fn(usize) -> Natural) -> S {
        filled(&self.zero, &words(&((value(0) << self.radix_bits()) % self.modulus)))
    }

    fn read(&self, x: &S, _lane: usize) -> Natural {
        let plain = self.mul(x, &filled(&self.zero, &[1]));
        reduce_once(from_words(plain.as_ref().to_vec()), self.modulus)
    }

    #[inline(always)]
    fn add(&self, x: &S, y: &S) -> S {
        let (mut sum, mut carry) = (x.clone(), 0);
        for (limb, &y) in sum.as_mut().iter_mut().zip(y.as_ref()) {
            carry = (carry >> 64) + u128::from(*limb) + u128::from(y);
            *limb = carry as u64;
        }
        sum
    }

    #[inline(always)]
    fn sub(&self, x: &S, y: &S) -> S {
        let (mut sum, mut carry) = (x.clone(), 0);
        for ((limb, &y), &n) in sum.as_mut().iter_mut().zip(y.as_ref()).zip(self.n.as_ref()) {
            carry = (carry >> 64) + i128::from(*limb) + 2 * i128::from(n) - i128::from(y);
            *limb = carry as u64;
        }
        sum
    }

    #[inline(always)]
    fn mul(&self, x: &S, y: &S) -> S {
        x.mul(y, &self.n, self.inverse)
    }

    #[inline(always)]
    fn square(&self, x: &S) -> S {
        x.square(&self.n, self.inverse)
    }
}
