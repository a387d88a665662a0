//! The Gram matrix of a reduced basis, from the lowest words of long numbers.
//!
//! Its entries are tiny, although the basis and the form are long. So they are computed modulo 2⁶⁴,
//! once the lengths prove that they fit.

use isotrope_matrix::{IntegerMatrix, Symmetric};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::ModPowerOf2Inverse;
use malachite::base::num::conversion::traits::WrappingFrom;
use malachite::base::num::logic::traits::SignificantBits;

/// `form` on the rows of `basis/denominator`, which must be integral; `None` unless it surely fits a
/// word. The bound is sharp if the axes have about the lengths `2^weights[j]`.
pub(super) fn gram_in_words(
    form: &Symmetric,
    basis: &IntegerMatrix,
    denominator: &Integer,
    weights: &[i64],
) -> Option<Symmetric> {
    let n = form.size();
    let longest = |matrix: &IntegerMatrix, shift: &dyn Fn(usize, usize) -> i64| {
        let nonzero = matrix.entries().iter().enumerate().filter(|(_, x)| **x != 0);
        nonzero.map(|(k, x)| x.significant_bits() as i64 + shift(k / n, k % n)).max()
    };
    let rows = longest(basis, &|_, j| weights[j])? - (denominator.significant_bits() as i64 - 1);
    let entries = longest(form.matrix(), &|i, j| -weights[i] - weights[j])?;
    // Dividing by the denominator's twos loses as many of the 64 bits.
    let twos = denominator.trailing_zeros()?;
    if (2 * rows + entries + 2 * i64::from(n.ilog2() + 1)).max(0) + 2 * twos as i64 > 62 {
        return None;
    }
    let inverse = u64::wrapping_from(&(denominator >> twos)).mod_power_of_2_inverse(64)?;
    let [form, basis] = [form.matrix(), basis].map(|matrix| matrix.map(|x| u64::wrapping_from(x)));
    let dot = |xs: &[u64], ys: &[u64]| {
        xs.iter().zip(ys).fold(0u64, |sum, (x, y)| sum.wrapping_add(x.wrapping_mul(*y)))
    };
    let images: Vec<u64> =
        basis.rows().flat_map(|x| form.rows().map(move |row| dot(row, x))).collect();
    Some(Symmetric::from_fn(n, |i, j| {
        let scaled =
            dot(&images[i * n..][..n], basis.row(j)).wrapping_mul(inverse.wrapping_mul(inverse));
        (scaled as i64 >> (2 * twos)).into()
    }))
}

#[cfg(test)]
mod tests {
    use isotrope_arith::Random;
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn words_agree_with_exact_arithmetic_or_decline(seed: u64, n in 1..9usize, bits in 0..40u64, twos in 0..20u64) {
            let random = &mut Random::new(seed);
            let form = Symmetric::from_fn(n, |_, _| random.integer(bits) | Integer::from(1));
            let rows = IntegerMatrix::from_fn(n, n, |_, _| random.integer(bits / 2) | Integer::from(1));
            let denominator = (Integer::from(random.natural(200)) | Integer::from(1)) << twos;
            let found = gram_in_words(&form, &rows.map(|x| x * &denominator), &denominator, &vec![0; n]);
            prop_assert!(found.is_some() || bits + twos > 20);
            prop_assert!(found.is_none_or(|gram| gram == form.restrict(&rows)));
        }
    }
}
