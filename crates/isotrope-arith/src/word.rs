//! Divisibility by an odd machine word, without division.

use malachite::Natural;

use isotrope_poly::words::words;

/// Returns the inverse of `odd` modulo 2⁶⁴. Each Newton step doubles the five bits first right.
#[inline]
pub(crate) const fn inverse(odd: u64) -> u64 {
    let mut inverse = odd.wrapping_mul(3) ^ 2;
    let mut bits = 5;
    while bits < 64 {
        inverse = inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse)));
        bits *= 2;
    }
    inverse
}

/// Returns the upper word of `a·b`.
#[inline]
pub(crate) fn high_product(a: u64, b: u64) -> u64 {
    ((u128::from(a) * u128::from(b)) >> 64) as u64
}

/// An odd number, prepared to divide others.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Divisor {
    pub(crate) value: u64,
    pub(crate) inverse: u64,
    largest_quotient: u64,
}

impl Divisor {
    #[inline]
    pub(crate) const fn new(odd: u64) -> Self {
        Self { value: odd, inverse: inverse(odd), largest_quotient: u64::MAX / odd }
    }

    /// Multiplying by the inverse permutes the words, and takes the multiples to their quotients.
    #[inline]
    pub(crate) const fn divides(&self, word: u64) -> bool {
        word.wrapping_mul(self.inverse) <= self.largest_quotient
    }

    /// One step of division from the low end. Folded from 0 over the k limbs of x, it leaves the
    /// r ≤ `value` with x ≡ −r·2⁶⁴ᵏ.
    #[inline]
    pub(crate) fn absorb(&self, carry: u64, limb: u64) -> u64 {
        let (difference, borrow) = limb.overflowing_sub(carry);
        high_product(difference.wrapping_mul(self.inverse), self.value) + u64::from(borrow)
    }

    pub(crate) fn divides_natural(&self, n: &Natural) -> bool {
        let limbs = words(n);
        match *limbs {
            [word] => self.divides(word),
            _ => self.divides(limbs.iter().fold(0, |carry, &limb| self.absorb(carry, limb))),
        }
    }
}

/// [`SMALL_PRIMES`] holds the odd primes below this.
pub(crate) const SMALL_PRIME_BOUND: u64 = 1 << 10;

pub(crate) static SMALL_PRIMES: [Divisor; 171] = {
    let mut primes = [Divisor::new(3); 171];
    let (mut count, mut candidate) = (1, 5);
    while candidate < SMALL_PRIME_BOUND {
        let mut index = 0;
        while index < count && !primes[index].divides(candidate) {
            index += 1;
        }
        if index == count {
            primes[count] = Divisor::new(candidate);
            count += 1;
        }
        candidate += 2;
    }
    primes
};

#[cfg(test)]
mod tests {
    use malachite::base::num::factorization::traits::Primes;
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn the_table_holds_the_odd_primes() {
        let expected = u64::primes_less_than(&SMALL_PRIME_BOUND).skip(1);
        assert!(SMALL_PRIMES.iter().map(|p| p.value).eq(expected));
    }

    proptest! {
        #[test]
        fn divisibility_matches_the_remainder(
            word: u64,
            shift in 0..64u32,
            limbs in prop::collection::vec(any::<u64>(), 0..4),
        ) {
            let odd = word >> shift | 1;
            let n = isotrope_poly::words::from_words(limbs);
            for n in [&n * Natural::from(odd), n] {
                let divides = Divisor::new(odd).divides_natural(&n);
                prop_assert_eq!(divides, n % Natural::from(odd) == 0u32);
            }
        }
    }
}
