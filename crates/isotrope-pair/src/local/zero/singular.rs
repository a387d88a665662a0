//! A p-adic zero of one form on an eigenspace, whose rows are polynomials in an eigenvalue `θ`. It is
//! found for an approximate `θ`, and Hensel's lemma proves it.

use isotrope_arith::{Prime, Random, lift_root};
use isotrope_matrix::vector::{self, dot};
use isotrope_matrix::{IntegerMatrix, Symmetric};
use malachite::base::num::arithmetic::traits::{DivisibleBy, Pow};
use malachite::base::num::factorization::traits::RemovePower;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

use super::root::PadicRoot;
use crate::local::Variety;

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

impl SingularZero {
    pub(crate) fn find(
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
