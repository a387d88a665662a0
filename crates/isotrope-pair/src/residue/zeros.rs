//! The zeros of one form modulo a number.

use isotrope_arith::sqrt_mod;
use isotrope_matrix::{IntegerMatrix, vector};
use malachite::Integer;

use super::{OrDivisor, Residues};
use crate::quadratic::Quadratic;

impl Residues {
    /// One or two subspaces that hold all the zeros of `form` in `space`, and are spanned by them.
    /// A form of rank 1, or of rank 2 and irreducible, vanishes on its radical alone; a product of
    /// two linear forms on two hyperplanes; and the zeros of any other span everything.
    ///
    /// If the modulus is not prime, a form of rank 2 may be taken for irreducible.
    pub(crate) fn spans_of_zeros(
        &self,
        form: &Quadratic,
        space: &IntegerMatrix,
    ) -> OrDivisor<Vec<IntegerMatrix>> {
        let restricted = [form.restrict(space)];
        let radical = self.radical(&restricted)?;
        let n = space.height();
        let zeros = match n - radical.height() {
            1 => Vec::new(),
            2 => self.zeros_on_line(&restricted[0], &self.complement(&radical)?),
            _ => return Ok(vec![space.clone()]),
        };
        if zeros.is_empty() {
            return Ok(vec![&radical * space]);
        }
        let hyperplane = |zero| {
            let mut basis = radical.clone();
            basis.push_row(zero);
            &basis * space
        };
        Ok(zeros.into_iter().map(hyperplane).collect())
    }

    /// The projective zeros in the span of two rows; two of them if the form vanishes there.
    pub(crate) fn zeros_on_line(
        &self,
        form: &Quadratic,
        line: &IntegerMatrix,
    ) -> Vec<Vec<Integer>> {
        let binary = form.restrict(line);
        let [a, b, c] =
            [(0, 0), (0, 1), (1, 1)].map(|(i, j)| self.reduce(&binary.coefficient(i, j)));
        let mut zeros = if self.modulus == 2 {
            let points = [[1, 0], [0, 1], [1, 1]].map(|x| x.map(Integer::from).to_vec());
            points.into_iter().filter(|x| self.is_zero(&binary.value(x))).take(2).collect()
        } else if a == 0 && b == 0 {
            (0..if c == 0 { 2 } else { 1 }).map(|i| vector::unit(2, i)).collect()
        } else if a == 0 {
            vec![vector::unit(2, 0), vec![-c, b]]
        } else {
            let discriminant = &b * &b - ((&a * c) << 2u32);
            let root = sqrt_mod(&discriminant, self.modulus.unsigned_abs_ref()).map(Integer::from);
            let roots = root.into_iter().flat_map(|root| [-&root, root]);
            roots.map(|root| vec![root - &b, &a << 1u32]).collect::<Vec<_>>()
        };
        zeros.dedup();
        let lift = |x: &Vec<Integer>| line.combine_rows(x).iter().map(|c| self.reduce(c)).collect();
        zeros.iter().map(lift).collect()
    }
}
