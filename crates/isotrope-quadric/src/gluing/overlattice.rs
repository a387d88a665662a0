//! From the standard lattice to a unimodular one that contains it.

use std::cmp::Ordering;

use isotrope_arith::control::stage;
use isotrope_arith::{Factorizer, sqrt_mod};
use isotrope_matrix::{IntegerMatrix, ModularEchelon, ProperDivisor, Symmetric, vector};
use malachite::base::num::arithmetic::traits::{
    CheckedSqrt, CoprimeWith, DivisibleBy, Mod, ModInverse, Pow,
};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::factorization::traits::RemovePowerAssign;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use super::lattice::{Lattice, Metric};
use crate::Blocked;
use crate::minors::Elimination;
use crate::obstruction::is_square;
use crate::zero::discriminant;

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
        let entry = |i: usize, j: usize| match j < k {
            true => form[(i, j)].clone(),
            false if i == j => added.clone(),
            false => Integer::ZERO,
        };
        let mut lattice = Self {
            form: Symmetric::from_fn(size, entry),
            variables: k,
            basis: IntegerMatrix::identity(size),
            denominator: Integer::ONE,
            glue: Integer::ONE,
            gram: Symmetric::diagonal([0; 0]),
            weights,
            target: None,
            metric: Metric::Weights,
        };
        let minor = elimination.as_ref().map_or(Integer::ZERO, Elimination::last_minor);
        let (cyclic, others): (Vec<Part>, Vec<Part>) =
            parts.into_iter().partition(|(part, _)| part.coprime_with(minor.unsigned_abs_ref()));
        if let Some(elimination) = elimination.filter(|_| !cyclic.is_empty()) {
            let square_part = product(&others, |e| e / 2);
            lattice.adjoin_glue_vector(elimination.orthogonal_vector(), &cyclic, &square_part)?;
        }
        lattice.reduce();
        lattice.enlarge(others.into_iter().map(|(part, _)| part).collect(), primes, factorizer)?;
        lattice.make_gram_small();
        Ok(lattice)
    }

    /// Deals at once with the `parts` of the determinant `d` that are prime to the last leading
    /// minor `a`. The vector `u` has `G·u = (0, …, 0, d)` and `q(u) = a·d`. If those parts come to
    /// `f²·p`, and the others have the `square_part` `g²`, then `(u/fp, s/p)` has integral values
    /// when `s² ≡ (−1)ᵐ⁻¹·a·g² (mod p)`.
    fn adjoin_glue_vector(
        &mut self,
        u: Vec<Integer>,
        parts: &[Part],
        square_part: &Natural,
    ) -> Result<(), Blocked> {
        let (size, last) = (self.form.size(), self.variables - 1);
        let minor = u[last].clone();
        let discriminant = if size % 4 == 0 { -&minor } else { minor.clone() };
        let (mut root, mut glue) = (Integer::ZERO, Integer::ONE);
        for (p, _) in parts.iter().rev().filter(|(_, exponent)| exponent % 2 == 1) {
            let blocked = || Blocked::Prime(p.clone());
            let residue = if *p == 2u32 { Some(Natural::ONE) } else { sqrt_mod(&discriminant, p) };
            let (residue, prime) = (Integer::from(residue.ok_or_else(blocked)?), Integer::from(p));
            let step = (residue - &root) * inverse(&glue, &prime).ok_or_else(blocked)?;
            root += step.mod_op(&prime) * &glue;
            glue *= prime;
        }
        let repeated = Integer::from(product(parts, |e| e / 2));
        let denominator = &glue * &repeated;
        // The basis is triangular, with `u/f` and the multiple of the glue vector that has `t = 1/p`.
        // Then no row is longer than the rest, which lattice reduction would pay for in every round.
        let multiple = |x: &Integer, modulus: &Integer| match *modulus == 1 {
            true => Ok(vec![Integer::ZERO; u.len()]),
            false => {
                let unit = inverse(x, modulus).ok_or(Blocked::Exhausted)?;
                Ok(u.iter().map(|c| c * &unit).collect::<Vec<_>>())
            }
        };
        let over_square = multiple(&minor, &repeated)?;
        let over_glue = multiple(&(root * Integer::from(square_part)), &glue)?;
        self.basis = IntegerMatrix::from_fn(size, size, |i, j| match i.cmp(&last) {
            _ if j > i => Integer::ZERO,
            Ordering::Less if j < i => Integer::ZERO,
            Ordering::Less => denominator.clone(),
            Ordering::Equal if j < i => (&over_square[j]).mod_op(&repeated) * &glue,
            Ordering::Equal => glue.clone(),
            Ordering::Greater if j < i => (&over_glue[j]).mod_op(&denominator),
            Ordering::Greater => repeated.clone(),
        });
        (self.denominator, self.glue) = (denominator, glue);
        Ok(())
    }

    /// Adjoins vectors `v/N` until the lattice is unimodular at each of the moduli. Linear algebra
    /// does what it can, and splits a modulus where it meets a divisor; only a zero of a
    /// nonsingular form needs a prime.
    fn enlarge(
        &mut self,
        mut pending: Vec<Natural>,
        primes: &[Natural],
        factorizer: &Factorizer,
    ) -> Result<(), Blocked> {
        let mut primes = primes.to_vec();
        while let Some(modulus) = pending.pop() {
            let (kernel, form) = match self.form_on_kernel(&modulus) {
                Ok(Some(found)) => found,
                Ok(None) => continue,
                Err(divisor) => {
                    divisor.split_into(modulus, &mut pending);
                    continue;
                }
            };
            let zeros = match ModularEchelon::new(form.size(), form.matrix().rows(), &modulus) {
                Ok(echelon) if echelon.rank() < form.size() => echelon.kernel(),
                Ok(_) if primes.contains(&modulus) => {
                    let zero =
                        zero_modulo(&form, &modulus).ok_or(Blocked::Prime(modulus.clone()))?;
                    IntegerMatrix::stack(form.size(), [zero])
                }
                Ok(_) => {
                    let factors = factorizer.factor(&modulus);
                    if !factors.is_complete() {
                        return Err(Blocked::Unfactored(factors.cofactor().clone()));
                    }
                    primes.extend(factors.primes().iter().map(|(p, _)| p.get().clone()));
                    pending.extend(factors.primes().iter().map(|(p, _)| p.get().clone()));
                    continue;
                }
                Err(divisor) => {
                    divisor.split_into(modulus, &mut pending);
                    continue;
                }
            };
            match ModularEchelon::new(self.gram.size(), (&zeros * &kernel).rows(), &modulus) {
                Ok(span) => {
                    self.change(&span.row_lattice(), &Integer::from(&modulus));
                    pending.push(modulus);
                }
                Err(divisor) => divisor.split_into(modulus, &mut pending),
            }
        }
        Ok(())
    }

    /// The kernel of the Gram matrix modulo `N`, and `H/N` on it; `None` if it is zero. For a zero
    /// `v` of that form modulo `N`, the vector `v/N` can be adjoined.
    fn form_on_kernel(
        &self,
        modulus: &Natural,
    ) -> Result<Option<(IntegerMatrix, Symmetric)>, ProperDivisor> {
        let kernel =
            ModularEchelon::new(self.gram.size(), self.gram.matrix().rows(), modulus)?.kernel();
        let form = self.gram.restrict(&kernel).divided(&Integer::from(modulus));
        Ok(form.filter(|form| form.size() > 0).map(|form| (kernel, form)))
    }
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

/// The inverse modulo a number above 1.
pub(super) fn inverse(x: &Integer, modulus: &Integer) -> Option<Integer> {
    let residue = Some(x.mod_op(modulus)).filter(|residue| *residue != 0)?;
    residue.unsigned_abs_ref().mod_inverse(modulus.unsigned_abs_ref()).map(Integer::from)
}

/// A nonzero zero of a form modulo a prime. In three variables every line through a point off the
/// conic has even odds of meeting it.
fn zero_modulo(form: &Symmetric, p: &Natural) -> Option<Vec<Integer>> {
    let (n, prime) = (form.size(), Integer::from(p));
    let first = vector::unit(n, 0);
    if (&form[(0, 0)]).divisible_by(&prime) {
        return Some(first);
    }
    let lines = if n > 2 { 2 * p.significant_bits() + 64 } else { n as u64 - 1 };
    let axis = (n > 2).then(|| vector::unit(n, 2));
    let through =
        |z: u64| (0..n).map(|j| Integer::from([0, 1, z].get(j).map_or(0, |&c| c))).collect();
    axis.into_iter().chain((0..lines).map(through)).find_map(|second: Vec<Integer>| {
        let line = IntegerMatrix::stack(n, [first.clone(), second]);
        let binary = form.restrict(&line);
        let root = match *p == 2u32 {
            true => discriminant(&binary),
            false => sqrt_mod(&discriminant(&binary), p)?.into(),
        };
        Some(line.combine_rows(&[root - &binary[(0, 1)], binary[(0, 0)].clone()]))
    })
}
