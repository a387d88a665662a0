//! A lattice for the hyperbolic form `H`, kept reduced.

use isotrope_arith::control::checkpoint;
use isotrope_matrix::vector::{self, dot};
use isotrope_matrix::{IntegerMatrix, Symmetric};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivExact, Square};
use malachite::base::num::logic::traits::SignificantBits;

use super::real_target::RealTarget;
use super::word_gram::gram_in_words;

/// The entries of `H` on a reduced basis have at most this many bits, and one more for every eight
/// variables, unless the metric fits the form badly.
const SMALL_BITS: u64 = 5;

/// The metrics that are tried after the Euclidean one. One nearly always does.
const MAJORANTS: usize = 3;

/// A lattice on which `H` is integral.
#[derive(Clone, Debug)]
pub(super) struct Lattice {
    /// `H`: the section's form, and the added variable if its size is odd.
    pub(super) form: Symmetric,
    /// The section's size.
    pub(super) variables: usize,
    /// A basis, multiplied by `denominator`.
    pub(super) basis: IntegerMatrix,
    pub(super) denominator: Integer,
    /// This divides every combination of the rows of `basis` in which the added variable is zero.
    pub(super) glue: Integer,
    /// `H` on the basis.
    pub(super) gram: Symmetric,
    /// The lengths of the axes, in bits.
    pub(super) weights: Vec<i64>,
    pub(super) target: Option<RealTarget>,
    pub(super) metric: Metric,
}

/// What the basis is reduced for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Metric {
    /// The lengths of the axes.
    Weights,
    /// A metric for which short vectors need not have short coordinates.
    Distorted,
}

impl Lattice {
    pub(super) fn has_added_variable(&self) -> bool {
        self.variables < self.form.size()
    }

    /// Passes to the lattice that `rows / divisor` span, in the present basis.
    pub(super) fn change(&mut self, rows: &IntegerMatrix, divisor: &Integer) {
        self.basis = rows * &self.basis;
        self.denominator *= divisor;
        self.reduce();
    }

    /// Reduces the basis, and brings the Gram matrix up to date.
    pub(super) fn reduce(&mut self) {
        checkpoint();
        match &self.target {
            Some(target) => self.basis = target.reduce(&self.form, &self.basis, &self.weights),
            None => self.basis.shorten_rows(&self.weights),
        }
        let Self { form, basis, denominator, weights, .. } = &*self;
        self.gram = gram_in_words(form, basis, denominator, weights).unwrap_or_else(|| {
            let (scaled, square) = (form.restrict(basis), denominator.square());
            Symmetric::from_fn(scaled.size(), |i, j| (&scaled[(i, j)]).div_exact(&square))
        });
    }

    /// Makes the entries of a unimodular Gram matrix small, if they are not. With `H = Σ aᵢℓᵢ²`,
    /// the metric `Σ |aᵢ|ℓᵢ²` bounds `H` and has determinant 1, so its reduced bases serve.
    pub(super) fn make_gram_small(&mut self) {
        let n = self.gram.size();
        for _ in 0..MAJORANTS {
            if self.gram.bits() <= SMALL_BITS + n as u64 / 8 {
                break;
            }
            let orthogonal = self.gram.diagonalize();
            let coordinates = self.gram.matrix() * &orthogonal.basis().transposed();
            let weight = |value: &Integer| -(value.significant_bits() as i64) / 2;
            let mut rows = coordinates.beside(&IntegerMatrix::identity(n));
            rows.shorten_rows(&orthogonal.values().iter().map(weight).collect::<Vec<_>>());
            let change = rows.columns(n..2 * n);
            (self.basis, self.gram) = (&change * &self.basis, self.gram.restrict(&change));
            self.metric = Metric::Distorted;
        }
    }

    /// The section's coordinates of vectors in which the added variable is zero, up to one factor.
    pub(super) fn on_section(&self, scaled: &IntegerMatrix) -> IntegerMatrix {
        let entry = |i, j| (&scaled[(i, j)]).div_exact(&self.glue);
        IntegerMatrix::from_fn(scaled.height(), self.variables, entry)
    }

    /// A reduced basis, in the section's coordinates, of the part of an isotropic subspace where
    /// the added variable is zero. The subspace is given in the lattice's basis.
    pub(super) fn cut(&self, subspace: &IntegerMatrix) -> IntegerMatrix {
        let mut rows = if self.has_added_variable() {
            let added: Vec<Integer> =
                self.basis.rows().map(|x| x[self.variables].clone()).collect();
            self.on_section(&(&kernel_within(subspace, &added) * &self.basis))
        } else {
            subspace * &self.basis
        };
        if self.denominator != self.glue {
            rows = rows.saturation();
        } else if self.metric == Metric::Weights && self.has_added_variable() {
            return rows;
        }
        rows.shorten_rows(&self.weights[..self.variables]);
        rows
    }
}

/// A reduced basis of the combinations of `rows` on which `functional` vanishes. It does not vanish
/// on them all.
fn kernel_within(rows: &IntegerMatrix, functional: &[Integer]) -> IntegerMatrix {
    let (count, width) = (rows.height(), rows.width());
    let values: Vec<Integer> = rows.rows().map(|x| dot(x, functional)).collect();
    if let [first, second] = &values[..] {
        let weights = vector::primitive(vec![second.clone(), -first]);
        return IntegerMatrix::stack(width, [rows.combine_rows(&weights)]);
    }
    let length = vector::bits(&values) + rows.bits();
    let mut work = IntegerMatrix::stack(1, values.into_iter().map(|x| [x])).beside(rows);
    // The weight must exceed the kernel's vectors, which usually share the length evenly.
    let mut weights = vec![0; width + 1];
    for heavy in [length / (count as u64 - 1).max(1), length + count as u64] {
        weights[0] = (heavy + rows.bits()) as i64 + 4;
        work.shorten_rows(&weights);
        if work.rows().filter(|row| row[0] != 0).count() == 1 {
            break;
        }
    }
    if work.rows().filter(|row| row[0] != 0).count() > 1 {
        work = work.hermite_form();
    }
    IntegerMatrix::stack(width, work.rows().filter(|row| row[0] == 0).map(|row| row[1..].to_vec()))
}
