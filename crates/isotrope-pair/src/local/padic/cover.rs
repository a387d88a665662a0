//! Proper subspaces that hold all the zeros modulo an odd prime.

use isotrope_arith::sqrt_mod;
use isotrope_matrix::IntegerMatrix;

use super::Reduction;
use crate::quadratic::{self, Pair};
use crate::residue::{Member, OrDivisor};
use crate::sublattice::Restrict;

impl Reduction<'_> {
    /// A cover, where one can be proved. We know of no case with neither that nor a smooth zero.
    pub(super) fn cover(&self) -> OrDivisor<Option<Vec<IntegerMatrix>>> {
        let (n, residues) = (self.size(), self.residues);
        let whole = IntegerMatrix::identity(n);
        let is_proper = |spaces: &[IntegerMatrix]| spaces.iter().all(|space| space.height() < n);
        let Ok(pair) = <&Pair>::try_from(self.forms) else {
            let spaces = residues.spans_of_zeros(&self.forms[0], &whole)?;
            return Ok(Some(spaces).filter(|spaces| is_proper(spaces)));
        };
        // A member of rank 1 or 2 vanishes on subspaces alone, and on those one form is left.
        for Member { form, other } in residues.special_members(pair)? {
            let spaces = residues.spans_of_zeros(&form, &whole)?;
            if is_proper(&spaces) {
                let inside = spaces.iter().map(|space| residues.spans_of_zeros(other, space));
                return Ok(Some(inside.collect::<OrDivisor<Vec<_>>>()?.concat()));
            }
        }
        if n == 3 && self.unwanted.is_some() {
            // Every member has rank 3. Then the Gauss sums cancel, and there is exactly one zero. It
            // is smooth, and it is the unwanted one.
            return Ok(Some(Vec::new()));
        }
        self.vertex_of_pointless_cone(pair)
    }

    /// The common radical, if it has codimension 4 and the determinant on a complement is `c·h²` for
    /// a nonsquare `c` and an irreducible quadratic `h`. Then all `p² − 1` members have the Gauss sum
    /// `−p²` on the complement, so it holds `(p⁴ − (p² − 1)p²)/p² = 1` zero, the zero vector.
    fn vertex_of_pointless_cone(&self, pair: &Pair) -> OrDivisor<Option<Vec<IntegerMatrix>>> {
        let residues = self.residues;
        let vertex = residues.radical(pair)?;
        if vertex.height() + 4 != self.size() {
            return Ok(None);
        }
        let base = pair.restrict(&residues.complement(&vertex)?);
        let quartic = residues.polynomial(&quadratic::determinant(&base));
        let [_, _, _, _, lead] = &quartic[..] else { return Ok(None) };
        let h = residues.repeated_part(&quartic)?;
        let is_pointless = h.len() == 3
            && residues.roots(&h).is_empty()
            && sqrt_mod(lead, residues.modulus().unsigned_abs_ref()).is_none();
        Ok(is_pointless.then(|| vec![vertex]))
    }
}
