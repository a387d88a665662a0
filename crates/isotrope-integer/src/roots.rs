//! Integer roots in one unknown.

use isotrope_matrix::Symmetric;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{CheckedSqrt, DivRem, Square};

pub(crate) fn square_root(x: &Integer) -> Option<Integer> {
    if *x < 0 {
        return None;
    }
    x.checked_sqrt()
}

/// The integers `x` with `(ax + b)² = square`, for a nonzero `a`.
pub(crate) fn of_completed_square(a: &Integer, b: &Integer, square: &Integer) -> Vec<Integer> {
    let Some(root) = square_root(square) else { return Vec::new() };
    let mut numerators = vec![&root - b, -root - b];
    numerators.dedup();
    numerators.into_iter().filter_map(|numerator| exact_quotient(numerator, a)).collect()
}

/// The different integer roots of a polynomial, given from the constant term up. A constant counts as
/// having none.
pub(crate) fn of_quadratic([c, b, a]: &[Integer; 3]) -> Vec<Integer> {
    if *a != 0 {
        return of_completed_square(&(a << 1u32), b, &(b.square() - ((a * c) << 2u32)));
    }
    if *b == 0 {
        return Vec::new();
    }
    exact_quotient(-c, b).into_iter().collect()
}

/// The integers `x` with `XᵀHX = 0` at `X = (x, 1)`, for a nonzero `H` with an even diagonal.
pub(crate) fn of_hessian(h: &Symmetric) -> Vec<Integer> {
    of_quadratic(&[&h[(1, 1)] >> 1u32, h[(0, 1)].clone(), &h[(0, 0)] >> 1u32])
}

fn exact_quotient(numerator: Integer, denominator: &Integer) -> Option<Integer> {
    let (quotient, remainder) = numerator.div_rem(denominator);
    (remainder == 0).then_some(quotient)
}
