//! Coordinates around a smooth zero modulo an odd prime.

use isotrope_arith::inverse_mod;
use isotrope_matrix::{IntegerMatrix, vector};
use malachite::Integer;

use crate::local::padic::Reduction;
use crate::local::zero::pivots;
use crate::quadratic::{Pair, Quadratic};
use crate::residue::OrDivisor;
use crate::sublattice::Restrict;

/// A basis in which two members are `x₀x₁ + q₁` and `x₀x₂ + q₂`, with `q₁` and `q₂` free of `x₀`.
/// So a zero with `(x₁, x₂) ≠ 0` is a zero of the cubic `x₂q₁ − x₁q₂`, which determines `x₀`.
pub(super) struct Frame {
    pub(super) basis: IntegerMatrix,
    pub(super) pair: Pair,
}

impl Frame {
    /// The frame whose first vector is the smooth `zero`.
    pub(super) fn new(reduction: &Reduction, zero: Vec<Integer>) -> OrDivisor<Self> {
        let (n, residues) = (reduction.size(), reduction.residues);
        let pivots = pivots(reduction.forms, &zero, residues).expect("it is smooth");
        let gradients = reduction.pair().each_ref().map(|q| q.hessian().matrix().apply(&zero));
        let tangent_space = residues.echelon(n, gradients.iter().map(Vec::as_slice))?.kernel();
        let mut basis = IntegerMatrix::stack(n, [zero]);
        pivots.iter().for_each(|&i| basis.push_row(vector::unit(n, i)));
        for tangent in tangent_space.rows() {
            if !residues.echelon(n, basis.rows())?.contains(tangent) {
                basis.push_row(tangent.to_vec());
            }
        }
        let [[a, b], [c, d]] =
            gradients.map(|gradient| [0, 1].map(|k| gradient[pivots[k]].clone()));
        let inverse = inverse_mod(&(&a * &d - &b * &c), residues.modulus()).expect("it is smooth");
        let forms = reduction.pair().restrict(&basis);
        let member = |weights: [Integer; 2]| {
            residues.form(&Quadratic::member(&weights.map(|w| w * &inverse), &forms))
        };
        Ok(Self { basis, pair: [member([d, -b]), member([-c, a])] })
    }

    /// If the pair and `form` involve only three variables, the smooth zeros fill at most four
    /// planes, and `form` has one square class on each. Gives a zero on each where it is not 0.
    pub(super) fn one_zero_on_each_plane(
        &self,
        reduction: &Reduction,
        form: &Quadratic,
    ) -> OrDivisor<Option<Vec<Vec<Integer>>>> {
        let residues = reduction.residues;
        let forms = [reduction.forms, std::slice::from_ref(form)].concat();
        if residues.radical(&forms)?.height() + 3 != reduction.size() {
            return Ok(None);
        }
        // The first three vectors span a complement of the radical.
        let [[a, b, c], [d, e, f]] = self
            .pair
            .each_ref()
            .map(|q| [(1, 1), (1, 2), (2, 2)].map(|(i, j)| q.coefficient(i, j)));
        let mut zeros = vec![vector::unit(3, 0), vec![-&f, 0.into(), 1.into()]];
        let cubic = residues.polynomial(&[-d, &a - e, &b - f, c.clone()]);
        // If the cubic vanishes, the forms share a factor and its zeros are singular.
        if !cubic.is_empty() {
            let over = |t: Integer| vec![-(&a + (&b + &c * &t) * &t), 1.into(), t];
            zeros.extend(residues.roots(&cubic).into_iter().map(over));
        }
        let plane = self.basis.select_rows(0..3);
        let mut zeros: Vec<_> = zeros.iter().map(|zero| plane.combine_rows(zero)).collect();
        zeros.retain(|x| reduction.is_smooth_zero(x) && !residues.is_zero(&form.value(x)));
        Ok(Some(zeros))
    }
}
