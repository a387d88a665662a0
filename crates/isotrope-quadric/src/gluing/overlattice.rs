//! From the standard lattice to a unimodular one that contains it.

use isotrope_arith::control::stage;
use isotrope_arith::{Factorizer, inverse_mod, sqrt_mod};
use isotrope_matrix::{Elimination, IntegerMatrix, Symmetric};
use isotrope_poly::quadratic::is_square;
use malachite::base::num::arithmetic::traits::{CheckedSqrt, CoprimeWith, DivisibleBy, Mod, Pow};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::factorization::traits::RemovePowerAssign;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use super::lattice::{Lattice, Metric};
use crate::Blocked;

/// The columns of the adjugate that are tried. Each misses a prime `p` with the chance `1/p`, and costs
/// about a seventh of dealing with that prime by itself.
const COLUMNS: usize = 4;

/// A divisor of the determinant with its exponent. It is prime if that is odd.
type Part = (Natural, u64);

impl Lattice {
    /// For a primitive form that is split over ℝ. `weights` are the lengths of its axes.
    pub(super) fn unimodular(
        form: &Symmetric,
        mut weights: Vec<i64>,
        primes: &[Natural],
        factorizer: &Factorizer,
    ) -> Result<Self, Blocked> {
        let (k, size) = (form.size(), form.size().next_multiple_of(2));
        stage(if k == 3 { "conic" } else { "gluing" }, k, form.bits());
        let elimination = Elimination::new(form, k - 1);
        let determinant = match &elimination {
            Some(elimination) => elimination.complement()[(0, 0)].clone(),
            None => form.matrix().determinant(),
        };
        let sign = Integer::from(if size % 4 == 0 { 1 } else { -1 });
        if determinant == 0 || (k == size && !is_square(&(&determinant * &sign))) {
            return Err(Blocked::Exhausted);
        }
        let parts = coprime_parts(determinant.unsigned_abs_ref().clone(), primes, factorizer)?;
        let added =
            Integer::from_sign_and_abs(&determinant * &sign > 0, product(&parts, |e| e % 2));
        if k < size {
            // With `β` the mean size of the form, the metric `β|x|² + |added|·t²` bounds `H`.
            let scaled_size =
                determinant.significant_bits() as i64 - 2 * weights.iter().sum::<i64>();
            let excess = added.significant_bits() as i64 * k as i64 - scaled_size;
            weights.push((excess + k as i64).div_euclid(2 * k as i64));
        }
        let mut lattice = Self {
            form: if k < size { form.plus_square(&added) } else { form.clone() },
            variables: k,
            basis: IntegerMatrix::identity(size),
            denominator: Integer::ONE,
            glue: Integer::ONE,
            gram: Symmetric::diagonal([0; 0]),
            weights,
            target: None,
            metric: Metric::Weights,
        };
        let column = elimination.map(|elimination| adjugate_column(form, &elimination, &parts));
        let minor = column
            .as_ref()
            .map_or(Natural::ZERO, |(pivot, u)| u[*pivot].unsigned_abs_ref().clone());
        let (cyclic, others): (Vec<Part>, Vec<Part>) =
            parts.into_iter().partition(|(part, _)| part.coprime_with(&minor));
        if let Some((pivot, u)) = column.filter(|_| !cyclic.is_empty()) {
            lattice.adjoin_glue_vector(&u, pivot, &cyclic, &product(&others, |e| e / 2))?;
        }
        lattice.reduce();
        lattice.enlarge(others.into_iter().map(|(part, _)| part).collect(), primes, factorizer)?;
        lattice.make_gram_small();
        Ok(lattice)
    }

    /// Deals at once with the `parts` of the determinant `d` that are prime to the minor `a` without
    /// the `pivot`. That column `u` of the adjugate has `q(u) = a·d`. If those parts come to
    /// `f²·p`, and the others have the `square_part` `g²`, then `(u/fp, s/p)` has integral values
    /// when `s² ≡ (−1)ᵐ⁻¹·a·g² (mod p)`.
    fn adjoin_glue_vector(
        &mut self,
        u: &[Integer],
        pivot: usize,
        parts: &[Part],
        square_part: &Natural,
    ) -> Result<(), Blocked> {
        let (size, minor) = (self.form.size(), u[pivot].clone());
        let discriminant = if size % 4 == 0 { -&minor } else { minor.clone() };
        let (mut root, mut glue) = (Integer::ZERO, Integer::ONE);
        for (p, _) in parts.iter().rev().filter(|(_, exponent)| exponent % 2 == 1) {
            let blocked = || Blocked::Prime(p.clone());
            let residue = if *p == 2u32 { Some(Natural::ONE) } else { sqrt_mod(&discriminant, p) };
            let (residue, prime) = (Integer::from(residue.ok_or_else(blocked)?), Integer::from(p));
            let step = (residue - &root) * inverse_mod(&glue, &prime).ok_or_else(blocked)?;
            root += step.mod_op(&prime) * &glue;
            glue *= prime;
        }
        let repeated = Integer::from(product(parts, |e| e / 2));
        let denominator = &glue * &repeated;
        // The basis has the axes, `u/f` and the multiple of the glue vector that has `t = 1/p`.
        // Then no row is longer than the rest, which lattice reduction would pay for in every round.
        let multiple = |x: &Integer, modulus: &Integer| match *modulus == 1 {
            true => Ok(vec![Integer::ZERO; u.len()]),
            false => {
                let unit = inverse_mod(x, modulus).ok_or(Blocked::Exhausted)?;
                Ok(u.iter().map(|c| c * &unit).collect::<Vec<_>>())
            }
        };
        let over_square = multiple(&minor, &repeated)?;
        let over_glue = multiple(&(root * Integer::from(square_part)), &glue)?;
        let added = self.variables;
        self.basis = IntegerMatrix::from_fn(size, size, |i, j| match (i == j, j == added) {
            (true, true) => repeated.clone(),
            (false, true) => Integer::ZERO,
            (true, false) if i == pivot => glue.clone(),
            (true, false) => denominator.clone(),
            _ if i == pivot => (&over_square[j]).mod_op(&repeated) * &glue,
            _ if i == added => (&over_glue[j]).mod_op(&denominator),
            _ => Integer::ZERO,
        });
        (self.denominator, self.glue) = (denominator, glue);
        Ok(())
    }
}

/// An index and that column of the adjugate, preferably one whose diagonal entry is prime to all the
/// short `parts`. The `elimination` of all variables but the last gives the last column.
fn adjugate_column(
    form: &Symmetric,
    elimination: &Elimination,
    parts: &[Part],
) -> (usize, Vec<Integer>) {
    let last = form.size() - 1;
    let serves = |elimination: &Elimination| {
        let minor = elimination.last_minor();
        parts
            .iter()
            .all(|(part, _)| *part > u32::MAX || part.coprime_with(minor.unsigned_abs_ref()))
    };
    let with_pivot = |pivot: usize| {
        let mut order: Vec<usize> = (0..=last).collect();
        order.swap(pivot, last);
        let mut column =
            Elimination::new(&form.select(&order), last).filter(serves)?.orthogonal_vector();
        column.swap(pivot, last);
        Some((pivot, column))
    };
    let others = if serves(elimination) { 0 } else { COLUMNS - 1 };
    (0..last)
        .rev()
        .take(others)
        .find_map(with_pivot)
        .unwrap_or_else(|| (last, elimination.orthogonal_vector()))
}

/// Coprime divisors of `number`, whose powers make it up. A square is left whole.
fn coprime_parts(
    mut number: Natural,
    primes: &[Natural],
    factorizer: &Factorizer,
) -> Result<Vec<Part>, Blocked> {
    let mut parts = Vec::new();
    for p in primes.iter().rev() {
        if (&number).divisible_by(p) {
            parts.push((p.clone(), number.remove_power_assign(p)));
        }
    }
    parts.reverse();
    if (&number).checked_sqrt().is_none() {
        let factors = factorizer.factor(&number);
        parts.extend(factors.primes().iter().map(|(p, exponent)| (p.get().clone(), *exponent)));
        number = factors.cofactor().clone();
    }
    let root = (&number).checked_sqrt().ok_or(Blocked::Unfactored(number))?;
    if root > 1u32 {
        parts.insert(0, (root, 2));
    }
    Ok(parts)
}

fn product(parts: &[Part], exponent: impl Fn(u64) -> u64) -> Natural {
    parts.iter().map(|(part, e)| part.pow(exponent(*e))).product()
}
