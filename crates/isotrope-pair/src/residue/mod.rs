//! Quadratic forms modulo a prime, or modulo a number that behaves like one until it splits.
//!
//! A subspace is given by rows that are independent modulo that number. The *radical* of a form is
//! the subspace of its singular zeros, and its *rank* is the codimension of that. Except in
//! characteristic 2, they are the kernel and the rank of its matrix.

mod members;
mod polynomial;
mod zeros;

use isotrope_arith::Prime;
use isotrope_matrix::{IntegerMatrix, ModularEchelon, ProperDivisor};
use malachite::base::num::arithmetic::traits::{DivisibleBy, Mod};
use malachite::{Integer, Natural};

pub(crate) use self::members::Member;
use crate::quadratic::Quadratic;

/// A result, unless the modulus turned out to have a divisor.
pub(crate) type OrDivisor<T> = Result<T, ProperDivisor>;

/// The integers modulo a prime, or modulo an odd number with no small factor.
#[derive(Clone, Debug)]
pub(crate) struct Residues {
    modulus: Integer,
    /// The modulus, if it is prime. Only then can roots be extracted.
    prime: Option<Prime>,
}

impl Residues {
    pub(crate) fn new(modulus: &Natural) -> Self {
        Self { modulus: modulus.into(), prime: Prime::new(modulus.clone()) }
    }

    pub(crate) fn of_prime(prime: &Prime) -> Self {
        Self { modulus: prime.get().into(), prime: Some(prime.clone()) }
    }

    pub(crate) fn modulus(&self) -> &Integer {
        &self.modulus
    }

    pub(crate) fn reduce(&self, x: &Integer) -> Integer {
        x.mod_op(&self.modulus)
    }

    /// The form with the residues of its coefficients.
    pub(crate) fn form(&self, form: &Quadratic) -> Quadratic {
        let coefficients: Vec<Integer> = form.coefficients().map(|c| self.reduce(&c)).collect();
        Quadratic::from_coefficients(form.size(), &coefficients)
    }

    pub(crate) fn is_zero(&self, x: &Integer) -> bool {
        x.divisible_by(&self.modulus)
    }

    pub(crate) fn echelon<'a>(
        &self,
        width: usize,
        rows: impl IntoIterator<Item = &'a [Integer]>,
    ) -> OrDivisor<ModularEchelon> {
        ModularEchelon::new(width, rows, self.modulus.unsigned_abs_ref())
    }

    /// The sum of some subspaces.
    pub(crate) fn span(&self, width: usize, parts: &[IntegerMatrix]) -> OrDivisor<ModularEchelon> {
        self.echelon(width, parts.iter().flat_map(IntegerMatrix::rows))
    }

    /// Axes that complete a subspace.
    pub(crate) fn complement(&self, space: &IntegerMatrix) -> OrDivisor<IntegerMatrix> {
        // This basis is that of the subspace, and then multiples of such axes.
        let lattice = self.echelon(space.width(), space.rows())?.row_lattice();
        Ok(lattice.select_rows(space.height()..space.width()).map(|x| Integer::from(*x != 0)))
    }

    /// The intersection of the radicals of some forms.
    pub(crate) fn radical(&self, forms: &[Quadratic]) -> OrDivisor<IntegerMatrix> {
        let rows = forms.iter().flat_map(|form| form.hessian().matrix().rows());
        let kernel = self.echelon(forms[0].size(), rows)?.kernel();
        if self.modulus != 2 {
            return Ok(kernel);
        }
        // Over 𝔽₂ a form is linear on the kernel of its matrix.
        let values = IntegerMatrix::from_fn(forms.len(), kernel.height(), |k, i| {
            forms[k].value(kernel.row(i))
        });
        Ok(&self.echelon(kernel.height(), values.rows())?.kernel() * &kernel)
    }

    /// Divides combinations of independent forms by the modulus until the forms are independent
    /// modulo it too. Returns the number of divisions.
    pub(crate) fn saturate(&self, forms: &mut [Quadratic]) -> OrDivisor<usize> {
        let n = forms[0].size();
        let columns: Vec<_> = (0..n).flat_map(|i| (i..n).map(move |j| (i, j))).collect();
        let mut divisions = 0;
        loop {
            let coefficients = IntegerMatrix::from_fn(columns.len(), forms.len(), |c, k| {
                forms[k].coefficient(columns[c].0, columns[c].1)
            });
            let relations = self.echelon(forms.len(), coefficients.rows())?.kernel();
            let Some(relation) = relations.rows().next() else { return Ok(divisions) };
            // A kernel vector has a 1 in its free column.
            let replaced = relation.iter().position(|weight| *weight == 1).unwrap_or(0);
            forms[replaced] = Quadratic::member(relation, forms).divided(&self.modulus);
            divisions += 1;
        }
    }
}
