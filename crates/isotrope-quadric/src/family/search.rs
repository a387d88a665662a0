//! The sieved search through a family.

use isotrope_arith::control::{checkpoint, stage};
use isotrope_arith::{Factorizer, Prime, prime_values_where, primes_up_to};
use isotrope_matrix::vector::{self, dot};
use malachite::base::num::arithmetic::traits::{CoprimeWith, JacobiSymbol, Mod};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::factorization::traits::{IsSquare, RemovePowerAssign};
use malachite::{Integer, Natural};

use super::draws::Shape;
use super::local_tests::{LocalTests, Minors};
use super::{Blocked, Draw, Family, binary_form};

/// A determinant may contain the primes up to this. They divide a polynomial's values too often
/// to be sieved out.
const TOLERATED_UP_TO: u32 = 7;

/// The same beyond degree 4, where each bit of the parameters costs more in the answer than these
/// primes cost in time.
const TOLERATED_IN_HIGH_DEGREE: u32 = 47;

/// A family is given up if this many of its first forms all fail a local test.
const PROBES: usize = 32;

/// A determinant of higher degree is not factored as a polynomial: the reduction would cost more
/// than many searches.
const FACTORED_UP_TO_DEGREE: usize = 7;

/// The draws where the determinant factors as a polynomial. Two factors of 100 bits are both
/// prime, with the right symbols, about once in 3,000 draws.
const DRAWS_FOR_FACTORS: usize = 1 << 17;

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
        stage("prime search", self.size(), bits);
        let tolerated = self.tolerated(factorizer)?;
        let search = Search {
            family: self,
            tests: LocalTests::new(self, &tolerated),
            tolerated: &tolerated,
        };
        // Some 20 times the draws that a prime should take.
        let draws = (4 * bits as usize + 100) * search.draws_for_a_pass()?.min(8);
        let mut refusals = 0;
        let mut offer = |draw, large: Option<&Natural>| {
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
        let admit = |draw, value: &Integer| {
            *value == 0 || search.minors(draw, value).is_some_and(|form| search.tests.pass(&form))
        };
        search
            .prime_values(&self.determinant, self.shape, draws, admit, &mut offer)
            .or_else(|| search.factor_by_factor(&mut offer))
            .unwrap_or(Err(Blocked::Exhausted))
    }

    /// The small primes, and those of the fixed divisor. A square in it may stay unfactored, as it
    /// usually comes from a change of lattice.
    fn tolerated(&self, factorizer: &Factorizer) -> Result<Vec<Prime>, Blocked> {
        let bound = match self.shape {
            Shape::Binary { degree: 5.. } => TOLERATED_IN_HIGH_DEGREE,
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

fn without(mut number: Natural, primes: &[Prime]) -> Natural {
    for prime in primes {
        if number > 1 {
            number.remove_power_assign(prime.get());
        }
    }
    number
}

struct Search<'a> {
    family: &'a Family,
    tests: LocalTests<'a>,
    tolerated: &'a [Prime],
}

impl Search<'_> {
    fn minors(&self, [s, t, ..]: Draw, value: &Integer) -> Option<Minors> {
        self.tests.minors([&s.into(), &t.into()], value)
    }

    fn minors_at(&self, draw: Draw) -> Option<Minors> {
        let Family { determinant, shape, .. } = self.family;
        let value = match shape {
            Shape::Binary { .. } => {
                binary_form::value(determinant, [&draw[0].into(), &draw[1].into()])
            }
            _ => dot(&shape.monomials::<10>(draw).map(Integer::from), determinant),
        };
        self.minors(draw, &value)
    }

    /// How many draws it takes to pass the local tests.
    fn draws_for_a_pass(&self) -> Result<usize, Blocked> {
        let mut failed = Vec::new();
        for minors in self.family.shape.draws().take(PROBES).filter_map(|draw| self.minors_at(draw))
        {
            if self.tests.pass(&minors) {
                return Ok(failed.len() + 1);
            }
            failed.push(minors);
        }
        Err(self.tests.worst_place(&failed))
    }

    /// For a determinant that factors as a polynomial, and so has no prime values. Its longest
    /// factor of odd multiplicity is sieved, and the others are left to the caller's factorizer.
    /// If all the primes of a factor's value split, `δ` has the Jacobi symbol 1 there.
    fn factor_by_factor<T>(
        &self,
        offer: &mut impl FnMut(Draw, Option<&Natural>) -> Option<T>,
    ) -> Option<T> {
        let Shape::Binary { degree: ..=FACTORED_UP_TO_DEGREE } = self.family.shape else {
            return None;
        };
        let mut factors = binary_form::factors(&self.family.determinant);
        if let [(_, 1)] = factors[..] {
            return None;
        }
        factors.retain(|(_, multiplicity)| multiplicity % 2 == 1);
        factors.sort_by_key(|(factor, _)| vector::bits(factor));
        let admit = |draw: Draw, _: &Integer| {
            self.minors_at(draw).is_some_and(|minors| {
                let may_split = |(factor, _): &(Vec<Integer>, usize)| {
                    let value = binary_form::value(factor, [&draw[0].into(), &draw[1].into()]);
                    let rest = without(value.unsigned_abs_ref().clone(), self.tolerated);
                    let residue = (&minors.discriminant).mod_op(Integer::from(&rest));
                    rest == Natural::ONE || residue.unsigned_abs_ref().jacobi_symbol(&rest) >= 0
                };
                self.tests.pass(&minors) && factors.iter().all(may_split)
            })
        };
        let Some((longest, _)) = factors.last() else {
            let mut draws = self.family.shape.draws().take(PROBES).inspect(|_| checkpoint());
            return draws
                .find_map(|draw| admit(draw, &Integer::ZERO).then(|| offer(draw, None))?);
        };
        let shape = Shape::Binary { degree: longest.len() - 1 };
        self.prime_values(longest, shape, DRAWS_FOR_FACTORS, admit, offer)
    }

    /// The sieve costs in proportion to the coefficients, so they are padded only a little.
    fn prime_values<T>(
        &self,
        coefficients: &[Integer],
        shape: Shape,
        draws: usize,
        admit: impl Fn(Draw, &Integer) -> bool + Send,
        offer: &mut impl FnMut(Draw, Option<&Natural>) -> Option<T>,
    ) -> Option<T> {
        match coefficients.len() {
            ..=5 => self.padded::<5, T>(coefficients, shape, draws, admit, offer),
            6..=10 => self.padded::<10, T>(coefficients, shape, draws, admit, offer),
            11..=16 => self.padded::<16, T>(coefficients, shape, draws, admit, offer),
            _ => None,
        }
    }

    fn padded<const K: usize, T>(
        &self,
        coefficients: &[Integer],
        shape: Shape,
        draws: usize,
        admit: impl Fn(Draw, &Integer) -> bool + Send,
        offer: &mut impl FnMut(Draw, Option<&Natural>) -> Option<T>,
    ) -> Option<T> {
        let padded: [Integer; K] =
            std::array::from_fn(|k| coefficients.get(k).cloned().unwrap_or_default());
        let draws = shape.draws().take(draws).map(move |draw| shape.monomials(draw));
        let admit =
            move |monomials: &[i64; K], value: &Integer| admit(shape.draw_of(monomials), value);
        prime_values_where(&padded, self.tolerated, draws, admit).find_map(|hit| {
            // A short cofactor need not be prime.
            let large = Some(hit.cofactor()).filter(|cofactor| **cofactor > u32::MAX);
            offer(shape.draw_of(hit.multipliers()), large)
        })
    }
}
