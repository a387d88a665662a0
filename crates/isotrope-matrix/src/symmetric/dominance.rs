//! Forms whose diagonal outweighs the rest, and so shows the signature.
//!
//! If such a matrix stays nonsingular while the entries off the diagonal shrink to zero, no
//! eigenvalue changes sign on the way.

use isotrope_control::checkpoint;
use malachite::Natural;
use malachite::base::num::arithmetic::traits::Sign;
use malachite::base::num::basic::traits::Zero;
use malachite::base::num::logic::traits::SignificantBits;

use crate::limbs::bit_length;
use crate::{Signature, Symmetric};

impl Symmetric {
    /// The signature, if the diagonal dominates and so has the same signs.
    ///
    /// That is so for a diagonal matrix; if each `|aᵢᵢ|` exceeds the sum of the other `|aᵢⱼ|` in its
    /// row; if it may equal that sum, but nonzero entries link every row to one where it exceeds
    /// it; and if every `|aᵢⱼ|` is well below `√|aᵢᵢaⱼⱼ| / n`.
    ///
    /// ```
    /// use isotrope_matrix::{Signature, Symmetric};
    ///
    /// let path = Symmetric::new([[2, -1, 0], [-1, 2, -1], [0, -1, 2]].into())?;
    /// assert_eq!(path.dominant_signature(), Some(Signature::new(3, 0, 0)));
    /// assert_eq!(Symmetric::new([[1, 2], [2, 5]].into())?.dominant_signature(), None);
    /// # Ok::<(), isotrope_matrix::ShapeError>(())
    /// ```
    ///
    /// # Cost
    /// At most three passes over the entries. A typical dense form fails within its first rows.
    pub fn dominant_signature(&self) -> Option<Signature> {
        if self.is_dominant_by_rows() || self.is_dominant_after_scaling() {
            Some(self.diagonal_signs())
        } else {
            None
        }
    }

    pub(super) fn diagonal_signs(&self) -> Signature {
        Signature::count((0..self.size()).map(|i| self[(i, i)].sign()))
    }

    /// Whether the matrix without its zero rows is nonsingular by O. Taussky, *A recurring theorem
    /// on determinants*, Amer. Math. Monthly 56 (1949), 672–676.
    fn is_dominant_by_rows(&self) -> bool {
        let (mut strict, mut tied) = (Vec::new(), Vec::new());
        for (i, row) in self.matrix().rows().enumerate() {
            let (diagonal, mut others) = (row[i].unsigned_abs_ref(), Natural::ZERO);
            for x in row[..i].iter().chain(&row[i + 1..]).filter(|x| bit_length(x) > 0) {
                others += x.unsigned_abs_ref();
                if others > *diagonal {
                    return false;
                }
            }
            checkpoint();
            if others < *diagonal {
                strict.push(i);
            } else if others != 0u32 {
                tied.push(i);
            }
        }
        while let Some(i) = strict.pop() {
            strict.extend(tied.extract_if(.., |&mut j| self[(i, j)] != 0));
        }
        tied.is_empty()
    }

    /// Whether `|aᵢⱼ| < √|aᵢᵢaⱼⱼ| / n` off the diagonal, judged exactly from bit lengths. Scaled to a
    /// diagonal of ±1, the matrix is then nonsingular by Gershgorin's theorem.
    pub(super) fn is_dominant_after_scaling(&self) -> bool {
        let n = self.size();
        let length = |i, j| bit_length(&self[(i, j)]);
        let slight = |i, j| {
            length(i, j) == 0
                || 2 * (length(i, j) + n.significant_bits() + 1) <= length(i, i) + length(j, j)
        };
        (0..n).all(|i| length(i, i) > 0 && (0..i).all(|j| slight(i, j)))
    }
}
