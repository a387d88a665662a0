//! Semidefiniteness at an algebraic `λ`, decided by rational members alone.
//!
//! Let `Δ ≠ 0` vanish to order `m ≥ 0` at `α`. Over ℝ the pencil splits into a part of size `m`
//! that belongs to `α`, and a rest that is nonsingular there. Whatever its Jordan blocks, the
//! first part has `m` negative signs in total just before and just after `α`. So the whole pencil
//! has `m` exactly when the rest is positive definite at `α`.
//!
//! It remains to see that the first part is semidefinite. That is plain for `m ≤ 1`. For an
//! irrational `α`, the rest holds a conjugate with the same Jordan blocks; being definite it is
//! diagonal, so the blocks have size 1 and the first part vanishes at `α`.

use malachite::base::polynomial::Polynomial;

use crate::polynomial::fraction;
use crate::{Pencil, RealRoot, Signature};

impl Pencil {
    /// Whether `λ·Q0 + Q1` is positive or negative semidefinite, for any real algebraic `λ`.
    /// Definite forms and the zero form count.
    ///
    /// ```
    /// use isotrope_real::{Pencil, Symmetric};
    ///
    /// let q0 = Symmetric::diagonal([1, 1, 1]);
    /// let q1 = Symmetric::new([[1, 1, 0], [1, -1, 0], [0, 0, 0]].into()).unwrap();
    /// let pencil = Pencil::new(q0, q1)?;
    /// let at_roots = pencil.roots().iter().map(|root| pencil.is_semidefinite_at(root));
    /// assert!(at_roots.eq([true, false, true])); // At −√2, 0 and √2.
    /// # Ok::<(), isotrope_real::PencilError>(())
    /// ```
    pub fn is_semidefinite_at(&self, lambda: &RealRoot) -> bool {
        if self.determinant().len() == 0 {
            return self.is_semidefinite_off_common_kernel(lambda);
        }
        if !self.has_only_real_roots() {
            return false;
        }
        let (before, after, order) = match self.roots().binary_search(lambda) {
            Ok(i) => (i, i + 1, self.roots()[i].multiplicity()),
            Err(i) => (i, i, 0),
        };
        let sides = [before, after].map(|i| self.signatures()[i].signature());
        let rest_is_definite = [Signature::positive, Signature::negative]
            .into_iter()
            .any(|count| count(sides[0]) + count(sides[1]) == order);
        if !rest_is_definite || order <= 1 {
            return rest_is_definite;
        }
        let rational = self.roots()[before].to_rational();
        rational.is_none_or(|lambda| !self.member(&fraction(&lambda)).signature().is_indefinite())
    }

    /// If `Δ = 0` without a common kernel, Kronecker's normal form has a singular block of size
    /// at least 3, on which every member is indefinite.
    fn is_semidefinite_off_common_kernel(&self, lambda: &RealRoot) -> bool {
        let [q0, q1] = self.forms();
        let kept = self.essential_variables();
        kept.len() < self.size()
            && match Self::new(q0.select(&kept), q1.select(&kept)) {
                Ok(smaller) => smaller.is_semidefinite_at(lambda),
                Err(_) => kept.is_empty(),
            }
    }
}
