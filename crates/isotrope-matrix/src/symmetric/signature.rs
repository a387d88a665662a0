//! The signature of a form, and a witness when it is not positive definite.
//!
//! Floating point proposes a basis, and the form on it is computed exactly. If its diagonal
//! dominates, the signs are proved. If not, it is better conditioned than before, and the step
//! repeats. Singular forms never get there, and end in exact elimination.

use std::cmp::Ordering;

use malachite::Integer;
use malachite::base::num::arithmetic::traits::{ShrRound, Sign};
use malachite::base::rounding_modes::RoundingMode::Nearest;

use super::near_diagonal::Proposal;
use crate::{IntegerMatrix, Symmetric, vector};

/// Up to this size exact elimination is the faster (benchmark `matrix/signature`).
const EXACT_UP_TO: usize = 5;

/// The bits of cancellation that one proposal resolves: its 44, less a few for rounding.
const BITS_PER_PROPOSAL: u64 = 40;

/// A pivot this small, among entries scaled to about 1, is a few hundred roundings away from zero.
const ROUNDING_ERROR: f64 = 1e-13;

/// How many positive, negative and zero values a form has on an orthogonal basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Signature {
    positive: usize,
    negative: usize,
    zero: usize,
}

impl Signature {
    /// The signature with these counts.
    pub fn new(positive: usize, negative: usize, zero: usize) -> Self {
        Self { positive, negative, zero }
    }

    pub(super) fn count(signs: impl Iterator<Item = Ordering>) -> Self {
        signs.fold(Self::new(0, 0, 0), |so_far, sign| match sign {
            Ordering::Greater => Self { positive: so_far.positive + 1, ..so_far },
            Ordering::Less => Self { negative: so_far.negative + 1, ..so_far },
            Ordering::Equal => Self { zero: so_far.zero + 1, ..so_far },
        })
    }

    /// The number of positive values.
    pub fn positive(self) -> usize {
        self.positive
    }

    /// The number of negative values.
    pub fn negative(self) -> usize {
        self.negative
    }

    /// The dimension of the kernel.
    pub fn zero(self) -> usize {
        self.zero
    }

    /// The rank.
    pub fn rank(self) -> usize {
        self.positive + self.negative
    }

    /// Whether the form is positive definite or negative definite.
    pub fn is_definite(self) -> bool {
        self.zero == 0 && !self.is_indefinite()
    }

    /// Whether the form takes both signs.
    pub fn is_indefinite(self) -> bool {
        self.positive > 0 && self.negative > 0
    }
}

impl Symmetric {
    /// The exact signature.
    ///
    /// ```
    /// use isotrope_matrix::{Signature, Symmetric};
    ///
    /// assert_eq!(Symmetric::diagonal([2, -1, 0, 5]).signature(), Signature::new(2, 1, 1));
    /// ```
    ///
    /// # Cost
    /// `O(n²)` if the [diagonal dominates](Self::dominant_signature). Otherwise `O(n³)` products of
    /// an entry with a machine word, or of two minors if the form is nearly singular.
    pub fn signature(&self) -> Signature {
        if let Some(signature) = self.dominant_signature() {
            return signature;
        }
        let mut form = self.clone();
        for _ in 0..self.refinements() {
            form = form.restrict(&Proposal::new(&form).integer_basis());
            if form.is_dominant_after_scaling() {
                return form.diagonal_signs();
            }
        }
        Signature::count(self.diagonal_values().iter().map(Sign::sign))
    }

    /// The signature as `f64` sees it: far cheaper, the same on every processor, and possibly
    /// wrong for a nearly singular form. It can guide a search but proves nothing.
    pub fn estimated_signature(&self) -> Signature {
        let sign =
            |&x: &f64| if x.abs() < ROUNDING_ERROR { Ordering::Equal } else { x.total_cmp(&0.0) };
        Signature::count(Proposal::new(self).values.iter().map(sign))
    }

    /// `None` if the form is positive definite. Otherwise a fairly short nonzero vector whose
    /// value is negative, or zero if the form has no negative value.
    ///
    /// ```
    /// use isotrope_matrix::Symmetric;
    ///
    /// let thin = Symmetric::new([[1_000_000, 1_414_214], [1_414_214, 2_000_000]].into())?;
    /// assert!(thin.value(&thin.nonpositive_vector().unwrap()) < 0);
    /// # Ok::<(), isotrope_matrix::ShapeError>(())
    /// ```
    ///
    /// # Cost
    /// `O(n)` if the diagonal has a negative entry, and otherwise about one
    /// [`signature`](Self::signature).
    pub fn nonpositive_vector(&self) -> Option<Vec<Integer>> {
        let n = self.size();
        let negative_axis = |form: &Self| (0..n).find(|&i| form[(i, i)] < 0);
        if let Some(i) = negative_axis(self) {
            return Some(vector::unit(n, i));
        }
        if self.dominant_signature().is_some() {
            return (0..n).find(|&i| self[(i, i)] == 0).map(|i| vector::unit(n, i));
        }
        let (mut form, mut steps) = (self.clone(), Vec::<IntegerMatrix>::new());
        for _ in 0..self.refinements() {
            let proposal = Proposal::new(&form);
            let promising = (0..n).filter(|&k| proposal.values[k] < 0.0).take(2);
            let mut found = promising.map(|k| proposal.vector(k)).find(|x| form.value(x) < 0);
            if found.is_none() {
                let basis = proposal.integer_basis();
                form = form.restrict(&basis);
                steps.push(basis);
                found = negative_axis(&form).map(|i| vector::unit(n, i));
            }
            if let Some(x) = found {
                return Some(self.coarsen(steps.iter().rfold(x, |x, step| step.combine_rows(&x))));
            }
            if form.is_dominant_after_scaling() {
                return None;
            }
        }
        let orthogonal = self.diagonalize();
        let least = orthogonal.values().iter().position(|value| *value <= 0)?;
        Some(self.coarsen(orthogonal.basis().row(least).to_vec()))
    }

    /// How many proposals to try.
    fn refinements(&self) -> u64 {
        if self.size() <= EXACT_UP_TO {
            0
        } else {
            2 + (self.bits() / BITS_PER_PROPOSAL).min(self.size() as u64)
        }
    }

    /// A short multiple of `x`, rounded, that is still negative; or else `x` itself.
    fn coarsen(&self, x: Vec<Integer>) -> Vec<Integer> {
        let length = vector::bits(&x);
        std::iter::successors(Some(1), |kept| Some(kept + 1 + kept / 4))
            .take_while(|&kept| kept < length)
            .map(|kept| x.iter().map(|c| c.shr_round(length - kept, Nearest).0).collect::<Vec<_>>())
            .find(|rounded| self.value(rounded) < 0)
            .map_or_else(|| vector::primitive(x.clone()), vector::primitive)
    }
}
