//! The factors of a binary form over ℚ.

use isotrope_arith::{Prime, lift_root, primes_up_to, roots_mod};
use isotrope_matrix::{IntegerMatrix, vector};
use isotrope_poly::{IntegerPolynomial, exact_quotient};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivisibleBy, Pow};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::base::polynomial::{Derivative, Polynomial};

/// A root is sought modulo the primes up to this. A form of degree 7 has one modulo at least a
/// seventh of all primes.
const ROOT_PRIMES_UP_TO: u32 = 400;

/// A factor's coefficients exceed the form's by less than `2^degree` (Mignotte), and reduction
/// needs some bits more to tell it from a chance vector.
const SPARE_BITS: u64 = 24;

/// Factors of the binary form `Σ form[k]·sᵏ·tᵈ⁻ᵏ`, written likewise, each with its multiplicity.
///
/// Each has coprime coefficients, of which the last nonzero one is positive, and their product is the
/// form up to a constant. A constant has none, and nor has zero. That they are irreducible is very
/// likely in small degrees, but not proved: a factor is found from its root modulo a prime below 400.
///
/// # Cost
/// For each factor, one lattice reduction in each dimension up to its degree.
///
/// ```
/// use isotrope_quadric::{Integer, factor_binary_form};
///
/// // 2s³t² − 2t⁵ = 2·t²·(s − t)·(s² + st + t²).
/// let mut factors = factor_binary_form(&[-2, 0, 0, 2, 0, 0].map(Integer::from));
/// factors.sort();
/// assert_eq!(format!("{factors:?}"), "[([-1, 1], 1), ([1, 0], 2), ([1, 1, 1], 1)]");
/// ```
pub fn factor_binary_form(form: &[Integer]) -> Vec<(Vec<Integer>, usize)> {
    let Some(power_of_s) = form.iter().position(|c| *c != 0) else { return Vec::new() };
    let mut found = Vec::new();
    if power_of_s > 0 {
        found.push((vec![Integer::ZERO, Integer::ONE], power_of_s));
    }
    // The rest is a polynomial in t/s of the same degree.
    let reversed = vector::primitive(form.iter().rev().cloned().collect());
    let mut rest = IntegerPolynomial::from_coefficients_asc(reversed);
    while rest.len() > 1 {
        let factor = proper_factor(&rest).unwrap_or_else(|| rest.clone());
        let mut multiplicity = 0;
        while let Some(quotient) = exact_quotient(&rest, &factor) {
            rest = quotient;
            multiplicity += 1;
        }
        found.push((factor.into_coefficients_asc().into_iter().rev().collect(), multiplicity));
    }
    found
}

/// Lifts a root modulo a small prime, and finds its minimal polynomial as a short vector (Lenstra,
/// Lenstra and Lovász). A multiple root is a simple one of some derivative.
fn proper_factor(f: &IntegerPolynomial) -> Option<IntegerPolynomial> {
    let degree = f.coefficients_asc().len() - 1;
    if degree <= 1 {
        return None;
    }
    let length = vector::bits(f.coefficients_asc()) + SPARE_BITS;
    for p in primes_up_to(ROOT_PRIMES_UP_TO).iter().rev().map(Prime::get).filter(|p| **p > degree) {
        if f.leading_coefficient().unsigned_abs_ref().divisible_by(p) {
            continue;
        }
        let Some(root) = roots_mod(f.coefficients_asc(), p).pop() else { continue };
        let mut simple = f.clone();
        while roots_mod((&simple).derivative().coefficients_asc(), p).contains(&root) {
            simple = simple.derivative();
        }
        for factor_degree in 1..degree {
            let digits = ((factor_degree as u64 + 1) * length).div_ceil(p.significant_bits() - 1);
            let lifted = lift_root(simple.coefficients_asc(), &root, p, digits)?;
            let short = shortest_vanishing_at(&lifted.into(), &p.pow(digits).into(), factor_degree);
            let factor = IntegerPolynomial::from_coefficients_asc(short);
            if factor.len() > factor_degree as u64 && exact_quotient(f, &factor).is_some() {
                return Some(factor);
            }
        }
        if simple == *f {
            break;
        }
    }
    None
}

fn shortest_vanishing_at(root: &Integer, modulus: &Integer, degree: usize) -> Vec<Integer> {
    let (mut lattice, mut power) = (IntegerMatrix::identity(degree + 1), Integer::ONE);
    lattice[(0, 0)] = modulus.clone();
    for k in 1..=degree {
        power = power * root % modulus;
        lattice[(k, 0)] = -&power;
    }
    lattice.shorten_rows(&vec![0; degree + 1]);
    vector::primitive(lattice.row(0).to_vec())
}

#[cfg(test)]
mod tests {
    use isotrope_arith::Random;
    use isotrope_poly::binary_form::product;

    use super::*;

    #[test]
    fn planted_factors_are_recovered() {
        let random = &mut Random::new(0);
        let shapes: [&[(usize, usize)]; 5] =
            [&[(7, 1)], &[(3, 1), (4, 1)], &[(2, 2)], &[(1, 3), (2, 1), (2, 1)], &[(1, 1); 7]];
        for shape in shapes {
            let mut form = vec![Integer::ONE];
            for &(degree, multiplicity) in shape {
                let factor = vector::primitive((0..=degree).map(|_| random.integer(40)).collect());
                (0..multiplicity).for_each(|_| form = product(&form, &factor));
            }
            let mut found: Vec<_> =
                factor_binary_form(&form).iter().map(|(f, e)| (f.len() - 1, *e)).collect();
            found.sort_unstable();
            assert_eq!(found, shape);
        }
    }

    #[test]
    fn the_axes_are_factors_too() {
        let found = factor_binary_form(&[0, 0, 5, 0, 3, 0].map(Integer::from));
        let shape: Vec<_> = found.iter().map(|(f, e)| (f.len() - 1, *e)).collect();
        assert_eq!(shape, [(1, 2), (1, 1), (2, 1)]);
    }

    #[test]
    fn constants_have_no_factors() {
        for form in [&[][..], &[0], &[-6], &[0, 0, 0]] {
            assert!(factor_binary_form(&Vec::from_iter(form.iter().map(|&c| c.into()))).is_empty());
        }
    }
}
