//! A form or a pencil on a lattice of our choosing, with the way back.

use isotrope_matrix::vector::{self, dot};
use isotrope_matrix::{IntegerMatrix, Symmetric};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Square;

/// Scales within this many bits of each other differ by chance, not by structure.
const SCALE_NOISE: i64 = 3;

/// Forms whose common zeros, combined with `basis`, are the common zeros of the original forms.
/// One form is primitive; two are a reduced ℤ-basis of the integer forms in their pencil.
#[derive(Clone, Debug)]
pub struct Model {
    forms: Vec<Symmetric>,
    basis: IntegerMatrix,
}

impl Model {
    /// One form on the standard lattice.
    pub fn of_form(form: Symmetric) -> Self {
        Self { basis: IntegerMatrix::identity(form.size()), forms: vec![form.into_primitive().0] }
    }

    /// Two forms of one size on the standard lattice, unless they are proportional.
    pub fn of_pencil(forms: [&Symmetric; 2]) -> Option<Self> {
        let (basis, forms) = (IntegerMatrix::identity(forms[0].size()), reduce_pencil(forms));
        (forms.len() == 2).then_some(Self { forms, basis })
    }

    /// The first form.
    pub fn form(&self) -> &Symmetric {
        &self.forms[0]
    }

    /// All the forms.
    pub fn forms(&self) -> &[Symmetric] {
        &self.forms
    }

    /// The lattice's basis, in the original coordinates.
    pub fn basis(&self) -> &IntegerMatrix {
        &self.basis
    }

    /// The number of variables.
    pub fn size(&self) -> usize {
        self.basis.height()
    }

    /// A cheap sign of a change of variables: the first rows of the first form are nearly parallel.
    pub fn looks_scrambled(&self) -> bool {
        let rows = self.form().matrix();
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
            let bits = self.forms.iter().map(Symmetric::bits).max().unwrap_or(0);
            let change = self.reduce_rows(bits - (bits >> caution));
            if change.bits() <= 1 {
                return;
            }
            let forms = self.restricted(&change);
            if norm(&forms) << 1u32 <= norm(&self.forms) {
                (self.forms, self.basis, caution) = (forms, &change * &self.basis, 1);
            } else {
                caution += 1;
            }
        }
    }

    /// The transformation that reduces the rows of `[Q₀ | Q₁ | 2^floor·I]`.
    fn reduce_rows(&self, floor: u64) -> IntegerMatrix {
        let (n, width) = (self.size(), self.size() * self.forms.len());
        let entries = |i| self.forms.iter().flat_map(move |form| form.matrix().row(i)).cloned();
        let mut rows =
            IntegerMatrix::stack(width + n, (0..n).map(|i| entries(i).chain(vector::unit(n, i))));
        rows.shorten_rows(&[vec![0; width], vec![floor as i64; n]].concat());
        rows.columns(width..width + n)
    }

    /// Passes to a sublattice of full rank, with a reduced basis.
    pub(super) fn descend(&mut self, mut sublattice: IntegerMatrix) {
        sublattice.shorten_rows(&weights(self.forms.last().unwrap_or(self.form())));
        self.forms = self.restricted(&sublattice);
        self.basis = &sublattice * &self.basis;
    }

    /// Divides the basis by its content, which projectively changes nothing.
    pub(super) fn cancel_content(&mut self) {
        let content = Integer::from(vector::content(self.basis.entries()));
        if content != 1 {
            self.basis = self.basis.map(|x| x / &content);
        }
    }

    fn restricted(&self, basis: &IntegerMatrix) -> Vec<Symmetric> {
        match &self.forms[..] {
            [first, second] => reduce_pencil([&first.restrict(basis), &second.restrict(basis)]),
            _ => vec![self.form().restrict(basis).into_primitive().0],
        }
    }
}

/// Weights for a metric in which all the entries of `form` have about one size.
pub(super) fn weights(form: &Symmetric) -> Vec<i64> {
    let mut scales = form.scales();
    let top = scales.iter().copied().max().unwrap_or(0);
    if scales.iter().all(|scale| top - scale <= SCALE_NOISE) {
        scales.fill(0);
    }
    scales
}

/// A reduced basis of the integer forms in the span of two.
fn reduce_pencil(forms: [&Symmetric; 2]) -> Vec<Symmetric> {
    if is_plainly_reduced(forms.map(|form| form.matrix().entries())) {
        return forms.map(Clone::clone).into();
    }
    let n = forms[0].size();
    let triangle = |form: &Symmetric| -> Vec<Integer> {
        form.matrix().rows().enumerate().flat_map(|(i, row)| &row[i..]).cloned().collect()
    };
    let mut rows = IntegerMatrix::stack(n * (n + 1) / 2, forms.map(triangle)).saturation();
    rows.shorten_rows(&vec![0; rows.width()]);
    let form = |row: &[Integer]| {
        let mut entries = row.iter().cloned();
        Symmetric::from_fn(n, |_, _| entries.next().unwrap_or_default())
    };
    rows.rows().map(form).collect()
}

/// Whether two vectors are far from parallel, and their first few minors show them saturated.
fn is_plainly_reduced([x, y]: [&[Integer]; 2]) -> bool {
    let minors: Vec<Integer> =
        (1..x.len().min(12)).map(|k| &x[k - 1] * &y[k] - &x[k] * &y[k - 1]).collect();
    vector::content(&minors) == 1 && !squared_cosine_exceeds(x, y, (1, 4))
}

fn squared_cosine_exceeds(x: &[Integer], y: &[Integer], (above, below): (u8, u8)) -> bool {
    dot(x, y).square() * Integer::from(below) > dot(x, x) * dot(y, y) * Integer::from(above)
}
