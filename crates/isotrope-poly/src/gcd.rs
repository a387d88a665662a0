//! Greatest common divisors and squarefree parts over ℤ.

use malachite::base::num::arithmetic::traits::{
    BalancedMod, CanonicalPrimitivePart, DivisibleBy, Gcd, Mod, ModInverse,
};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::factorization::traits::IsPrime;
use malachite::base::polynomial::{Derivative, Polynomial};

use crate::{Integer, IntegerPolynomial, Natural, exact_quotient, gcd_mod};

/// The greatest common divisor over ℚ, with coprime integer coefficients and a positive leading
/// one. It is zero if both polynomials are.
///
/// The gcd is lifted from its residues modulo primes, and confirmed by division.
///
/// # Cost
/// One [`gcd_mod`] for each 62 bits in the coefficients of the result; for coprime polynomials
/// nearly always one in all.
pub fn gcd(f: &IntegerPolynomial, g: &IntegerPolynomial) -> IntegerPolynomial {
    if f.len() == 0 || f == g {
        return g.canonical_primitive_part();
    }
    if g.len() == 0 {
        return f.canonical_primitive_part();
    }
    // Some integer multiple of the gcd has this leading coefficient.
    let [first, second] = [f, g].map(|h| h.leading_coefficient().unsigned_abs_ref());
    let leading = first.gcd(second);
    let mut lift = Lift::of_length(0);
    for p in (0..1u64 << 62).rev().filter(u64::is_prime).map(Natural::from) {
        if (&leading).divisible_by(&p) {
            continue;
        }
        let image = gcd_mod(f.mod_op(&p), g.mod_op(&p), &p).expect("the modulus is prime");
        let image = image.into_coefficients_asc();
        if image.len() == 1 {
            return IntegerPolynomial::one();
        }
        // A prime can only raise the degree, so the lowest seen is the one to trust.
        if lift.coefficients.is_empty() || image.len() < lift.coefficients.len() {
            lift = Lift::of_length(image.len());
        } else if image.len() > lift.coefficients.len() {
            continue;
        }
        let has_changed = lift.include(image.into_iter().map(|c| c * &leading), &p);
        if has_changed {
            continue;
        }
        let candidate = IntegerPolynomial::from_coefficients_asc(lift.coefficients.clone());
        let candidate = candidate.canonical_primitive_part();
        if exact_quotient(f, &candidate).is_some() && exact_quotient(g, &candidate).is_some() {
            return candidate;
        }
    }
    unreachable!("only finitely many primes raise the degree")
}

/// The nonconstant, squarefree, pairwise coprime `fₖ` of `f = c·∏ fₖᵏ`, each with its `k`, in
/// ascending order of `k`. They are normalised as by [`gcd`]. A constant has none, and nor has zero.
///
/// The method is that of D. Y. Y. Yun, *On square-free decomposition algorithms*, SYMSAC 1976, 26–35.
///
/// ```
/// let factors = isotrope_poly::squarefree_factors(&"3*x^5-3*x^3".parse().unwrap());
/// let shown: Vec<String> = factors.iter().map(|(f, k)| format!("({f})^{k}")).collect();
/// assert_eq!(shown, ["(x^2-1)^1", "(x)^3"]);
/// ```
pub fn squarefree_factors(f: &IntegerPolynomial) -> Vec<(IntegerPolynomial, usize)> {
    let mut factors = Vec::new();
    let mut rest = f.clone();
    let mut slope = f.derivative();
    let mut multiplicity = 0;
    while rest.len() > 1 {
        let factor = gcd(&rest, &slope);
        let divided = |g| exact_quotient(&g, &factor).expect("a common divisor");
        rest = divided(rest);
        slope = divided(slope) - (&rest).derivative();
        if multiplicity > 0 && factor.len() > 1 {
            factors.push((factor, multiplicity));
        }
        multiplicity += 1;
    }
    factors
}

/// The integers nearest to zero that have given residues, by the Chinese remainder theorem.
struct Lift {
    coefficients: Vec<Integer>,
    modulus: Natural,
}

impl Lift {
    fn of_length(length: usize) -> Self {
        Self { coefficients: vec![Integer::ZERO; length], modulus: Natural::ONE }
    }

    /// Takes in the residues modulo a further prime. True if a coefficient had to change.
    fn include(&mut self, residues: impl Iterator<Item = Natural>, p: &Natural) -> bool {
        let inverse = (&self.modulus % p).mod_inverse(p).expect("the primes are distinct");
        let [inverse, modulus, prime] = [&inverse, &self.modulus, p].map(Integer::from);
        let mut has_changed = false;
        for (c, residue) in self.coefficients.iter_mut().zip(residues) {
            let step = ((Integer::from(residue) - &*c) * &inverse).balanced_mod(&prime);
            has_changed |= step != 0;
            *c += step * &modulus;
        }
        self.modulus *= p;
        has_changed
    }
}
