//! Generators, and the operations straight from their definitions.

use isotrope_poly::{Integer, IntegerPolynomial};
use malachite::base::num::arithmetic::traits::{CanonicalPrimitivePart, Pow};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::polynomial::{MulPowerOfX, Polynomial};
use proptest::prelude::*;

/// Often zero or tiny, so that degrees drop and roots coincide, and sometimes two words long.
pub(crate) fn integer() -> impl Strategy<Value = Integer> {
    prop_oneof![2 => -1..=1i128, 2 => -40..=40i128, 1 => any::<i128>()].prop_map(Integer::from)
}

pub(crate) fn form(most_degree: usize) -> impl Strategy<Value = Vec<Integer>> {
    prop::collection::vec(integer(), 1..=most_degree + 1)
}

pub(crate) fn polynomial(most_degree: usize) -> impl Strategy<Value = IntegerPolynomial> {
    form(most_degree).prop_map(IntegerPolynomial::from_coefficients_asc)
}

pub(crate) fn value(form: &[Integer], s: &Integer, t: &Integer) -> Integer {
    let degree = form.len() as u64 - 1;
    (0..).zip(form).map(|(k, c)| c * s.pow(k) * t.pow(degree - k)).sum()
}

/// Euclid's algorithm, one leading term at a time and without fractions.
pub(crate) fn gcd(mut f: IntegerPolynomial, mut g: IntegerPolynomial) -> IntegerPolynomial {
    while g.len() > 0 {
        let Some(shift) = f.len().checked_sub(g.len()) else {
            (f, g) = (g, f);
            continue;
        };
        let [a, b] = [&f, &g].map(|h| IntegerPolynomial::from(h.leading_coefficient().clone()));
        f = (f * b - (&g).mul_power_of_x(shift) * a).canonical_primitive_part();
    }
    f.canonical_primitive_part()
}

/// The determinant of Sylvester's matrix.
pub(crate) fn resultant(f: &[Integer], g: &[Integer]) -> Integer {
    let size = f.len() + g.len() - 2;
    let mut rows = Vec::new();
    for form in [f, g] {
        for shift in 0..size + 1 - form.len() {
            let mut row = vec![Integer::ZERO; shift];
            row.extend(form.iter().rev().cloned());
            row.resize(size, Integer::ZERO);
            rows.push(row);
        }
    }
    determinant(&rows, &Vec::from_iter(0..size))
}

/// The minor on these columns, expanded along its first row.
fn determinant(rows: &[Vec<Integer>], columns: &[usize]) -> Integer {
    let Some((first, lower)) = rows.split_first() else { return Integer::ONE };
    let mut sum = Integer::ZERO;
    for (k, &column) in columns.iter().enumerate().filter(|(_, column)| first[**column] != 0) {
        let term =
            &first[column] * determinant(lower, &[&columns[..k], &columns[k + 1..]].concat());
        sum += if k % 2 == 0 { term } else { -term };
    }
    sum
}
