//! Parametrisations of a conic that bring in no new prime.

use isotrope_control::checkpoint;
use isotrope_matrix::vector::{self, combine};
use isotrope_matrix::{IntegerMatrix, Symmetric};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivExact, DivRound, ExtendedGcd};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::comparison::traits::PartialOrdAbs;
use malachite::base::rounding_modes::RoundingMode::Nearest;

pub(crate) type Triple = [Integer; 3];

pub(crate) fn cross(x: &[Integer], y: &[Integer]) -> Triple {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| &x[i] * &y[j] - &x[j] * &y[i])
}

/// The cofactors of a 3 × 3 matrix: its determinant times the dual basis of its rows.
pub(crate) fn cofactors(rows: [&[Integer]; 3]) -> [Triple; 3] {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| cross(rows[i], rows[j]))
}

/// Two vectors that make a basis of ℤ³ with a primitive one.
pub(crate) fn complete_basis(x: &[Integer]) -> [Triple; 2] {
    let (gcd, u, v) = (&x[0]).extended_gcd(&x[1]);
    if gcd == 0 {
        return [[1, 0, 0], [0, 1, 0]].map(|row| row.map(Integer::from));
    }
    let gcd = Integer::from(gcd);
    let (_, w, z) = (&gcd).extended_gcd(&x[2]);
    let [first, second] = [0, 1].map(|i| -(&x[i]).div_exact(&gcd) * &z);
    [[-v, u, Integer::ZERO], [first, second, w]]
}

/// Rows `A`, `B` and `C` such that `s²·A + st·B + t²·C` runs through a smooth conic, given one of
/// its points. Their determinant divides four times that of `form`. The last coordinate is a reduced
/// binary form, and is not zero at `A`.
pub(crate) fn parametrize(form: &Symmetric, zero: &[Integer]) -> IntegerMatrix {
    let zero = vector::primitive(zero.to_vec());
    let [e, f] = complete_basis(&zero);
    // The chord in the direction v = s·e + t·f ends at q(v)·zero − 2q(zero, v)·v.
    let half = |x: &[Integer], y: &[Integer]| {
        combine(&form.pairing(x, y), &zero, &-(form.pairing(&zero, x) << 1u32), y)
    };
    let mixed = sum(&half(&e, &f), &Integer::ONE, &half(&f, &e));
    let entries = vector::primitive(reduced([half(&e, &e), mixed, half(&f, &f)]).concat());
    IntegerMatrix::stack(3, entries.chunks(3).map(<[_]>::to_vec))
}

/// `x + k·y`.
fn sum(x: &[Integer], k: &Integer, y: &[Integer]) -> Vec<Integer> {
    combine(&Integer::ONE, x, k, y)
}

fn reduced(mut rows: [Vec<Integer>; 3]) -> [Vec<Integer>; 3] {
    // s ↦ s + kt.
    let translate = |[a, b, c]: &mut [Vec<Integer>; 3], k: &Integer| {
        *c = sum(c, k, &sum(b, k, a));
        *b = sum(b, &(k << 1u32), a);
    };
    if rows[0][2] == 0 {
        if rows[2][2] == 0 {
            translate(&mut rows, &Integer::ONE);
        }
        rows.swap(0, 2);
    }
    loop {
        checkpoint();
        let (k, _) = (-&rows[1][2]).div_round(&rows[0][2] << 1u32, Nearest);
        translate(&mut rows, &k);
        if rows[2][2] == 0 || rows[2][2].ge_abs(&rows[0][2]) {
            return rows;
        }
        rows.swap(0, 2);
    }
}

#[cfg(test)]
mod tests {
    use malachite::base::num::arithmetic::traits::DivisibleBy;
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn a_parametrisation_brings_no_new_prime(x in [-30..30i64, -30..30, -30..30], a in -30..30i64, b in -30..30i64) {
            let square = x[2] * x[2];
            let form = Symmetric::diagonal([a * square, b * square, -a * x[0] * x[0] - b * x[1] * x[1]]);
            let determinant = form.matrix().determinant();
            prop_assume!(determinant != 0);
            let rows = parametrize(&form, &x.map(Integer::from));
            prop_assert!((determinant << 2u32).divisible_by(rows.determinant()));
            prop_assert_ne!(&rows[(0, 2)], &0);
            for s in 0..5 {
                prop_assert_eq!(form.value(&rows.combine_rows(&[s * s, s, 1].map(Integer::from))), 0);
            }
        }
    }
}
