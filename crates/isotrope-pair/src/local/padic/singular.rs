//! Zeros in the kernel of a member that is defined over ℚₚ but not over ℚ.
//!
//! With `A` nonsingular, the kernels of the members are the eigenspaces of `M = B·A⁻¹`. Let `h` have
//! the multiple eigenvalues as its roots, and let the rows of `W` span the kernel of `h(M)`. Then the
//! eigenspace of a root `θ` is spanned by `W·h(M)/(M − θ)`, a polynomial in `θ`. There `B = θ·A`, so
//! one form is left. Its zero is found for an approximate `θ`, and Hensel's lemma proves it.

use isotrope_arith::{Prime, Random, lift_root};
use isotrope_matrix::vector::{self, dot};
use isotrope_matrix::{IntegerMatrix, Rational, Symmetric};
use malachite::base::num::arithmetic::traits::{DivisibleBy, Pow};
use malachite::base::num::factorization::traits::RemovePower;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use super::root::{PadicRoot, repeated_factors};
use crate::local::{LocalZero, Variety, random_rows};

/// A pair lacks smooth zeros only where a member has rank at most 4. From nine variables on, such a
/// member is the only one, and so is rational.
const IRRATIONAL_UP_TO: usize = 8;

/// The digits of `θ` beyond twice the length of the form, which bounds the valuations in it.
const SPARE_DIGITS: u64 = 16;

/// The zero `y + s·e` of the form on an eigenspace, where `e` is one axis and `s` is small.
#[derive(Clone, Debug)]
pub(crate) struct SingularZero {
    prime: Prime,
    eigenvalue: PadicRoot,
    /// `A` on the coefficients of `θ⁰, θ¹, …` in the eigenspace's rows.
    form: Symmetric,
    y: Vec<Integer>,
    axis: usize,
    /// The form vanishes at `y` to this many digits, and its slope along the axis to fewer than half.
    digits: u64,
}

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

impl SingularZero {
    fn find(
        eigenvalue: PadicRoot,
        form: &Symmetric,
        dimension: usize,
        prime: &Prime,
        random: &mut Random,
    ) -> Option<Self> {
        let p = prime.get();
        let digits = SPARE_DIGITS + 2 * form.bits() / (p.significant_bits() - 1);
        let near = form.restrict(&powers(&eigenvalue.lift(prime, digits), dimension, form.size()));
        let zero = Variety::projective(&[&near]).smooth_zero(prime, random)?;
        let y = zero.approximate(digits).coordinates().to_vec();
        let slopes =
            near.matrix().apply(&y).into_iter().enumerate().filter(|(_, slope)| *slope != 0);
        let loss = |slope: Integer| (slope.unsigned_abs_ref() << 1u32).remove_power(p).1;
        let (loss, axis) = slopes.map(|(axis, slope)| (loss(slope), axis)).min()?;
        let lifts =
            2 * loss < digits && near.value(&y).unsigned_abs_ref().divisible_by(p.pow(digits));
        lifts.then(|| Self {
            prime: prime.clone(),
            eigenvalue,
            form: form.clone(),
            y,
            axis,
            digits,
        })
    }

    pub(crate) fn prime(&self) -> &Prime {
        &self.prime
    }

    /// The products `θᵏ·yᵢ` modulo `p^precision`.
    pub(crate) fn lift(&self, precision: u64) -> Vec<Integer> {
        let (mut y, i) = (self.y.clone(), self.axis);
        let theta = self.eigenvalue.lift(&self.prime, precision + self.digits);
        let rows = powers(&theta, y.len(), self.form.size());
        let form = self.form.restrict(&rows);
        let along_axis =
            [form.value(&y), dot(form.matrix().row(i), &y) << 1u32, form[(i, i)].clone()];
        let step = lift_root(&along_axis, &Natural::default(), self.prime.get(), precision);
        y[i] += Integer::from(step.expect("Hensel's condition was checked"));
        rows.combine_rows(&y)
    }
}

/// The block matrix `[I | θ·I | θ²·I | …]`.
fn powers(theta: &Integer, height: usize, width: usize) -> IntegerMatrix {
    let row = |i| {
        (0..width / height).flat_map(move |k| {
            vector::unit(height, i).into_iter().map(move |x| x * theta.pow(k as u64))
        })
    };
    IntegerMatrix::stack(width, (0..height).map(row))
}
