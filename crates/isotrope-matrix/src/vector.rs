//! Integer vectors, as slices.
//!
//! ```
//! use isotrope_matrix::{Integer, vector};
//!
//! let v = [0, -4, 6].map(Integer::from);
//! assert_eq!(vector::dot(&v, &v), 52);
//! assert_eq!(vector::primitive(v.to_vec()), [0, 2, -3]);
//! ```

use malachite::base::num::arithmetic::traits::{
    AddMulAssign, DivExactAssign, DivisibleBy, GcdAssign, NegAssign, SubMulAssign,
};
use malachite::base::num::basic::traits::Zero;
use malachite::{Integer, Natural};

use crate::limbs::{bit_length, from_columns, from_double_word, is_negative, limbs};

/// A product is formed on the stack if it has at most this many limbs, and takes at most this many
/// products of limbs (benchmark `matrix/congruence`).
const STACK_LIMBS: usize = 16;
const STACK_PRODUCTS: usize = 36;

/// The scalar product, over the coordinates that both vectors have.
pub fn dot(xs: &[Integer], ys: &[Integer]) -> Integer {
    sum_of_products(xs.iter().zip(ys))
}

/// The index of the first nonzero coordinate of least absolute value, or 0. With the other axes, the
/// vector spans a lattice whose index is that coordinate.
pub fn least_nonzero(x: &[Integer]) -> usize {
    (0..x.len()).filter(|&i| x[i] != 0).min_by_key(|&i| x[i].unsigned_abs_ref()).unwrap_or(0)
}

/// `Σ x·y`, with one allocation at most while the operands are short.
pub(crate) fn sum_of_products<'a>(
    mut pairs: impl Iterator<Item = (&'a Integer, &'a Integer)>,
) -> Integer {
    let mut sum = 0i128;
    while let Some((x, y)) = pairs.next() {
        let product = match (&*limbs(x), &*limbs(y)) {
            ([], _) | (_, []) => continue,
            (&[a], &[b]) => i128::try_from(u128::from(a) * u128::from(b)).ok(),
            _ => None,
        };
        let signed = product.map(|p| if is_negative(x) == is_negative(y) { p } else { -p });
        match signed.and_then(|p| sum.checked_add(p)) {
            Some(next) => sum = next,
            None => return long_sum_of_products(sum, [(x, y)].into_iter().chain(pairs)),
        }
    }
    from_double_word(sum)
}

fn long_sum_of_products<'a>(
    start: i128,
    pairs: impl Iterator<Item = (&'a Integer, &'a Integer)>,
) -> Integer {
    // Column k holds a signed multiple of 2^(64k); carries wait until the end.
    let mut columns = [0i128; STACK_LIMBS + 1];
    (columns[0], columns[1]) = (i128::from(start as u64), start >> 64);
    let (mut used, mut long) = (2, Integer::ZERO);
    for (x, y) in pairs {
        let (mut xs, mut ys) = (limbs(x), limbs(y));
        if xs.len() > ys.len() {
            std::mem::swap(&mut xs, &mut ys);
        }
        if xs.len() + ys.len() > STACK_LIMBS || xs.len() * ys.len() > STACK_PRODUCTS {
            long.add_mul_assign(x, y);
            continue;
        }
        used = used.max(xs.len() + ys.len());
        let flip = -i128::from(is_negative(x) != is_negative(y));
        for (i, &a) in xs.iter().enumerate() {
            let mut carry = 0u128;
            for (column, &b) in columns[i..].iter_mut().zip(&*ys) {
                carry += u128::from(a) * u128::from(b);
                *column += (i128::from(carry as u64) ^ flip) - flip;
                carry >>= 64;
            }
            columns[i + ys.len()] += (carry as i128 ^ flip) - flip;
        }
    }
    let short = from_columns(columns[..=used].iter().copied());
    if long == 0 { short } else { long + short }
}

/// The gcd of the coordinates; 0 for the zero vector.
pub fn content<'a>(xs: impl IntoIterator<Item = &'a Integer>) -> Natural {
    let mut gcd = Natural::ZERO;
    for x in xs.into_iter().map(Integer::unsigned_abs_ref) {
        if !x.divisible_by(&gcd) {
            gcd.gcd_assign(x);
            if gcd == 1 {
                break;
            }
        }
    }
    gcd
}

/// The multiple with coprime coordinates whose first nonzero one is positive. Zero stays zero.
pub fn primitive(mut xs: Vec<Integer>) -> Vec<Integer> {
    make_primitive(&mut xs);
    xs
}

/// As [`primitive`], in place. Returns what it divided by.
pub(crate) fn make_primitive(xs: &mut [Integer]) -> Integer {
    let positive = xs.iter().find(|x| **x != 0).is_none_or(|x| *x > 0);
    let divisor = Integer::from_sign_and_abs(positive, content(&*xs));
    if divisor == -1 {
        xs.iter_mut().for_each(NegAssign::neg_assign);
    } else if divisor != 0 && divisor != 1 {
        xs.iter_mut().for_each(|x| x.div_exact_assign(&divisor));
    }
    divisor
}

/// The bit length of the largest coordinate.
pub fn bits(xs: &[Integer]) -> u64 {
    xs.iter().map(bit_length).max().unwrap_or(0)
}

/// Whether every coordinate is zero.
pub fn is_zero(xs: &[Integer]) -> bool {
    xs.iter().all(|x| limbs(x).is_empty())
}

/// The vector of length `n` with a 1 at index `i`.
pub fn unit(n: usize, i: usize) -> Vec<Integer> {
    (0..n).map(|j| Integer::from(i == j)).collect()
}

/// `a·xs + b·ys`, over the coordinates that both vectors have.
pub fn combine(a: &Integer, xs: &[Integer], b: &Integer, ys: &[Integer]) -> Vec<Integer> {
    xs.iter().zip(ys).map(|(x, y)| sum_of_products([(a, x), (b, y)].into_iter())).collect()
}

/// `xs −= c·ys`.
pub(crate) fn subtract_multiple(xs: &mut [Integer], c: &Integer, ys: &[Integer]) {
    if *c != 0 {
        xs.iter_mut().zip(ys).for_each(|(x, y)| x.sub_mul_assign(c, y));
    }
}

/// `x = (x·pivot − a·b) / previous`: one step of fraction-free elimination.
pub(crate) fn eliminate(
    x: &mut Integer,
    pivot: &Integer,
    a: &Integer,
    b: &Integer,
    previous: &Integer,
) {
    *x *= pivot;
    x.sub_mul_assign(a, b);
    x.div_exact_assign(previous);
}

/// Whether the squared cosine of the angle between two vectors exceeds `above/below`.
pub fn squared_cosine_exceeds(x: &[Integer], y: &[Integer], (above, below): (u8, u8)) -> bool {
    let product = dot(x, y);
    &product * &product * Integer::from(below) > dot(x, x) * dot(y, y) * Integer::from(above)
}
