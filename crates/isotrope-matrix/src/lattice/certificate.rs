//! A proof in `f64`, with bounds on its errors, that a basis is LLL-reduced.
//!
//! Exact Gram–Schmidt works on minors, which are `n` times as long as the entries. Instead take any
//! unit lower triangular `X`, and let `cⱼ = Σ Xⱼₖbₖ`, which is `bⱼ*` plus a vector `eⱼ` in the span of
//! the earlier rows. Let `Nⱼ` be the computed length of `cⱼ`.
//!
//! 1. The computed `cⱼ/Nⱼ` is off by at most `ρ = γ·Σ |Xⱼₖ||bₖ| / Nⱼ`, where `γ` is twice the usual
//!    bound for sums of this many rounded products. So up to `j`, the true Gram matrix of the `cₖ/Nₖ`
//!    differs from the identity by at most `ε` in each entry: the computed difference plus `5ρ`.
//! 2. If `nε` is small, then `|eⱼ|/Nⱼ ≤ θ = ε·√(2n)`, and `|bⱼ*|²/Nⱼ²` is within `2ε` of 1.
//! 3. Hence `μᵢⱼ` is within `5θ·|bᵢ|/Nⱼ` of the computed `⟨bᵢ, cⱼ⟩/Nⱼ²`.
//!
//! Each constant has a margin that covers the rounding of the bounds themselves.

use isotrope_control::checkpoint;

use super::integral::DELTA_PERCENT;
use super::window::{dot, orthonormalize, subtract};
use crate::limbs::scaled_float;
use crate::{IntegerMatrix, Matrix, vector};

/// Rows whose lengths differ by more bits than this leave too few for the coefficients between them.
const SPREAD_BITS: u64 = 24;

/// What step 2 calls small: terms of the second order are then a thousandth of the first.
const SMALL: f64 = 1.0 / 1024.0;

/// The first `width` columns, scaled to entries below 1, if the rows are of about one length.
pub(super) fn float_basis(rows: &IntegerMatrix, width: usize) -> Option<Matrix<f64>> {
    let lengths = rows.rows().map(|row| vector::bits(&row[..width]));
    let (least, most) = (lengths.clone().min()?, lengths.max()?);
    let entry = |i, j| scaled_float(&rows[(i, j)], -(most as i64));
    if most - least <= SPREAD_BITS {
        Some(Matrix::from_fn(rows.height(), width, entry))
    } else {
        None
    }
}

/// True only if the rows that [`float_basis`] rounded are independent and reduced. Near a tie in any
/// of the conditions it is false.
pub(super) fn is_proved_reduced(basis: &Matrix<f64>) -> bool {
    let (n, width) = (basis.height(), basis.width());
    let gamma = (n + width + 16) as f64 * f64::EPSILON;
    let lengths: Vec<f64> = basis.rows().map(|row| dot(row, row).sqrt()).collect();
    let mut directions = Matrix::<f64>::zeros(n, width);
    // The last row's length, and a lower bound on the coefficient of the next row along it.
    let (mut epsilon, mut previous) = (0.0, None::<(f64, f64)>);
    for (j, weights) in orthogonalizer(basis).rows().enumerate() {
        checkpoint();
        let c = directions.row_mut(j);
        weights[..=j].iter().zip(basis.rows()).for_each(|(&x, row)| subtract(c, -x, row));
        let length = dot(c, c).sqrt();
        c.iter_mut().for_each(|x| *x /= length);
        let total: f64 = weights.iter().zip(&lengths).map(|(x, length)| x.abs() * length).sum();
        let direction = directions.row(j);
        let departure = |k: usize| dot(directions.row(k), direction) - f64::from(u8::from(k == j));
        let departure = (0..=j).map(departure).fold(0.0, larger_magnitude);
        epsilon = larger_magnitude(epsilon, departure + 5.0 * gamma * total / length);

        let error = 5.0 * epsilon * (2.0 * n as f64).sqrt() / length;
        let coefficient = |i: usize| (dot(basis.row(i), direction) / length).abs();
        let is_size_reduced = |i: usize| coefficient(i) + error * lengths[i] <= 0.5 - epsilon;
        let meets_lovasz = |(before, mu): (f64, f64)| {
            let ratio = length / before;
            ratio * ratio * (1.0 - 5.0 * epsilon) + mu * mu
                >= f64::from(DELTA_PERCENT) / 100.0 + epsilon
        };
        let is_orthogonal = n as f64 * epsilon <= SMALL;
        if !(is_orthogonal && previous.is_none_or(meets_lovasz) && (j + 1..n).all(is_size_reduced))
        {
            return false;
        }
        previous =
            lengths.get(j + 1).map(|next| (length, (coefficient(j + 1) - error * next).max(0.0)));
    }
    true
}

/// Unlike `f64::max`, it keeps a NaN, which then fails every comparison.
fn larger_magnitude(a: f64, b: f64) -> f64 {
    std::cmp::max_by(a.abs(), b.abs(), f64::total_cmp)
}

/// `X`: about the inverse of the matrix of the `μᵢⱼ`. The proof does not depend on its accuracy.
fn orthogonalizer(basis: &Matrix<f64>) -> Matrix<f64> {
    let n = basis.height();
    let (mut factor, mut inverse) = (Matrix::zeros(n, n), Matrix::identity(n));
    orthonormalize(&mut basis.clone(), &mut factor, |_| basis.width());
    for i in 1..n {
        checkpoint();
        for j in 0..i {
            let (row, earlier) = inverse.row_pair(i, j);
            subtract(&mut row[..=j], factor[(i, j)] / factor[(j, j)], earlier);
        }
    }
    inverse
}

#[cfg(test)]
mod tests {
    use isotrope_arith::Random;
    use proptest::prelude::*;

    use super::*;
    use crate::{Integer, Symmetric};

    fn is_proved(rows: &IntegerMatrix) -> bool {
        float_basis(rows, rows.width()).is_some_and(|basis| is_proved_reduced(&basis))
    }

    fn is_reduced(rows: &IntegerMatrix) -> bool {
        let reduction = Symmetric::diagonal(vec![1; rows.width()]).restrict(rows).lll();
        reduction.zero().is_none()
            && *reduction.transformation() == IntegerMatrix::identity(rows.height())
    }

    #[test]
    fn reduced_bases_are_proved_and_dependent_rows_are_not() {
        let random = &mut Random::new(0);
        let rows = IntegerMatrix::from_fn(20, 20, |_, _| random.integer(30)).lll().basis;
        assert!(is_proved(&rows));
        assert!(
            !is_proved(&rows.select_rows([0, 1, 1])) && !is_proved(&IntegerMatrix::zeros(2, 2))
        );
    }

    proptest! {
        /// A triangular basis, turned by a reflection, is a hair's breadth from one condition.
        #[test]
        fn nothing_false_is_proved(seed: u64, n in 2..7usize, hair in 0..100u64, on_lovasz: bool) {
            let random = &mut Random::new(seed);
            let mut rows = IntegerMatrix::from_fn(n, n, |i, j| match j.cmp(&i) {
                std::cmp::Ordering::Less => random.integer(97),
                side => Integer::from(side.is_eq()) * (Integer::from(10) << 100u32),
            });
            let k = 1 + random.below(n - 1);
            if on_lovasz {
                // 0.99 = 0.3² + 0.9, and √0.9 = 3/√10.
                let square = Integer::from(90) << 200u32;
                rows[(k, k)] = malachite::base::num::arithmetic::traits::FloorSqrt::floor_sqrt(square);
                rows[(k, k - 1)] = (Integer::from(3) << 100u32) + random.integer(hair);
            } else {
                rows[(k, random.below(k))] = (Integer::from(5) << 100u32) + random.integer(hair);
            }
            let v = IntegerMatrix::from_fn(1, n, |_, _| random.integer(20));
            let norm = vector::dot(v.row(0), v.row(0));
            rows *= IntegerMatrix::identity(n) * norm - v.transposed() * v * Integer::from(2);
            prop_assert!(!is_proved(&rows) || is_reduced(&rows));
            prop_assert!(hair < 90 || is_proved(&rows) == is_reduced(&rows));
        }
    }
}
