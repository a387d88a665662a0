//! Binary forms `Σ cₖ·s^(d−k)·tᵏ`, as their lists of coefficients, and their factors over ℚ.

use isotrope_arith::{Prime, lift_root, primes_up_to, roots_mod};
use isotrope_matrix::{IntegerMatrix, vector};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{
    AddMulAssign, DivRem, DivisibleBy, Pow, SubMulAssign,
};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;

use super::draws::Shape;

/// Forms with up to this many coefficients are evaluated from monomials in words.
const SHORT_FORM: usize = 8;

/// A root is sought modulo the primes up to this. A form of degree 7 has one modulo at least a
/// seventh of all primes.
const ROOT_PRIMES_UP_TO: u32 = 400;

/// A factor's coefficients exceed the form's by less than `2^degree` (Mignotte), and reduction
/// needs some bits more to tell it from a chance vector.
const SPARE_BITS: u64 = 24;

/// The value at `(s, t)`.
pub(super) fn value(form: &[Integer], [s, t]: [&Integer; 2]) -> Integer {
    let shape = Shape::Binary { degree: form.len() - 1 };
    if let (Ok(s), Ok(t), ..=SHORT_FORM) = (i64::try_from(s), i64::try_from(t), form.len())
        && shape.fits([s, t, 0, 0])
    {
        return vector::dot(form, &shape.monomials::<SHORT_FORM>([s, t, 0, 0]).map(Integer::from));
    }
    let (mut sum, mut power) = (Integer::ZERO, Integer::ONE);
    for c in form {
        sum *= s;
        sum.add_mul_assign(c, &power);
        power *= t;
    }
    sum
}

/// The product of two forms.
pub(crate) fn product(f: &[Integer], g: &[Integer]) -> Vec<Integer> {
    let mut result = vec![Integer::ZERO; f.len() + g.len() - 1];
    for (i, a) in f.iter().enumerate() {
        result[i..].iter_mut().zip(g).for_each(|(sum, b)| sum.add_mul_assign(a, b));
    }
    result
}

/// The form at `s·v + t·w`, as a form in `(s, t)`.
pub(super) fn substituted(form: &[Integer], [v, w]: [&[Integer]; 2]) -> Vec<Integer> {
    let [first, second] = [0, 1].map(|k| [v[k].clone(), w[k].clone()]);
    let (mut sum, mut power) = (vec![form[0].clone()], vec![Integer::ONE]);
    for c in &form[1..] {
        power = product(&power, &second);
        sum = vector::combine(&Integer::ONE, &product(&sum, &first), c, &power);
    }
    sum
}

/// Factors of a primitive form, each with its multiplicity. Their product is the form up to sign;
/// that they are irreducible is very likely, but not proved.
pub(super) fn factors(form: &[Integer]) -> Vec<(Vec<Integer>, usize)> {
    let finite = form.iter().rposition(|c| *c != 0).map_or(0, |k| k + 1);
    let (mut rest, mut found) = (form[..finite].to_vec(), Vec::new());
    if finite < form.len() {
        found.push((vec![Integer::ONE, Integer::ZERO], form.len() - finite));
    }
    while rest.len() > 1 {
        let factor = proper_factor(&rest).unwrap_or_else(|| rest.clone());
        let mut multiplicity = 0;
        while let Some(left) = quotient(&rest, &factor) {
            (rest, multiplicity) = (left, multiplicity + 1);
        }
        found.push((factor, multiplicity));
    }
    found
}

/// Lifts a root modulo a small prime, and finds its minimal polynomial as a short vector (Lenstra,
/// Lenstra and Lovász). A multiple root is a simple one of some derivative.
fn proper_factor(f: &[Integer]) -> Option<Vec<Integer>> {
    if f.len() <= 2 {
        return None;
    }
    let (degree, length) = (f.len() - 1, vector::bits(f) + SPARE_BITS);
    for p in primes_up_to(ROOT_PRIMES_UP_TO).iter().rev().map(Prime::get).filter(|p| **p > degree) {
        if f[degree].unsigned_abs_ref().divisible_by(p) {
            continue;
        }
        let Some(root) = roots_mod(f, p).pop() else { continue };
        let mut simple = f.to_vec();
        while roots_mod(&derivative(&simple), p).contains(&root) {
            simple = derivative(&simple);
        }
        for factor_degree in 1..degree {
            let digits = ((factor_degree as u64 + 1) * length).div_ceil(p.significant_bits() - 1);
            let lifted = lift_root(&simple, &root, p, digits)?;
            let factor =
                shortest_vanishing_at(&lifted.into(), &p.pow(digits).into(), factor_degree);
            if factor[factor_degree] != 0 && quotient(f, &factor).is_some() {
                return Some(factor);
            }
        }
        if simple.len() == f.len() {
            break;
        }
    }
    None
}

fn derivative(f: &[Integer]) -> Vec<Integer> {
    f.iter().enumerate().skip(1).map(|(k, c)| c * Integer::from(k)).collect()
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

/// `f / g`, if that is an integer polynomial. The last coefficient of `g` is not zero.
fn quotient(f: &[Integer], g: &[Integer]) -> Option<Vec<Integer>> {
    let (degree, mut rest) = (g.len() - 1, f.to_vec());
    let mut result = vec![Integer::ZERO; f.len().checked_sub(degree)?];
    for (k, c) in result.iter_mut().enumerate().rev() {
        *c = (&rest[k + degree]).div_rem(&g[degree]).0;
        rest[k..].iter_mut().zip(g).for_each(|(x, y)| x.sub_mul_assign(&*c, y));
    }
    vector::is_zero(&rest).then_some(result)
}

#[cfg(test)]
mod tests {
    use isotrope_arith::Random;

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
            let mut found: Vec<_> = factors(&form).iter().map(|(f, e)| (f.len() - 1, *e)).collect();
            found.sort_unstable();
            assert_eq!(found, shape);
        }
    }

    #[test]
    fn the_axes_are_factors_too() {
        let found = factors(&[0, 3, 0, 5, 0, 0].map(Integer::from));
        let shape: Vec<_> = found.iter().map(|(f, e)| (f.len() - 1, *e)).collect();
        assert_eq!(shape, [(1, 2), (1, 1), (2, 1)]);
    }

    #[test]
    fn substitution_agrees_with_evaluation() {
        let form = [3, -1, 4, 1, -5].map(Integer::from);
        let [v, w] = [[2, 7], [-1, 8]].map(|x| x.map(Integer::from));
        let [s, t, x, y] = [2, 3, 1, 38].map(Integer::from);
        assert_eq!(value(&substituted(&form, [&v, &w]), [&s, &t]), value(&form, [&x, &y]));
    }
}
