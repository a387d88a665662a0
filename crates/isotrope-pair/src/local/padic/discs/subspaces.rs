//! The zeros modulo an odd prime that are left to smaller lattices.

use isotrope_matrix::IntegerMatrix;

use crate::local::padic::Reduction;
use crate::quadratic::{self, Pair, Quadratic};
use crate::residue::{Member, OrDivisor};

impl Reduction<'_> {
    pub(super) fn pair(&self) -> &Pair {
        self.forms.try_into().expect("a surface has two forms")
    }

    /// Proper subspaces that hold all the singular zeros. Such a zero lies in the radical of a
    /// member, which is at a multiple root of the determinant unless that vanishes.
    pub(super) fn singular_cover(&self) -> OrDivisor<Vec<IntegerMatrix>> {
        let residues = self.residues;
        let mut cover = Vec::new();
        let mut radicals = Vec::new();
        for Member { form, other } in residues.special_members(self.pair())? {
            let radical = residues.radical(&[form])?;
            if radical.height() > 0 {
                cover.extend(residues.spans_of_zeros(other, &radical)?);
                radicals.push(radical);
            }
        }
        // Modulo a small prime those were all the members.
        let is_small = *residues.modulus() <= self.size() + 1;
        if !is_small && residues.polynomial(&quadratic::determinant(self.pair())).is_empty() {
            // Both forms vanish on the span of the radicals of the members of the usual rank.
            let usual = radicals.iter().map(IntegerMatrix::height).min();
            radicals.retain(|radical| Some(radical.height()) == usual);
            cover.push(residues.span(self.size(), &radicals)?.form());
        }
        Ok(cover)
    }

    /// Proper subspaces that hold each surface of zeros, irreducible over the algebraic closure, on
    /// which `form` vanishes. That form is not zero and has rank at most 2, so such a surface lies
    /// in a hyperplane. It is a plane, or a quadric in a hyperplane on which a member vanishes.
    pub(super) fn components_within(&self, form: &Quadratic) -> OrDivisor<Vec<IntegerMatrix>> {
        let residues = self.residues;
        let mut spaces = vec![IntegerMatrix::identity(self.size())];
        for form in [form].into_iter().chain(self.forms) {
            let inside = spaces.iter().map(|space| residues.spans_of_zeros(form, space));
            spaces = inside.collect::<OrDivisor<Vec<_>>>()?.concat();
            spaces.retain(|space| space.height() >= 3);
        }
        let mut components = Vec::new();
        for space in spaces {
            let coefficients = |form: &Quadratic| form.restrict(&space).coefficients().collect();
            let rows: [Vec<_>; 2] = self.pair().each_ref().map(coefficients);
            let equations = residues.echelon(rows[0].len(), rows.iter().map(Vec::as_slice))?.rank();
            if space.height() >= 3 + equations {
                components.push(space);
            }
        }
        Ok(components)
    }
}
