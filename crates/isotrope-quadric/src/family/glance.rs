//! The tests at ℝ and at 2, from the highest and the lowest word of each coefficient.
//!
//! They take a few dozen multiplications and refuse about half the draws, which then need neither the
//! sieve nor the exact minors. Where the words do not tell, the draw goes on to the exact tests.

use isotrope_arith::square_class::{self, TWISTED, clash_at_two, class_at_two};
use isotrope_matrix::vector;
use malachite::Integer;
use malachite::base::num::basic::traits::One;
use malachite::base::num::conversion::traits::WrappingFrom;

use super::Family;
use super::draws::{Draw, MOST_COEFFICIENTS, Monomials};

/// The leading bits that are kept. Sixteen products of them with words fit a double word.
const LEADING_BITS: u64 = 56;

/// The class of a nonzero number modulo squares, over ℝ and ℚ₂.
#[derive(Clone, Copy)]
struct Class {
    is_negative: bool,
    at_two: square_class::Class,
}

impl Class {
    /// `None` unless the number's lowest word shows three bits of its odd part.
    fn new(is_negative: bool, lowest: u64) -> Option<Self> {
        let twos = lowest.trailing_zeros();
        if twos > u64::BITS - 3 {
            return None;
        }
        Some(Self { is_negative, at_two: class_at_two(twos.into(), lowest >> twos) })
    }

    fn negated(self) -> Self {
        Self { is_negative: !self.is_negative, at_two: self.at_two ^ TWISTED }
    }
}

/// A minor as a polynomial in the parameters, with each coefficient's leading bits and lowest word.
struct Minor {
    monomials: Monomials,
    coefficients: Vec<(i64, u64)>,
}

impl Minor {
    /// The polynomial times a positive `factor`.
    fn new(coefficients: &[Integer], factor: u64, monomials: Monomials) -> Self {
        let shift = vector::bits(coefficients).saturating_sub(LEADING_BITS);
        let words = |c: &Integer| {
            (i64::wrapping_from(&(c >> shift)), u64::wrapping_from(c).wrapping_mul(factor))
        };
        Self { monomials, coefficients: coefficients.iter().map(words).collect() }
    }

    fn class_at(&self, draw: Draw) -> Option<Class> {
        let monomials = self.monomials.at::<MOST_COEFFICIENTS>(draw);
        let (mut leading, mut error, mut lowest) = (0i128, 0u128, 0u64);
        for (&(high, low), monomial) in self.coefficients.iter().zip(monomials) {
            leading += i128::from(high) * i128::from(monomial);
            error += u128::from(monomial.unsigned_abs());
            lowest = lowest.wrapping_add(low.wrapping_mul(monomial as u64));
        }
        if leading.unsigned_abs() <= error {
            return None;
        }
        Class::new(leading < 0, lowest)
    }
}

/// What the leading minors up to one of them have shown.
#[derive(Clone, Copy)]
struct Tally {
    last: Class,
    sign_changes: usize,
    /// Whether `∏ (Dⱼ, −Dⱼ₊₁)` at 2 is −1.
    clashes: bool,
}

impl Tally {
    fn followed_by(self, minor: Class) -> Self {
        Self {
            last: minor,
            sign_changes: self.sign_changes
                + usize::from(minor.is_negative != self.last.is_negative),
            clashes: self.clashes ^ clash_at_two(self.last.at_two, minor.negated().at_two),
        }
    }
}

/// The quick tests of one family.
pub(super) struct Glance {
    /// Of the constant minors; `None` if their words do not tell.
    start: Option<Tally>,
    varying: Vec<Minor>,
    determinant: Minor,
    size: usize,
}

impl Glance {
    pub(super) fn new(family: &Family) -> Self {
        let class = |x: &Integer| Class::new(*x < 0, u64::wrapping_from(x));
        let empty =
            class(&Integer::ONE).map(|last| Tally { last, sign_changes: 0, clashes: false });
        let binary =
            |form: &Vec<Integer>| Minor::new(form, 1, Monomials::Binary { degree: form.len() - 1 });
        let fixed = u64::wrapping_from(&family.fixed_divisor);
        Self {
            start: family
                .constant
                .iter()
                .fold(empty, |tally, x| Some(tally?.followed_by(class(x)?))),
            varying: family.varying.iter().map(binary).collect(),
            determinant: Minor::new(&family.determinant, fixed, family.monomials),
            size: family.size(),
        }
    }

    /// Whether the form is split over ℝ and ℚ₂, if the words tell.
    pub(super) fn is_split(&self, draw: Draw) -> Option<bool> {
        if !self.determinant.monomials.fits(draw) {
            return None;
        }
        let mut tally = self.start?;
        for minor in &self.varying {
            tally = tally.followed_by(minor.class_at(draw)?);
        }
        let determinant = self.determinant.class_at(draw)?;
        let half = self.size / 2;
        let changes = tally.followed_by(determinant).sign_changes;
        let discriminant = if half % 2 == 1 { tally.last.negated() } else { tally.last };
        let clashes =
            tally.clashes ^ clash_at_two(discriminant.at_two, determinant.negated().at_two);
        Some((changes == half || changes == half + 1) && clashes == (half % 4 >= 2))
    }
}

#[cfg(test)]
mod tests {
    use isotrope_arith::{Place, Random, primes_up_to};
    use isotrope_matrix::Symmetric;
    use proptest::prelude::*;

    use super::*;
    use crate::LocalInvariants;

    proptest! {
        #[test]
        fn the_words_agree_with_the_witt_index(seed: u64, half in 1..=4usize, bits in 1..90u64, s in 1..9i64, t in -9..9i64) {
            let random = &mut Random::new(seed);
            let size = 2 * half + 1;
            let [first, second] = [(); 2].map(|()| Symmetric::from_fn(size, |_, _| random.integer(bits)));
            let wider = Symmetric::from_fn(size + 1, |_, _| random.integer(bits));
            let rows = isotrope_matrix::IntegerMatrix::from_fn(size, size + 1, |i, j| match j.checked_sub(size - 1) {
                Some(moving) if i == size - 1 => [s, t][moving].into(),
                _ => (i == j).into(),
            });
            let cases = [
                (Family::of_pencil([&first, &second]), Symmetric::combine(&s.into(), &first, &t.into(), &second)),
                (Family::of_sections(&wider, size - 1), wider.restrict(&rows)),
            ];
            for (family, form) in cases {
                let Some(family) = family else { continue };
                let local = LocalInvariants::new(&form);
                let places = [Place::Real, Place::Finite(primes_up_to(2).remove(0))];
                let is_split = places.iter().all(|place| local.witt_index(place) == half);
                let verdict = Glance::new(&family).is_split([s, t, 0, 0]);
                prop_assert!(verdict == Some(is_split) || (verdict.is_none() && bits < 40));
            }
        }
    }
}
