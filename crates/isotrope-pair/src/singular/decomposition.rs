//! A form's kernel, its nonsingular rest, and its linear factors.

use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use malachite::Integer;

use super::cone::Cone;
use super::line::binary_zeros;

/// A form taken apart into its kernel and a nonsingular rest.
#[derive(Clone, Debug)]
pub struct Decomposition {
    cone: Cone,
    rest: Symmetric,
    hyperplanes: Option<[IntegerMatrix; 2]>,
}

impl Decomposition {
    /// Takes a form apart.
    pub fn new(form: &Symmetric) -> Self {
        let cone = Cone::new(&[form]);
        let rest = form.select(cone.base());
        let zeros = if rest.size() == 2 { binary_zeros(&rest) } else { None };
        let hyperplanes = zeros.map(|zeros| {
            let mut zeros = zeros.map(|zero| cone.lift(zero));
            zeros.sort_by_cached_key(|zero| vector::primitive(form.matrix().apply(zero)));
            zeros.map(|zero| {
                let mut basis = cone.vertex().clone();
                basis.push_row(zero);
                basis.tidied()
            })
        });
        Self { cone, rest, hyperplanes }
    }

    /// A basis of the kernel.
    pub fn kernel(&self) -> &IntegerMatrix {
        self.cone.vertex()
    }

    /// The form on a complement of its kernel. Its size is the rank.
    pub fn rest(&self) -> &Symmetric {
        &self.rest
    }

    /// A vector of the rest, in all the coordinates.
    pub fn lift(&self, x: Vec<Integer>) -> Vec<Integer> {
        self.cone.lift(x)
    }

    /// If the form is a product of two independent rational linear forms, a basis of the hyperplane
    /// of each, in the lexicographic order of the primitive factors.
    pub fn hyperplanes(&self) -> Option<&[IntegerMatrix; 2]> {
        self.hyperplanes.as_ref()
    }
}
