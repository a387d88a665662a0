//! Undoing a change of variables by linear algebra alone.

use isotrope_matrix::vector::{self, dot, squared_cosine_exceeds};
use isotrope_matrix::{FormSpan, IntegerMatrix, Symmetric};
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
        self.change(|span| {
            unscramble(span);
            true
        });
    }
}

fn unscramble(span: &mut FormSpan) {
    let norm = |forms: &[Symmetric]| -> Integer {
        forms.iter().map(|form| dot(form.matrix().entries(), form.matrix().entries())).sum()
    };
    let mut caution = 1;
    while caution <= 3 {
        let bits = span.forms().iter().map(Symmetric::bits).max().unwrap_or(0);
        let change = reduce_rows(span, bits - (bits >> caution));
        if change.bits() <= 1 {
            return;
        }
        let changed = span.transformed(&change);
        if norm(changed.forms()) << 1u32 <= norm(span.forms()) {
            (*span, caution) = (changed, 1);
        } else {
            caution += 1;
        }
    }
}

/// The transformation that reduces the rows of `[Q₀ | Q₁ | 2^floor·I]`.
fn reduce_rows(span: &FormSpan, floor: u64) -> IntegerMatrix {
    let (n, width) = (span.size(), span.size() * 2);
    let entries = |i| span.forms().iter().flat_map(move |form| form.matrix().row(i)).cloned();
    let mut rows =
        IntegerMatrix::stack(width + n, (0..n).map(|i| entries(i).chain(vector::unit(n, i))));
    rows.shorten_rows(&[vec![0; width], vec![floor as i64; n]].concat());
    rows.columns(width..width + n)
}
