//! The common kernel of some forms, and a complement to it.

use isotrope_matrix::{IntegerMatrix, Symmetric};
use isotrope_real::Pencil;
use malachite::Integer;

/// The zeros of some forms as a cone: its *vertex* is their common kernel, and its *base* is their
/// zeros on a complement. Adding a vector of the vertex changes no value of the forms.
#[derive(Clone, Debug)]
pub struct Cone {
    vertex: IntegerMatrix,
    base: Vec<usize>,
}

impl Cone {
    /// The cone of some forms. Its vertex may be zero.
    ///
    /// # Panics
    /// Unless there are forms, all of one size.
    pub fn new(forms: &[&Symmetric]) -> Self {
        let n = forms[0].size();
        let stacked = |rows: &[usize]| {
            let of_each = forms.iter().flat_map(|form| rows.iter().map(|&i| form.matrix().row(i)));
            IntegerMatrix::stack(n, of_each.map(<[_]>::to_vec))
        };
        let base = stacked(&Vec::from_iter(0..n)).independent_columns();
        // By symmetry, the rows with these numbers span all the rows.
        Self { vertex: stacked(&base).kernel().tidied(), base }
    }

    /// The cone of a pencil, unless its vertex is zero. That costs nothing if the determinant is
    /// known not to vanish.
    pub fn of_pencil(pencil: &Pencil) -> Option<Self> {
        if !pencil.determinant().coefficients_asc().is_empty() {
            return None;
        }
        let cone = Self::new(&pencil.forms().each_ref());
        (cone.vertex.height() > 0).then_some(cone)
    }

    /// A basis of the common kernel.
    pub fn vertex(&self) -> &IntegerMatrix {
        &self.vertex
    }

    /// The coordinates of the complement: those whose column, in the matrices stacked one above the
    /// other, does not depend on earlier columns.
    pub fn base(&self) -> &[usize] {
        &self.base
    }

    /// The vector that is `x` on the coordinates of the base, and zero elsewhere.
    pub fn lift(&self, x: Vec<Integer>) -> Vec<Integer> {
        let mut full = vec![Integer::default(); self.vertex.width()];
        for (&i, coordinate) in self.base.iter().zip(x) {
            full[i] = coordinate;
        }
        full
    }
}
