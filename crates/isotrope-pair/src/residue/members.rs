//! The members of a pencil that are unusually degenerate modulo a number.

use malachite::Integer;

use super::{OrDivisor, Residues};
use crate::quadratic::{self, Pair, Quadratic};

/// A member, and a form that spans the pencil with it.
pub(crate) struct Member<'a> {
    pub(crate) form: Quadratic,
    pub(crate) other: &'a Quadratic,
}

impl Residues {
    /// Members among which are all the singular ones of rank at most 2, and those at multiple roots
    /// of the determinant. If that vanishes, they include all of less than the usual rank, and enough
    /// others that their kernels span those of the rest. If the modulus is not prime, some may be
    /// missing.
    pub(crate) fn special_members<'a>(&self, pair: &'a Pair) -> OrDivisor<Vec<Member<'a>>> {
        let n = pair[0].size();
        let finite = |lambda: Integer| Member {
            form: Quadratic::member(&[lambda, 1.into()], pair),
            other: &pair[0],
        };
        let mut members = vec![Member { form: pair[0].clone(), other: &pair[1] }];
        if let Some(p) = usize::try_from(&self.modulus).ok().filter(|&p| p <= n + 1) {
            members.extend((0..p).map(Integer::from).map(finite));
            return Ok(members);
        }
        let determinant = self.polynomial(&quadratic::determinant(pair));
        if !determinant.is_empty() {
            let roots = if n <= 3 && self.prime.is_some() {
                self.roots(&determinant)
            } else {
                self.multiple_roots(&determinant)?
            };
            members.extend(roots.into_iter().map(finite));
            return Ok(members);
        }
        // The rank drops at fewer than n members, and wherever it does, so does that of a largest
        // nonsingular block.
        members.extend((0..n).map(Integer::from).map(finite));
        let mut block = Vec::new();
        for member in &members {
            // A symmetric matrix is nonsingular on the coordinates of its pivots.
            let coordinates = self.echelon(n, member.form.hessian().matrix().rows())?.pivots();
            if coordinates.len() > block.len() {
                block = coordinates;
            }
        }
        let [first, second] = pair.each_ref().map(|form| form.hessian().select(&block));
        let minor = first.matrix().pencil_determinant(second.matrix());
        let roots = self.roots(minor.coefficients_asc()).into_iter();
        members.extend(roots.filter(|root| *root >= n).map(finite));
        Ok(members)
    }
}
