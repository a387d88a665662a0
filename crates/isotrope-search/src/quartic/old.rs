//! Where a binary quartic may be a square, by a bit sieve modulo small numbers.

use isotrope_control::checkpoint;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{CoprimeWith, Mod};
use malachite::base::num::conversion::traits::WrappingFrom;

/// Each lets about half the candidates through. A period of at most 64 keeps a pattern in one
/// double word.
const MODULI: [u64; 18] = [61, 59, 53, 47, 43, 41, 37, 31, 29, 23, 19, 17, 13, 11, 49, 25, 27, 64];

/// The coprime `(s, t)` with `−height ≤ s < height` and `0 ≤ t < height` at which
/// `Σ quartic[k]·s^(4−k)·t^k` is a square modulo every modulus. `height` is a multiple of 32.
pub fn likely_squares(quartic: &[Integer; 5], height: u64) -> impl Iterator<Item = [i64; 2]> {
    let tables = MODULI.map(|modulus| patterns(quartic, modulus, height));
    let blocks = (0..height).flat_map(move |t| (0..height / 32).map(move |block| (t, 64 * block)));
    let survivors = move |(t, start): (u64, u64)| {
        if start == 0 {
            checkpoint();
        }
        let mut passing = MODULI
            .iter()
            .zip(&tables)
            .map(|(m, table)| (table[(t % m) as usize] >> (start % m)) as u64);
        let mut bits = passing
            .try_fold(u64::MAX, |bits, more| Some(bits & more).filter(|&bits| bits != 0))
            .unwrap_or(0);
        std::iter::from_fn(move || {
            let lane = Some(bits.trailing_zeros()).filter(|_| bits != 0)?;
            bits &= bits - 1;
            Some([(start + u64::from(lane)) as i64 - height as i64, t as i64])
        })
    };
    blocks.flat_map(survivors).filter(|[s, t]| s.unsigned_abs().coprime_with(t.unsigned_abs()))
}

/// For each residue of `t`, bit `k` tells whether the value at `s = k − height` is a square.
fn patterns(quartic: &[Integer; 5], modulus: u64, height: u64) -> Vec<u128> {
    let coefficients =
        quartic.each_ref().map(|c| u64::wrapping_from(&c.mod_op(Integer::from(modulus))));
    let squares = (0..modulus).fold(0u64, |set, x| set | 1 << (x * x % modulus));
    let value = |s: u64, t: u64| {
        (0..5).map(|k| coefficients[k] * s.pow(4 - k as u32) * t.pow(k as u32)).sum::<u64>()
            % modulus
    };
    let pattern = |t| {
        let bit = |k: u64| {
            u128::from(squares >> value((k + modulus - height % modulus) % modulus, t) & 1) << k
        };
        let period: u128 = (0..modulus).map(bit).sum();
        (0..128).step_by(modulus as usize).fold(0, |all, shift| all | period << shift)
    };
    (0..modulus).map(pattern).collect()
}

#[cfg(test)]
mod tests {
    use isotrope_arith::Random;
    use malachite::base::num::arithmetic::traits::Pow;
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn a_planted_square_survives_and_little_else(seed: u64, s in -96..96i64) {
            let random = &mut Random::new(seed);
            let mut quartic = [(); 5].map(|()| random.integer(70));
            let value = quartic.iter().fold(Integer::from(0), |sum, c| sum * Integer::from(s) + c);
            quartic[4] += Integer::from(random.word() as u128 * 12345).pow(2) - value;
            let survivors: Vec<_> = likely_squares(&quartic, 96).collect();
            prop_assert!(survivors.contains(&[s, 1]) && survivors.len() < 100);
        }
    }
}
