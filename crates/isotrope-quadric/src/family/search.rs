//! The sieved search through a family.

use isotrope_arith::control::LongStage;
use isotrope_arith::{Factorizer, Prime, prime_values_where, primes_up_to};
use isotrope_matrix::vector::{self, dot};
use malachite::base::num::arithmetic::traits::{CoprimeWith, DivisibleBy};
use malachite::base::num::factorization::traits::{IsSquare, RemovePowerAssign};
use malachite::{Integer, Natural};

use super::draws::{MOST_COEFFICIENTS, Monomials, binary_value};
use super::glance::Glance;
use super::local_tests::{LocalTests, Minors};
use super::{Blocked, Draw, Family};

/// A determinant may contain the primes up to this. They divide a polynomial's values too often
/// to be sieved out.
const TOLERATED_UP_TO: u32 = 7;

/// The same beyond degree 4, where each bit of the parameters costs more in the answer than these
/// primes cost in time.
const TOLERATED_IN_HIGH_DEGREE: u32 = 47;

/// A family is given up if this many of its first forms all fail a local test.
pub(super) const PROBES: usize = 32;

/// The hits that may be refused. Only short values, or a determinant that factors, give any.
const REFUSALS: usize = 200;

impl Family {
    /// Offers `accept` the draws that pass the local tests and have a determinant that factors at
    /// sight, until it takes one. It is also given primes that may divide the determinant; they
    /// leave of it a square, or a number that is quick to factor. A singular form is offered too.
    pub(crate) fn search<T>(
        &self,
        factorizer: &Factorizer,
        mut accept: impl FnMut(Draw, &[Natural]) -> Result<T, Blocked>,
    ) -> Result<T, Blocked> {
        let bits = vector::bits(&self.determinant);
        LongStage::PrimeSearch.begin(self.size(), bits);
        let tolerated = self.tolerated(factorizer)?;
        let search = Search {
            family: self,
            tests: LocalTests::new(self, &tolerated),
            glance: Glance::new(self),
            tolerated: &tolerated,
        };
        // Some 20 times the draws that a prime should take.
        let draws = (4 * bits as usize + 100) * search.draws_for_a_pass()?.min(8);
        let mut refusals = 0;
        let mut offer = |draw, large: &[Natural]| {
            let primes = tolerated.iter().map(Prime::get).chain(large).cloned();
            refusals += 1;
            match accept(draw, &primes.collect::<Vec<_>>()) {
                Err(Blocked::Prime(n) | Blocked::Unfactored(n))
                    if (&n).coprime_with(&self.fixed_divisor) =>
                {
                    (refusals >= REFUSALS).then_some(Err(Blocked::Exhausted))
                }
                Err(Blocked::Exhausted) if refusals < REFUSALS => None,
                outcome => Some(outcome),
            }
        };
        let admit = |draw, value: &Integer| *value == 0 || search.passes(draw, value);
        search
            .prime_values(&self.determinant, self.monomials, draws, admit, &mut offer)
            .or_else(|| search.factor_by_factor(factorizer, &mut offer))
            .unwrap_or(Err(Blocked::Exhausted))
    }

    /// The small primes, and those of the fixed divisor. A square in it may stay unfactored, as it
    /// usually comes from a change of lattice.
    fn tolerated(&self, factorizer: &Factorizer) -> Result<Vec<Prime>, Blocked> {
        let bound = match self.monomials {
            Monomials::Binary { degree: 5.. } => TOLERATED_IN_HIGH_DEGREE,
            _ => TOLERATED_UP_TO,
        };
        let mut primes = primes_up_to(bound);
        let rest = without(self.fixed_divisor.clone(), &primes);
        if rest != 1 {
            let factors = factorizer.factor(&rest);
            if !factors.cofactor().is_square() {
                return Err(Blocked::Unfactored(factors.cofactor().clone()));
            }
            primes.extend(factors.primes().iter().map(|(prime, _)| prime.clone()));
        }
        Ok(primes)
    }
}

/// The number without these primes.
pub(super) fn without(mut number: Natural, primes: &[Prime]) -> Natural {
    for p in primes.iter().map(Prime::get) {
        if number > 1 && (&number).divisible_by(p) {
            number.remove_power_assign(p);
        }
    }
    number
}

/// A family, with the primes that its determinants may contain and the tests at those.
pub(super) struct Search<'a> {
    pub(super) family: &'a Family,
    pub(super) tests: LocalTests<'a>,
    glance: Glance,
    pub(super) tolerated: &'a [Prime],
}

impl Search<'_> {
    /// Whether the form, whose primitive determinant is `value`, is split at all our places.
    fn passes(&self, draw: Draw, value: &Integer) -> bool {
        if self.tests.odd_primes_miss(value)
            && let Some(verdict) = self.glance.is_split(draw)
        {
            return verdict;
        }
        self.minors(draw, value).is_some_and(|form| self.tests.pass(&form))
    }

    fn minors(&self, [s, t, ..]: Draw, value: &Integer) -> Option<Minors> {
        self.tests.minors([&s.into(), &t.into()], value)
    }

    pub(super) fn minors_at(&self, draw: Draw) -> Option<Minors> {
        let Family { determinant, monomials, .. } = self.family;
        let value = match monomials {
            Monomials::Binary { .. } => {
                binary_value(determinant, [&draw[0].into(), &draw[1].into()])
            }
            _ => dot(&monomials.at::<10>(draw).map(Integer::from), determinant),
        };
        self.minors(draw, &value)
    }

    /// How many draws it takes to pass the local tests.
    fn draws_for_a_pass(&self) -> Result<usize, Blocked> {
        let mut failed = Vec::new();
        for minors in
            self.family.monomials.draws().take(PROBES).filter_map(|draw| self.minors_at(draw))
        {
            if self.tests.pass(&minors) {
                return Ok(failed.len() + 1);
            }
            failed.push(minors);
        }
        Err(self.tests.worst_place(&failed))
    }

    /// The sieve costs in proportion to the coefficients, so they are padded only a little.
    pub(super) fn prime_values<T>(
        &self,
        coefficients: &[Integer],
        monomials: Monomials,
        draws: usize,
        admit: impl Fn(Draw, &Integer) -> bool + Send,
        offer: &mut impl FnMut(Draw, &[Natural]) -> Option<T>,
    ) -> Option<T> {
        match coefficients.len() {
            ..=5 => self.padded::<5, T>(coefficients, monomials, draws, admit, offer),
            6..=8 => self.padded::<8, T>(coefficients, monomials, draws, admit, offer),
            9..=10 => self.padded::<10, T>(coefficients, monomials, draws, admit, offer),
            11..=MOST_COEFFICIENTS => {
                self.padded::<MOST_COEFFICIENTS, T>(coefficients, monomials, draws, admit, offer)
            }
            _ => None,
        }
    }

    fn padded<const K: usize, T>(
        &self,
        coefficients: &[Integer],
        monomials: Monomials,
        draws: usize,
        admit: impl Fn(Draw, &Integer) -> bool + Send,
        offer: &mut impl FnMut(Draw, &[Natural]) -> Option<T>,
    ) -> Option<T> {
        let padded: [Integer; K] =
            std::array::from_fn(|k| coefficients.get(k).cloned().unwrap_or_default());
        let may_pass = |draw: &Draw| self.glance.is_split(*draw) != Some(false);
        let draws =
            monomials.draws().take(draws).filter(may_pass).map(move |draw| monomials.at(draw));
        let admit =
            move |values: &[i64; K], value: &Integer| admit(monomials.draw_of(values), value);
        prime_values_where(&padded, self.tolerated, draws, admit).find_map(|hit| {
            // A short cofactor need not be prime.
            let large =
                if *hit.cofactor() > u32::MAX { std::slice::from_ref(hit.cofactor()) } else { &[] };
            offer(monomials.draw_of(hit.multipliers()), large)
        })
    }
}
