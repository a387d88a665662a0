//! Binary forms `Σ cₖ·sᵏ·tᵈ⁻ᵏ`, as the slices `[c₀, …, c_d]`.
//!
//! The length gives the degree, so zeros at the end count: they are roots at `t = 0`. Every function
//! here panics on an empty slice, which has no degree.

use malachite::base::num::arithmetic::traits::{AddMulAssign, Parity, Pow};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::polynomial::Polynomial;

use crate::{Integer, IntegerPolynomial};

/// The form `tᵈ·f(s/t)` of degree `d`.
///
/// # Panics
/// If `f` has a higher degree.
pub fn homogenize(f: IntegerPolynomial, degree: usize) -> Vec<Integer> {
    let mut form = f.into_coefficients_asc();
    assert!(form.len() <= degree + 1, "the polynomial's degree is too high");
    form.resize(degree + 1, Integer::ZERO);
    form
}

/// The polynomial that the form becomes at `t = 1`.
pub fn dehomogenize(form: &[Integer]) -> IntegerPolynomial {
    IntegerPolynomial::from_coefficients_asc(form[..=degree(form)].to_vec())
}

/// The value at `(s, t)`, by Horner's rule. A power of 2 in `t` costs only shifts.
///
/// ```
/// use isotrope_poly::{Integer, binary_form};
///
/// let form = [-2, 0, 1].map(Integer::from);
/// assert_eq!(binary_form::value(&form, &17.into(), &12.into()), 1);
/// ```
pub fn value(form: &[Integer], s: &Integer, t: &Integer) -> Integer {
    let (lower, leading) = form.split_at(degree(form));
    let twos = t.trailing_zeros().unwrap_or(0);
    let odd = t >> twos;
    let mut sum = leading[0].clone();
    let mut power = Integer::ONE;
    for (k, c) in (1u64..).zip(lower.iter().rev()) {
        power *= &odd;
        sum *= s;
        sum += (c * &power) << (k * twos);
    }
    sum
}

/// The product, whose degree is the sum of the degrees.
pub fn product(f: &[Integer], g: &[Integer]) -> Vec<Integer> {
    let mut product = vec![Integer::ZERO; degree(f) + degree(g) + 1];
    for (i, a) in f.iter().enumerate() {
        for (sum, b) in product[i..].iter_mut().zip(g) {
            sum.add_mul_assign(a, b);
        }
    }
    product
}

/// The form at `s·u + t·v`, as a form in `(s, t)`. For a polynomial, `u = (b, 0)` and `v = (a, 1)`
/// give `f(a + b·x)`.
///
/// # Panics
/// Unless `u` and `v` have two coordinates each.
///
/// # Cost
/// `O(d²)` products, by Horner's rule.
pub fn substitute(form: &[Integer], [u, v]: [&[Integer]; 2]) -> Vec<Integer> {
    assert!(u.len() == 2 && v.len() == 2, "a vector does not have two coordinates");
    let (lower, leading) = form.split_at(degree(form));
    let mut sum = leading.to_vec();
    let mut power = vec![Integer::ONE];
    for c in lower.iter().rev() {
        multiply_by_linear(&mut sum, &u[0], &v[0]);
        multiply_by_linear(&mut power, &u[1], &v[1]);
        for (term, x) in sum.iter_mut().zip(&power) {
            term.add_mul_assign(c, x);
        }
    }
    sum
}

/// The resultant, which is the determinant of Sylvester's matrix. Between forms of positive degree,
/// a prime divides it exactly when they have a common root over the algebraic closure of 𝔽ₚ.
///
/// # Cost
/// `O(d²)` products of numbers that are no longer than a small multiple of the result's bound.
///
/// ```
/// use isotrope_poly::{Integer, binary_form};
///
/// // s² + t² and s − 2t meet modulo 5.
/// let (f, g) = ([1, 0, 1].map(Integer::from), [-2, 1].map(Integer::from));
/// assert_eq!(binary_form::resultant(&f, &g), 5);
/// ```
pub fn resultant(f: &[Integer], g: &[Integer]) -> Integer {
    let (m, n) = (degree(f), degree(g));
    if m == 0 || n == 0 {
        return (&f[0]).pow(n as u64) * (&g[0]).pow(m as u64);
    }
    if f[m] == 0 && g[n] == 0 {
        return Integer::ZERO;
    }
    if f[m] == 0 {
        let swapped = resultant(g, f);
        return if m.odd() && n.odd() { -swapped } else { swapped };
    }
    // Each factor t of g contributes f(1, 0).
    let finite = dehomogenize(g);
    let roots_at_infinity = g.len() as u64 - finite.len();
    (&f[m]).pow(roots_at_infinity) * crate::resultant::resultant(dehomogenize(f), finite)
}

fn degree(form: &[Integer]) -> usize {
    form.len().checked_sub(1).expect("a binary form has at least one coefficient")
}

/// Multiplies by `a·s + b·t`.
fn multiply_by_linear(form: &mut Vec<Integer>, a: &Integer, b: &Integer) {
    form.push(Integer::ZERO);
    for k in (1..form.len()).rev() {
        let (lower, upper) = form.split_at_mut(k);
        upper[0] *= b;
        upper[0].add_mul_assign(&lower[k - 1], a);
    }
    form[0] *= b;
}
