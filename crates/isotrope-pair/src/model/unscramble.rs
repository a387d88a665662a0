//! Undoing a change of variables by linear algebra alone.

use isotrope_matrix::vector::{self, dot, squared_cosine_exceeds};
use isotrope_matrix::{IntegerMatrix, Symmetric};
use malachite::Integer;

use super::Model;

impl Model {
    /// A cheap sign of a change of variables: the first rows of the first form are nearly parallel.
    pub fn looks_scrambled(&self) -> bool {
        let rows = self.forms()[0].matrix();
        rows.rows().skip(1).take(3).any(|row| squared_cosine_exceeds(rows.row(0), row, (3, 4)))
    }

    /// Undoes a change of variables, by reducing the rows of `[Q₀ | Q₁]` while the entries shrink.
    ///
    /// A change of basis acts on rows and columns alike, so a full reduction of the rows goes
    /// twice too far. Weighted identity columns stop it half way, or sooner if that fails.
    pub fn unscramble(&mut self) {
        let norm = |forms: &[Symmetric]| -> Integer {
            forms.iter().map(|form| dot(form.matrix().entries(), form.matrix().entries())).sum()
        };
        let mut caution = 1;
        while caution <= 3 {
            let bits = self.span.forms().iter().map(Symmetric::bits).max().unwrap_or(0);
            let change = self.reduce_rows(bits - (bits >> caution));
            if change.bits() <= 1 {
                return;
            }
            let span = self.span.transformed(&change);
            if norm(span.forms()) << 1u32 <= norm(self.span.forms()) {
                (self.span, caution) = (span, 1);
            } else {
                caution += 1;
            }
        }
    }

    /// The transformation that reduces the rows of `[Q₀ | Q₁ | 2^floor·I]`.
    fn reduce_rows(&self, floor: u64) -> IntegerMatrix {
        let (n, width) = (self.size(), self.size() * 2);
        let entries =
            |i| self.span.forms().iter().flat_map(move |form| form.matrix().row(i)).cloned();
        let mut rows =
            IntegerMatrix::stack(width + n, (0..n).map(|i| entries(i).chain(vector::unit(n, i))));
        rows.shorten_rows(&[vec![0; width], vec![floor as i64; n]].concat());
        rows.columns(width..width + n)
    }
}
