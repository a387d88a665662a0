//! Square roots, and the roots of `at² + bt + c`, given as `[c, b, a]`.
//!
//! This serves the other isotrope crates, and is no part of the public interface.

use malachite::Integer;
use malachite::base::num::arithmetic::traits::{CheckedSqrt, DivRem, Square};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::factorization::traits::IsSquare;

/// The square root that is not negative, if `n` is a square.
pub fn square_root(n: &Integer) -> Option<Integer> {
    if *n < 0 { None } else { n.checked_sqrt() }
}

/// Whether `n` is a square. Zero is one.
pub fn is_square(n: &Integer) -> bool {
    *n >= 0 && n.unsigned_abs_ref().is_square()
}

/// `b² − 4ac`.
pub fn discriminant(f: &[Integer]) -> Integer {
    (&f[1]).square() - ((&f[0] * &f[2]) << 2u32)
}

/// A zero `(s, t)` for each linear factor of the nonzero form `as² + bst + ct²`, if the factors are
/// rational. The zeros need not be primitive, and are proportional if the form is a square.
pub fn zeros(f: &[Integer]) -> Option<[[Integer; 2]; 2]> {
    let [c, b, a] = f else { panic!("the form is not quadratic") };
    if *a == 0 {
        return Some([[Integer::ONE, Integer::ZERO], [-c, b.clone()]]);
    }
    let root = square_root(&discriminant(f))?;
    Some([&root - b, -root - b].map(|s| [s, a << 1u32]))
}

/// The different integer roots. A constant counts as having none.
pub fn integer_roots(f: &[Integer; 3]) -> Vec<Integer> {
    let [c, b, a] = f;
    if *a != 0 {
        return roots_of_completed_square(&(a << 1u32), b, &discriminant(f));
    }
    if *b == 0 {
        return Vec::new();
    }
    exact_quotient(-c, b).into_iter().collect()
}

/// The integers `t` with `(slope·t + shift)² = square`, for a nonzero slope.
pub fn roots_of_completed_square(
    slope: &Integer,
    shift: &Integer,
    square: &Integer,
) -> Vec<Integer> {
    let Some(root) = square_root(square) else { return Vec::new() };
    let mut numerators = vec![&root - shift, -root - shift];
    numerators.dedup();
    numerators.into_iter().filter_map(|numerator| exact_quotient(numerator, slope)).collect()
}

fn exact_quotient(numerator: Integer, denominator: &Integer) -> Option<Integer> {
    let (quotient, remainder) = numerator.div_rem(denominator);
    if remainder == 0 { Some(quotient) } else { None }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::binary_form::{product, value};

    #[test]
    fn roots_and_zeros_agree_with_trial() {
        for k in (0..13 * 13 * 13).filter(|&k| k != 6 * (169 + 13 + 1)) {
            let f = [k % 13, k / 13 % 13, k / 169].map(|digit| Integer::from(digit - 6));
            let is_zero = |s: i32, t: i32| value(&f, &s.into(), &t.into()) == 0;
            let mut roots = integer_roots(&f);
            roots.sort();
            assert_eq!(roots, Vec::from_iter((-6..=6).filter(|&s| is_zero(s, 1))), "{f:?}");

            let splits = f[2] == 0 || (1..=6).any(|t| (-6..=6).any(|s| is_zero(s, t)));
            assert_eq!(is_square(&discriminant(&f)), splits, "{f:?}");
            assert_eq!(zeros(&f).is_some(), splits, "{f:?}");
            if let Some(zeros) = zeros(&f) {
                let [first, second] = zeros.map(|[s, t]| [-s, t]);
                let g = product(&first, &second);
                assert!(g.iter().any(|c| *c != 0), "{f:?}");
                assert!((0..9).all(|k| &f[k / 3] * &g[k % 3] == &f[k % 3] * &g[k / 3]), "{f:?}");
            }
        }
    }
}
