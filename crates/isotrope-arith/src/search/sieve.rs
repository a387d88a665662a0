//! Tells whether a small prime divides Σ cₖmₖ, without forming the sum.
//!
//! Primes are grouped so that their product Q fits a word, and each coefficient is reduced modulo
//! Q once. A draw then costs K + 2 multiplications for a group and one for each of its primes.
//! All residues are off by a power of 2 and a sign, which divisibility ignores.

use malachite::Integer;

use crate::word::{Divisor, high_product};
use isotrope_poly::words::{from_signed_words, words};

struct Group<const K: usize> {
    product: Divisor,
    weights: [i64; K],
    /// Where its primes end in the sieve's list.
    end: usize,
}

impl<const K: usize> Group<K> {
    /// Keeps a weighted sum below 2¹²⁷, and its reduction below 2⁶³, for any multipliers.
    const LARGEST_PRODUCT: u64 = i64::MAX as u64 / (K as u64 + 2);

    fn new(coefficients: &Coefficients<K>, product: u64, end: usize) -> Self {
        let product = Divisor::new(product);
        let mut residues = [0; K];
        for limbs in &coefficients.limbs {
            for k in 0..K {
                residues[k] = product.absorb(residues[k], limbs[k]);
            }
        }
        let weights = std::array::from_fn(|k| coefficients.signs[k] * residues[k] as i64);
        Self { product, weights, end }
    }

    fn residue(&self, multipliers: &[i64; K]) -> u64 {
        let sum: i128 = (0..K).map(|k| self.weights[k] as i128 * multipliers[k] as i128).sum();
        let quotient = (sum as u64).wrapping_mul(self.product.inverse);
        ((sum >> 64) as i64 - high_product(quotient, self.product.value) as i64).unsigned_abs()
    }
}

/// Odd primes, prepared for one set of coefficients.
pub(super) struct Sieve<const K: usize> {
    primes: Vec<Divisor>,
    groups: Vec<Group<K>>,
}

impl<const K: usize> Sieve<K> {
    pub(super) fn new(coefficients: &Coefficients<K>, primes: Vec<Divisor>) -> Self {
        let mut groups = Vec::with_capacity(primes.len() / 2);
        let mut product = 1u64;
        for (index, prime) in primes.iter().enumerate() {
            product *= prime.value;
            let next = primes.get(index + 1).and_then(|next| product.checked_mul(next.value));
            if next.is_none_or(|longer| longer > Group::<K>::LARGEST_PRODUCT) {
                groups.push(Group::new(coefficients, product, index + 1));
                product = 1;
            }
        }
        Self { primes, groups }
    }

    /// Whether none of the primes divides the value.
    pub(super) fn spares(&self, multipliers: &[i64; K]) -> bool {
        let mut start = 0;
        self.groups.iter().all(|group| {
            let residue = group.residue(multipliers);
            let primes = &self.primes[std::mem::replace(&mut start, group.end)..group.end];
            !primes.iter().any(|prime| prime.divides(residue))
        })
    }
}

/// The coefficients' signs, and their limbs side by side, padded to one length.
pub(super) struct Coefficients<const K: usize> {
    signs: [i64; K],
    limbs: Vec<[u64; K]>,
}

impl<const K: usize> Coefficients<K> {
    pub(super) fn new(coefficients: &[Integer; K]) -> Self {
        let limbs = coefficients.each_ref().map(|c| words(c.unsigned_abs_ref()));
        let length = limbs.iter().map(|limbs| limbs.len()).max().unwrap_or(0).max(1);
        Self {
            signs: coefficients.each_ref().map(|c| if *c < 0 { -1 } else { 1 }),
            limbs: (0..length)
                .map(|i| limbs.each_ref().map(|c| c.get(i).copied().unwrap_or(0)))
                .collect(),
        }
    }

    /// Returns Σ cₖmₖ.
    pub(super) fn value(&self, multipliers: &[i64; K]) -> Integer {
        let factors: [i128; K] =
            std::array::from_fn(|k| i128::from(self.signs[k]) * i128::from(multipliers[k]));
        let mut value = Vec::with_capacity(self.limbs.len() + 2);
        let mut carry = 0i128;
        for limbs in &self.limbs {
            // The halves are summed apart, since K whole products could overflow.
            let (mut low, mut high) = (carry, 0);
            for k in 0..K {
                let product = factors[k] * i128::from(limbs[k]);
                low += i128::from(product as u64);
                high += product >> 64;
            }
            value.push(low as u64);
            carry = high + (low >> 64);
        }
        value.extend([carry as u64, (carry >> 64) as u64]);
        from_signed_words(value)
    }

    /// Whether Σ cₖmₖ = 0, which its lowest limb nearly always refutes.
    pub(super) fn vanish_at(&self, multipliers: &[i64; K]) -> bool {
        let term = |k: usize| {
            (self.limbs[0][k] as i64).wrapping_mul(self.signs[k]).wrapping_mul(multipliers[k])
        };
        (0..K).map(term).fold(0, i64::wrapping_add) == 0 && self.value(multipliers) == 0
    }
}
