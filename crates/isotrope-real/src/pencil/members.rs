//! Definite and balanced members (Algorithms 2 and 3).

use std::cmp::Reverse;

use malachite::base::num::arithmetic::traits::Abs;

use crate::polynomial::fraction;
use crate::{Integer, Pencil, Signature};

impl Pencil {
    /// Short coprime weights of a positive definite member, or `None` if no real member is
    /// definite (Algorithm 2). The pencil need not be smooth.
    ///
    /// ```
    /// use isotrope_real::{Pencil, Symmetric};
    ///
    /// let pencil = Pencil::new(Symmetric::diagonal([1, -1]), Symmetric::diagonal([2, -3]))?;
    /// assert_eq!(pencil.definite_member().unwrap(), [5, -2]);
    /// # Ok::<(), isotrope_real::PencilError>(())
    /// ```
    ///
    /// # Cost
    /// `O(n²)` if a form is definite and its [diagonal dominates](crate::Symmetric::dominant_signature).
    /// Otherwise the [`roots`](Self::roots), and at most four signatures.
    pub fn definite_member(&self) -> Option<[Integer; 2]> {
        if let Some(weights) = self.dominant_definite_form() {
            return Some(weights);
        }
        let oriented = |weights: [Integer; 2]| {
            let signature = self.member(&weights).signature();
            let orient = |w: Integer| if signature.positive() > 0 { w } else { -w };
            if signature.is_definite() { Some(weights.map(orient)) } else { None }
        };
        if let Some(weights) = oriented([1, 0].map(Integer::from)) {
            return Some(weights);
        }
        if !self.has_only_real_roots() {
            return None;
        }
        // A pencil with a definite member is diagonal over ℝ, and each diagonal entry changes sign
        // once. So the definite interval follows as many roots as the first has signs of one kind.
        let start = self.member(&fraction(&self.simplest_in(0))).signature();
        let passed = self.roots_passed();
        [start.negative(), start.positive()]
            .into_iter()
            .filter_map(|count| passed.binary_search(&count).ok())
            .find_map(|interval| oriented(fraction(&self.simplest_in(interval))))
    }

    /// The weights of `±Q0` or `±Q1`, if its diagonal shows it to be positive definite.
    pub(super) fn dominant_definite_form(&self) -> Option<[Integer; 2]> {
        self.forms().iter().enumerate().find_map(|(index, form)| {
            let signature =
                form.dominant_signature().filter(|signature| signature.is_definite())?;
            let sign = if signature.positive() > 0 { 1 } else { -1 };
            Some([0, 1].map(|i| Integer::from(if i == index { sign } else { 0 })))
        })
    }

    /// Coprime weights of a nonsingular member of signature `[r, s]` with `|r − s| ≤ 1`, or `None`
    /// if there is none (Algorithm 3). A smooth pencil always has one. No such member has a
    /// smaller `max(|a|, |b|)`.
    ///
    /// ```
    /// use isotrope_real::{Pencil, Symmetric};
    ///
    /// let pencil = Pencil::new(Symmetric::diagonal([1, 1]), Symmetric::diagonal([2, 3]))?;
    /// assert_eq!(pencil.balanced_member().unwrap(), [-5, 2]);
    /// # Ok::<(), isotrope_real::PencilError>(())
    /// ```
    ///
    /// # Cost
    /// At most four signatures if weights of 0 and ±1 serve. Otherwise also the
    /// [`roots`](Self::roots), and at worst a signature between each two.
    pub fn balanced_member(&self) -> Option<[Integer; 2]> {
        let excess = |signature: Signature| signature.positive().abs_diff(signature.negative());
        let is_balanced = |signature: Signature| signature.zero() == 0 && excess(signature) <= 1;
        // Most pencils stop here, before paying for Δ.
        let mut tiny = [[1, 0], [0, 1], [1, 1], [-1, 1]].into_iter().map(|w| w.map(Integer::from));
        if let Some(weights) = tiny.find(|weights| is_balanced(self.member(weights).signature())) {
            return Some(weights);
        }
        let with_weights = |(interval, passed)| (fraction(&self.simplest_in(interval)), passed);
        let mut candidates: Vec<_> =
            self.roots_passed().into_iter().enumerate().map(with_weights).collect();
        candidates.sort_by_cached_key(|([a, b], _)| Reverse((a.abs().max(b.clone()), a.abs() + b)));
        while let Some((weights, passed)) = candidates.pop() {
            let signature = self.member(&weights).signature();
            if is_balanced(signature) {
                return Some(weights);
            }
            // Each root moves r − s by at most twice its multiplicity.
            candidates.retain(|(_, other)| 2 * other.abs_diff(passed) + 1 >= excess(signature));
        }
        None
    }

    /// For each interval, the number of roots before it, counted with multiplicity.
    fn roots_passed(&self) -> Vec<usize> {
        let mut passed = vec![0];
        for root in self.roots() {
            passed.push(passed[passed.len() - 1] + root.multiplicity());
        }
        passed
    }
}
