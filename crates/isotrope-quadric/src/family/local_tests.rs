//! Whether a form of size `2h + 1` is split at a place, read from its leading minors `Dⱼ`.
//!
//! Over ℝ the minors must change sign `h` or `h + 1` times. At a prime the Hasse invariant
//! `∏ (Dⱼ, −Dⱼ₊₁)` must be that of `h` hyperbolic planes and a line. With `d` the determinant and
//! `δ = (−1)ʰ·D₂ₕ`, that comes to `(δ, −d)·∏ⱼ<₂ₕ (Dⱼ, −Dⱼ₊₁) = (−1, −1)^(h(h − 1)/2)`.

use isotrope_arith::{Place, Prime, hilbert_symbol};
use malachite::base::num::arithmetic::traits::DivisibleBy;
use malachite::base::num::basic::traits::{NegativeOne, Zero};
use malachite::base::num::conversion::traits::WrappingFrom;
use malachite::{Integer, Natural};

use super::draws::binary_value;
use super::{Blocked, Family};

/// The product of the odd primes up to 47, which fits a word.
const SMALL_PRIMES: u64 = 307_444_891_294_245_705;

/// The tests of one family, over ℝ and at some primes.
pub(super) struct LocalTests<'a> {
    family: &'a Family,
    primes: Vec<PrimeTest>,
    /// `δ`, if it does not depend on the parameters.
    discriminant: Integer,
}

struct PrimeTest {
    place: Place,
    /// The product of the symbols that do not depend on the parameters.
    constant: i8,
    /// The prime, if it is small and a form passes unless it divides the primitive determinant.
    divisor: Option<u64>,
}

impl PrimeTest {
    /// For a determinant with this [`small_residue`].
    fn may_fail(&self, residue: u64) -> bool {
        self.divisor.is_none_or(|p| residue.is_multiple_of(p))
    }
}

/// The absolute value modulo [`SMALL_PRIMES`].
fn small_residue(x: &Integer) -> u64 {
    u64::wrapping_from(&(x.unsigned_abs_ref() % Natural::from(SMALL_PRIMES)))
}

/// The minors of one form that depend on the parameters.
pub(super) struct Minors {
    /// `−Dⱼ` for those before the determinant.
    negated: Vec<Integer>,
    negated_determinant: Integer,
}

impl<'a> LocalTests<'a> {
    pub(super) fn new(family: &'a Family, primes: &[Prime]) -> Self {
        let half = family.size() / 2;
        let negated: Vec<Integer> = family.constant.iter().skip(1).map(|minor| -minor).collect();
        let test = |prime: &Prime| {
            let (place, p) = (Place::Finite(prime.clone()), prime.get());
            let symbols = family.constant.iter().zip(&negated);
            let mut constant: i8 = symbols.map(|(a, b)| hilbert_symbol(a, b, &place)).product();
            if half % 4 >= 2 {
                constant *= hilbert_symbol(&Integer::NEGATIVE_ONE, &Integer::NEGATIVE_ONE, &place);
            }
            let small = u64::try_from(p).ok().filter(|&p| SMALL_PRIMES.is_multiple_of(p));
            let divisor = small.filter(|_| !(&family.fixed_divisor).divisible_by(p));
            PrimeTest { place, constant, divisor }
        };
        let discriminant = if family.varying.is_empty() {
            family.discriminant_at([&Integer::ZERO; 2])
        } else {
            Integer::ZERO
        };
        Self { family, primes: primes.iter().map(test).collect(), discriminant }
    }

    /// For the form with these parameters, at which the primitive determinant is `value`. `None`
    /// if one of its minors is zero.
    pub(super) fn minors(&self, parameters: [&Integer; 2], value: &Integer) -> Option<Minors> {
        let Family { varying, fixed_divisor, .. } = self.family;
        let negated: Vec<Integer> =
            varying.iter().map(|form| -binary_value(form, parameters)).collect();
        if *value == 0 || negated.iter().any(|minor| *minor == 0) {
            return None;
        }
        let magnitude = value.unsigned_abs_ref() * fixed_divisor;
        let negated_determinant = Integer::from_sign_and_abs(*value < 0, magnitude);
        Some(Minors { negated, negated_determinant })
    }

    /// Whether the form is split at all our places.
    pub(super) fn pass(&self, minors: &Minors) -> bool {
        self.pass_over_reals(minors) && self.pass_at_primes(minors)
    }

    /// Whether a form whose primitive determinant is `value` needs no test at the odd primes.
    pub(super) fn odd_primes_miss(&self, value: &Integer) -> bool {
        let residue = small_residue(value);
        let is_two = |test: &PrimeTest| matches!(&test.place, Place::Finite(p) if *p.get() == 2u32);
        self.primes.iter().all(|test| is_two(test) || !test.may_fail(residue))
    }

    pub(super) fn pass_at_primes(&self, minors: &Minors) -> bool {
        self.failing_primes(minors).next().is_none()
    }

    /// The place at which most of these forms fail; the reals or the larger prime in a tie.
    pub(super) fn worst_place(&self, forms: &[Minors]) -> Blocked {
        let mut failures = vec![0; self.primes.len()];
        forms.iter().flat_map(|form| self.failing_primes(form)).for_each(|k| failures[k] += 1);
        let real = forms.iter().filter(|form| !self.pass_over_reals(form)).count();
        match self.primes.iter().zip(failures).max_by_key(|(_, count)| *count) {
            Some((PrimeTest { place: Place::Finite(p), .. }, count)) if count > real => {
                Blocked::Prime(p.get().clone())
            }
            _ if real > 0 => Blocked::Real,
            _ => Blocked::Exhausted,
        }
    }

    fn pass_over_reals(&self, minors: &Minors) -> bool {
        let varying = minors.negated.iter().chain([&minors.negated_determinant]);
        let signs = self.family.constant.iter().map(|x| *x > 0).chain(varying.map(|x| *x < 0));
        let count = |(changes, last), sign| (changes + usize::from(sign != last), sign);
        let (changes, _) = signs.fold((0, true), count);
        changes.abs_diff(self.family.size() - changes) == 1
    }

    fn failing_primes(&self, minors: &Minors) -> impl Iterator<Item = usize> {
        let residue = small_residue(&minors.negated_determinant);
        let fails = move |test: &PrimeTest| test.may_fail(residue) && self.symbol(test, minors) < 0;
        self.primes.iter().enumerate().filter(move |(_, test)| fails(test)).map(|(k, _)| k)
    }

    fn symbol(&self, test: &PrimeTest, minors: &Minors) -> i8 {
        let symbol = |a: &Integer, b: &Integer| hilbert_symbol(a, b, &test.place);
        let link = self.family.constant.last().zip(minors.negated.first());
        let between = minors.negated.windows(2).map(|pair| symbol(&-&pair[0], &pair[1]));
        let last = match minors.negated.last() {
            None => symbol(&self.discriminant, &minors.negated_determinant),
            Some(negated) if self.family.size() % 4 == 3 => {
                symbol(negated, &minors.negated_determinant)
            }
            Some(negated) => symbol(&-negated, &minors.negated_determinant),
        };
        test.constant * link.map_or(1, |(a, b)| symbol(a, b)) * between.product::<i8>() * last
    }
}

#[cfg(test)]
mod tests {
    use isotrope_arith::{Random, primes_up_to};
    use isotrope_matrix::Symmetric;
    use proptest::prelude::*;

    use super::*;
    use crate::LocalInvariants;

    proptest! {
        #[test]
        fn the_minors_tell_the_witt_index(seed: u64, half in 1..=5usize, s in 1..9i64, t in -9..9i64) {
            let random = &mut Random::new(seed);
            let [first, second] = [(); 2].map(|()| Symmetric::from_fn(2 * half + 1, |_, _| random.integer(3)));
            let Some(family) = Family::of_pencil([&first, &second]) else { return Ok(()) };
            let [s, t] = [s, t].map(Integer::from);
            let local = LocalInvariants::new(&Symmetric::combine(&s, &first, &t, &second));
            let value = binary_value(&family.determinant, [&s, &t]);
            for prime in primes_up_to(7) {
                let tests = LocalTests::new(&family, std::slice::from_ref(&prime));
                let Some(minors) = tests.minors([&s, &t], &value) else { return Ok(()) };
                prop_assert_eq!(tests.pass_at_primes(&minors), local.witt_index(&Place::Finite(prime)) == half);
                prop_assert_eq!(tests.pass_over_reals(&minors), local.witt_index(&Place::Real) == half);
            }
        }
    }
}
