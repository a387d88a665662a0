//! Smooth zeros modulo an odd prime, on random lines and planes.

use isotrope_arith::Random;
use isotrope_control::checkpoint;
use isotrope_matrix::{IntegerMatrix, vector};
use malachite::Integer;
use malachite::base::num::logic::traits::SignificantBits;

use super::Reduction;
use crate::local::random_rows;
use crate::local::zero::pivots;
use crate::singular::elimination::Elimination;

/// The draws before a cover is looked for. Each succeeds about five times in eight, if `p` is large.
pub(super) const FIRST_DRAWS: usize = 2;

/// The draws where there is no cover. Even if only one in eight succeeds, as for a single smooth
/// zero modulo 3, all fail less than once in 10¹⁴ times.
pub(super) const MOST_DRAWS: usize = 256;

/// The lines drawn in each subspace of a cover. A miss costs one more lattice.
const DRAWS_IN_COVER: usize = 2;

impl Reduction<'_> {
    pub(super) fn is_smooth_zero(&self, x: &[Integer]) -> bool {
        self.forms.iter().all(|form| self.residues.is_zero(&form.value(x)))
            && pivots(self.forms, x, self.residues).is_some()
    }

    /// Whether `x` is a smooth zero, and not the one to be passed over.
    pub(super) fn is_wanted(&self, x: &[Integer]) -> bool {
        let is_apart = |y: &Vec<Integer>| {
            self.residues.echelon(x.len(), [x, y]).is_ok_and(|echelon| echelon.rank() == 2)
        };
        self.is_smooth_zero(x) && self.unwanted.as_ref().is_none_or(is_apart)
    }

    pub(super) fn draw_smooth_zero(
        &self,
        draws: usize,
        random: &mut Random,
    ) -> Option<Vec<Integer>> {
        (0..draws).find_map(|_| {
            checkpoint();
            let rows = self.draw_rows(self.forms.len() + 1, self.size(), random);
            let [first, second] = self.forms else { return self.smooth_zero_on(&rows) };
            let quartic = Elimination::new([first, second], &rows).quartic;
            let quartic = self.residues.polynomial(quartic.coefficients_asc());
            if quartic.is_empty() {
                return None;
            }
            self.residues.roots(&quartic).iter().find_map(|t| {
                let below = vector::combine(t, rows.row(0), &1.into(), rows.row(1));
                self.smooth_zero_on(&IntegerMatrix::stack(
                    self.size(),
                    [below, rows.row(2).to_vec()],
                ))
            })
        })
    }

    /// For a subspace on which a member vanishes. If it is one point, that is not missed.
    pub(super) fn smooth_zero_in(
        &self,
        space: &IntegerMatrix,
        random: &mut Random,
    ) -> Option<Vec<Integer>> {
        match space.height() {
            0 => None,
            1 => Some(space.row(0).to_vec()).filter(|x| self.is_wanted(x)),
            dimension => (0..DRAWS_IN_COVER).find_map(|_| {
                self.smooth_zero_on(&(&self.draw_rows(2, dimension, random) * space))
            }),
        }
    }

    fn smooth_zero_on(&self, line: &IntegerMatrix) -> Option<Vec<Integer>> {
        let mut zeros = self.forms.iter().flat_map(|form| self.residues.zeros_on_line(form, line));
        zeros.find(|x| self.is_wanted(x))
    }

    /// Rows that are as good as uniform modulo a small prime, and generic enough modulo a large one.
    fn draw_rows(&self, height: usize, width: usize, random: &mut Random) -> IntegerMatrix {
        random_rows(random, height, width, self.residues.modulus().significant_bits().min(12) + 2)
    }
}
