//! A form's kernel, its nonsingular rest, and its linear factors.

use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::CheckedSqrt;

use super::{spread, tidy_basis};

/// A form taken apart into its kernel and a nonsingular rest.
pub(crate) struct Split {
    pub(crate) kernel: IntegerMatrix,
    /// The coordinates that carry the rest.
    coordinates: Vec<usize>,
    pub(crate) rest: Symmetric,
}

impl Split {
    pub(crate) fn new(form: &Symmetric) -> Self {
        let coordinates = form.matrix().independent_columns();
        let kernel = tidy_basis(form.matrix().select_rows(coordinates.iter().copied()).kernel());
        Self { kernel, rest: form.select(&coordinates), coordinates }
    }

    /// A vector of the rest, in all the coordinates.
    pub(crate) fn lift(&self, x: Vec<Integer>) -> Vec<Integer> {
        spread(self.kernel.width(), &self.coordinates, x)
    }

    /// If `form` is a product of two distinct rational linear forms, a basis of the hyperplane of
    /// each, in the lexicographic order of the factors.
    pub(crate) fn hyperplanes(&self, form: &Symmetric) -> Option<[IntegerMatrix; 2]> {
        let zeros = (self.rest.size() == 2).then(|| binary_zeros(&self.rest))??;
        let mut zeros = zeros.map(|zero| self.lift(zero));
        zeros.sort_by_cached_key(|zero| vector::primitive(form.matrix().apply(zero)));
        Some(zeros.map(|zero| {
            let mut basis = self.kernel.clone();
            basis.push_row(zero);
            tidy_basis(basis)
        }))
    }
}

/// The two zeros of a nonzero binary form, equal if it is a square, provided they are rational.
pub(crate) fn binary_zeros(form: &Symmetric) -> Option<[Vec<Integer>; 2]> {
    let (a, b, c) = (&form[(0, 0)], &form[(0, 1)], &form[(1, 1)]);
    let discriminant = b * b - a * c;
    let root = (discriminant >= 0).then(|| discriminant.checked_sqrt())??;
    Some(if *a == 0 {
        [vector::unit(2, 0), vector::primitive(vec![c.clone(), -(b << 1u32)])]
    } else {
        [&root - b, -root - b].map(|x| vector::primitive(vec![x, a.clone()]))
    })
}
