//! Families of conics, searched for one whose determinant factors at sight (Castel's idea).
//!
//! Two vectors `e₀, e₁` stay fixed and a third, `x`, moves. The determinant `D(x)` of the form on
//! the three is a quadratic form in `x`. With `δ = q(e₀, e₁)² − q(e₀)·q(e₁)`, the conic has a zero
//! at a place exactly when `(δ, −q(e₀)·D) = 1` there. If that holds over ℝ and at the small primes,
//! and one prime is left of `D`, then by reciprocity it holds at that prime too.

use isotrope_arith::control::stage;
use isotrope_arith::{Factorizer, Hit, Place, Prime, hilbert_symbol, prime_values, primes_up_to};
use isotrope_matrix::vector::{self, dot};
use isotrope_matrix::{FormSpan, IntegerMatrix, Symmetric};
use isotrope_search::primitive_vectors;
use malachite::base::num::basic::traits::Zero;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use super::Conic;
use crate::Solver;
use crate::zero::{binary_zero, discriminant};

/// A determinant may contain the primes up to this. They divide a polynomial's values too often
/// to be sieved out.
const TOLERATED_UP_TO: u32 = 7;

/// A family is given up if this many of its first conics all fail a local test.
const PROBES: usize = 32;

/// Why a family gave no zero.
#[derive(Clone, Debug)]
pub struct Blocked {
    /// What divides all its determinants.
    pub fixed_divisor: Natural,
    /// Whether the conics tried were all definite.
    pub definite: bool,
}

/// The conics on the first two variables of a form and one combination of the others.
pub struct ConicFamily {
    form: Symmetric,
    factorizer: Factorizer,
}

impl ConicFamily {
    /// Of `solver` only the known primes are used.
    pub fn new(form: Symmetric, solver: &Solver) -> Self {
        Self { form: form.into_primitive().0, factorizer: solver.quick_factorizer() }
    }

    /// Moves the third vector through all the small combinations of two to four variables.
    pub(super) fn search_space(&self) -> Result<Conic, Blocked> {
        const TERMS: [(usize, usize); 10] =
            [(0, 0), (0, 1), (1, 1), (0, 2), (1, 2), (2, 2), (0, 3), (1, 3), (2, 3), (3, 3)];
        let (moving, determinant) = (self.form.size() - 2, self.determinant());
        let coefficient = |(i, j): (usize, usize)| {
            if j < moving { &determinant[(i, j)] << u32::from(i != j) } else { Integer::ZERO }
        };
        let draw = |x: [i64; 4]| (TERMS.map(|(i, j)| x[i] * x[j]), x);
        let is_degenerate = discriminant(&determinant) == 0;
        self.search(TERMS.map(coefficient), is_degenerate, primitive_vectors(moving).map(draw))
    }

    /// For a form on the five rows of `basis`, moves the third vector along `(s², st, t²)`, so that
    /// the determinant is a binary quartic. The conic is in the coordinates of those rows' space.
    ///
    /// # Errors
    /// If no conic of the family could be solved.
    pub fn search_curve_in(&self, basis: &IntegerMatrix) -> Result<Conic, Blocked> {
        let d = self.determinant();
        let twice = |i, j| &d[(i, j)] << 1u32;
        let quartic = [
            d[(0, 0)].clone(),
            twice(0, 1),
            twice(0, 2) + &d[(1, 1)],
            twice(1, 2),
            d[(2, 2)].clone(),
        ];
        let draw = |[s, t]: [i64; 2]| {
            let (a, b, c) = (s * s, s * t, t * t);
            ([a * a, a * b, a * c, b * c, c * c], [a, b, c, 0])
        };
        let is_degenerate = has_repeated_root(&quartic);
        Ok(self.search(quartic, is_degenerate, primitive_vectors(2).map(draw))?.embed(basis))
    }

    /// The Gram matrix of `D`: `−δ` times the Schur complement of the fixed plane.
    fn determinant(&self) -> Symmetric {
        let (q, n) = (&self.form, self.form.size());
        let minor = -discriminant(q);
        let cofactors = |j: usize| {
            let first = &q[(0, 1)] * &q[(1, j)] - &q[(1, 1)] * &q[(0, j)];
            [first, &q[(0, 1)] * &q[(0, j)] - &q[(0, 0)] * &q[(1, j)]]
        };
        let cofactors: Vec<_> = (2..n).map(cofactors).collect();
        Symmetric::from_fn(n - 2, |i, j| {
            dot(&cofactors[j], q.matrix().row(i + 2)) + &minor * &q[(i + 2, j + 2)]
        })
    }

    /// Each draw pairs the multipliers of the coefficients with the third vector they stand for.
    /// A degenerate `D` has a square factor, as when the form has rank 3, and no long prime values.
    fn search<const K: usize>(
        &self,
        coefficients: [Integer; K],
        is_degenerate: bool,
        draws: impl Iterator<Item = ([i64; K], [i64; 4])> + Clone + Send,
    ) -> Result<Conic, Blocked> {
        let (n, first) = (self.form.size(), &self.form[(0, 0)]);
        if *first == 0 {
            return Ok(Conic::through(&self.form, &vector::unit(n, 0)));
        }
        if let Some(mut zero) = binary_zero(&self.form).found() {
            zero.resize(n, Integer::ZERO);
            return Ok(Conic::through(&self.form, &zero));
        }
        let fixed_divisor = vector::content(&coefficients).max(1u32.into());
        let blocked = |definite| Blocked { fixed_divisor: fixed_divisor.clone(), definite };
        let tolerated = tolerated_primes(&self.factorizer, &fixed_divisor, TOLERATED_UP_TO)
            .ok_or_else(|| blocked(false))?;
        let content = Integer::from(&fixed_divisor);
        let coefficients = coefficients.map(|c| c / &content);
        let tests = LocalTests::new(discriminant(&self.form), &(-first * content), &tolerated);

        let value =
            |(multipliers, _): ([i64; K], _)| dot(&multipliers.map(Integer::from), &coefficients);
        let mut probes = draws.clone().take(PROBES).map(value);
        let Some(failures) = probes.clone().position(|value| tests.pass(&value)) else {
            return Err(blocked(probes.all(|value| !tests.pass_over_reals(&value))));
        };
        // Some 20 times the draws that a prime should take; a reducible D would never give one.
        let bits = vector::bits(&coefficients);
        let budget =
            if is_degenerate { PROBES } else { (4 * bits as usize + 100) * (failures + 1).min(8) };
        stage("prime search", n, bits);
        let multipliers = draws.clone().take(budget).map(|(multipliers, _)| multipliers);
        let solve = |hit: Hit<K>| {
            let (_, third) =
                draws.clone().find(|(multipliers, _)| multipliers == hit.multipliers())?;
            self.solve(third, hit.cofactor(), &tolerated)
        };
        let mut hits =
            prime_values(&coefficients, &tolerated, multipliers, |value| tests.pass(value));
        hits.find_map(solve).ok_or_else(|| blocked(false))
    }

    fn solve(&self, third: [i64; 4], cofactor: &Natural, tolerated: &[Prime]) -> Option<Conic> {
        let n = self.form.size();
        let third = [0, 0].iter().chain(&third).take(n).map(|&c| Integer::from(c)).collect();
        let basis = IntegerMatrix::stack(n, [vector::unit(n, 0), vector::unit(n, 1), third]);
        let conic = self.form.restrict(&basis);
        if *cofactor == 0 {
            return Some(Conic::through(
                &self.form,
                &basis.combine_rows(conic.matrix().kernel().row(0)),
            ));
        }
        stage("conic", 3, conic.bits());
        let mut large = vec![cofactor.clone()];
        if cofactor.significant_bits() <= 32 {
            large = self
                .factorizer
                .factor(cofactor)
                .primes()
                .iter()
                .map(|(p, _)| p.get().clone())
                .collect();
        }
        let primes = tolerated.iter().map(Prime::get).chain(&large).rev();
        Some(Conic::solve(FormSpan::of_form(conic), primes)?.embed(&basis))
    }
}

/// The primes up to `bound` and those of a fixed divisor, unless that is hard to factor.
pub fn tolerated_primes(
    factorizer: &Factorizer,
    fixed_divisor: &Natural,
    bound: u32,
) -> Option<Vec<Prime>> {
    let (mut primes, factors) = (primes_up_to(bound), factorizer.factor(fixed_divisor));
    let larger = factors.primes().iter().filter(|(prime, _)| *prime.get() > bound);
    primes.extend(larger.map(|(prime, _)| prime.clone()));
    factors.is_complete().then_some(primes)
}

/// Whether the discriminant `4I³ − J²` of a binary quartic vanishes.
fn has_repeated_root([a, b, c, d, e]: &[Integer; 5]) -> bool {
    let times = |k: i32, x: Integer| Integer::from(k) * x;
    let (ae, bd, cc) = (a * e, b * d, c * c);
    let i = times(12, ae.clone()) - times(3, bd.clone()) + &cc;
    let j = c * (times(72, ae) + times(9, bd) - times(2, cc)) - times(27, a * d * d + e * b * b);
    times(4, &i * &i * &i) == &j * &j
}

/// The conditions `(δ, c·D) = 1` at the real place and the tolerated primes.
struct LocalTests {
    discriminant: Integer,
    /// Each place, the real one first, with `(δ, c)` there.
    symbols: Vec<(Place, i8)>,
}

impl LocalTests {
    fn new(discriminant: Integer, constant: &Integer, primes: &[Prime]) -> Self {
        let places = [Place::Real].into_iter().chain(primes.iter().cloned().map(Place::Finite));
        let symbols = places.map(|place| {
            let symbol = hilbert_symbol(&discriminant, constant, &place);
            (place, symbol)
        });
        Self { symbols: symbols.collect(), discriminant }
    }

    /// A singular conic passes: it has a zero.
    fn pass(&self, value: &Integer) -> bool {
        self.symbols.iter().all(|test| self.pass_at(test, value))
    }

    fn pass_over_reals(&self, value: &Integer) -> bool {
        self.pass_at(&self.symbols[0], value)
    }

    fn pass_at(&self, (place, symbol): &(Place, i8), value: &Integer) -> bool {
        symbol * hilbert_symbol(&self.discriminant, value, place) >= 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn repeated_roots_are_recognised() {
        // (x − 2)²(x² + 3x + 5), and the same with another constant term.
        assert!(has_repeated_root(&[1, -1, -3, -8, 20].map(Integer::from)));
        assert!(!has_repeated_root(&[1, -1, -3, -8, 21].map(Integer::from)));
    }
}
