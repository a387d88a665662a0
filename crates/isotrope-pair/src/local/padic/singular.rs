//! Zeros in the kernel of a member that is defined over ℚₚ but not over ℚ.
//!
//! With `A` nonsingular, the kernels of the members are the eigenspaces of `M = B·A⁻¹`. Let `h` have
//! the multiple eigenvalues as its roots, and let the rows of `W` span the kernel of `h(M)`. Then the
//! eigenspace of a root `θ` is spanned by `W·h(M)/(M − θ)`, a polynomial in `θ`. There `B = θ·A`, so
//! one form is left.

use isotrope_arith::{Prime, Random};
use isotrope_matrix::{IntegerMatrix, Rational, Symmetric};
use isotrope_poly::{IntegerPolynomial, squarefree_factors};
use malachite::Integer;
use malachite::base::polynomial::Polynomial;

use crate::local::zero::{PadicRoot, SingularZero};
use crate::local::{LocalZero, Variety, random_rows};

/// A pair lacks smooth zeros only where a member has rank at most 4. From nine variables on, such a
/// member is the only one, and so is rational.
const IRRATIONAL_UP_TO: usize = 8;

/// A p-adic zero in the kernel of a member at a multiple root, if one is found.
pub(crate) fn singular_zero(
    variety: &Variety,
    prime: &Prime,
    random: &mut Random,
) -> Option<LocalZero> {
    let [first, second] = variety.hessians().filter(|_| variety.size <= IRRATIONAL_UP_TO)?;
    let n = variety.size;
    let (a, inverse) = (0..=n).find_map(|k| {
        let member = Symmetric::combine(&1.into(), first, &k.into(), second);
        member.matrix().map(|x| Rational::from(x)).inverse().map(|inverse| (member, inverse))
    })?;
    let m = second.matrix() * &inverse.clear_denominators().0;
    let h = repeated_factors(&m.characteristic_polynomial());
    // Horner's rule passes through the coefficients of the quotient, and ends with h(M).
    let mut terms = vec![IntegerMatrix::identity(n)];
    for c in h.iter().rev().skip(1) {
        let mut next = &terms[0] * &m;
        (0..n).for_each(|i| next[(i, i)] += c);
        terms.insert(0, next);
    }
    let sum = terms.remove(0).transposed().kernel();
    // Conjugate eigenspaces have one dimension. A single root is rational.
    let dimension =
        Some(terms.len()).filter(|&degree| degree >= 2).map(|d| sum.height().div_ceil(d))?;
    let rows = &random_rows(random, dimension, sum.height(), 8) * &sum;
    let blocks: Vec<IntegerMatrix> = terms.iter().map(|term| &rows * term).collect();
    let basis =
        IntegerMatrix::stack(n, blocks.iter().flat_map(IntegerMatrix::rows).map(<[_]>::to_vec));
    let form = a.restrict(&basis);
    PadicRoot::all(&h, prime).into_iter().find_map(|eigenvalue| {
        let zero = SingularZero::find(eigenvalue, &form, dimension, prime, random)?;
        LocalZero::singular(zero, basis.clone(), variety)
    })
}

/// The monic polynomial whose roots are the multiple roots of the monic `f`, each once.
fn repeated_factors(f: &IntegerPolynomial) -> Vec<Integer> {
    let repeated = squarefree_factors(f).into_iter().filter(|(_, multiplicity)| *multiplicity > 1);
    let product = repeated.fold(IntegerPolynomial::one(), |product, (factor, _)| product * factor);
    product.into_coefficients_asc()
}
