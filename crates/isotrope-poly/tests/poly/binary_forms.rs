//! Binary forms.

use isotrope_poly::Integer;
use isotrope_poly::binary_form::{dehomogenize, homogenize, product, resultant, substitute, value};
use proptest::array::{uniform2, uniform4};
use proptest::prelude::*;

use crate::naive::{self, form, integer};

proptest! {
    #[test]
    fn a_value_is_the_sum_of_the_terms(f in form(7), [s, t] in uniform2(integer())) {
        prop_assert_eq!(value(&f, &s, &t), naive::value(&f, &s, &t));
    }

    #[test]
    fn a_product_is_that_of_the_polynomials(f in form(5), g in form(5)) {
        let expected = homogenize(dehomogenize(&f) * dehomogenize(&g), f.len() + g.len() - 2);
        prop_assert_eq!(product(&f, &g), expected);
    }

    #[test]
    fn a_substitution_moves_the_values(f in form(7), [a, b, c, d] in uniform4(integer())) {
        let moved = substitute(&f, [&[a.clone(), b.clone()], &[c.clone(), d.clone()]]);
        prop_assert_eq!(moved.len(), f.len());
        // So many values determine a form.
        for s in (0..f.len()).map(Integer::from) {
            let expected = naive::value(&f, &(&s * &a + &c), &(&s * &b + &d));
            prop_assert_eq!(naive::value(&moved, &s, &1.into()), expected);
        }
    }

    #[test]
    fn a_resultant_is_sylvesters_determinant(f in form(5), g in form(4)) {
        prop_assert_eq!(resultant(&f, &g), naive::resultant(&f, &g));
    }
}

/// Sparse forms have roots at infinity, and remainders whose degrees drop by more than one.
#[test]
fn all_sparse_resultants_are_right() {
    let with_bits = |length: usize, bits: u32, scale: u32| -> Vec<Integer> {
        (0..length).map(|k| Integer::from((bits >> k & 1) * (scale + k as u32))).collect()
    };
    for (m, n) in [(6, 5), (4, 6), (4, 4), (1, 3), (3, 1), (1, 1)] {
        for bits in 0..1 << (m + n) {
            let (f, g) = (with_bits(m, bits, 2), with_bits(n, bits >> m, 3));
            assert_eq!(resultant(&f, &g), naive::resultant(&f, &g), "{f:?} and {g:?}");
        }
    }
}

#[test]
#[should_panic = "degree is too high"]
fn homogenising_drops_no_term() {
    homogenize("x^3+1".parse().unwrap(), 2);
}
