//! A pencil on a lattice of our choosing, with the way back.

mod divisors;
mod frame;
mod minimize;
mod reduce;
mod smallest;
mod unscramble;

use isotrope_matrix::{FormSpan, IntegerMatrix, Rational, Symmetric};

use crate::quadratic::Quadratic;
use crate::sublattice::Sublattice;

/// Two forms whose common zeros, combined with [`basis`](Self::basis), are the common zeros of the
/// original pair.
///
/// ```
/// use isotrope_pair::{Factorizer, IntegerMatrix, Model, Symmetric};
///
/// let small = [Symmetric::diagonal([1, 1, -1, 0]), Symmetric::diagonal([1, -1, 0, 3])];
/// let rows = IntegerMatrix::from([[901, 17, 3, 5], [44, 815, 9, 2], [7, 1, 733, 60], [8, 90, 4, 677]]);
/// let [q0, q1] = small.map(|form| form.restrict(&rows));
///
/// let model = Model::reduced([&q0, &q1], &Factorizer::new()).unwrap();
/// assert!(q0.bits() >= 20 && model.forms().iter().all(|form| form.bits() <= 4));
/// assert!(model.weights([&q0, &q1]).is_some());
/// ```
#[derive(Clone, Debug)]
pub struct Model(Sublattice<[Symmetric; 2]>);

impl Model {
    /// Two forms of one size on the standard lattice, unless they are proportional. The model's
    /// forms are a reduced ℤ-basis of the integer matrices in their pencil.
    pub fn new(forms: [&Symmetric; 2]) -> Option<Self> {
        FormSpan::of_pencil(forms).map(|span| Self::of_span(&span))
    }

    /// The two forms, as primitive integer matrices `Q`. Where the diagonal is even, the polynomial
    /// `xᵀQx` can still be halved: see [`hessians`](Self::hessians).
    pub fn forms(&self) -> [&Symmetric; 2] {
        self.0.forms.each_ref()
    }

    /// The matrices of second derivatives of the two primitive integer polynomials: each is the
    /// matrix of [`forms`](Self::forms) if that has an even diagonal, and otherwise twice that.
    /// It is the invariants of these that [`reduced`](Self::reduced) makes small.
    pub fn hessians(&self) -> [Symmetric; 2] {
        self.forms().map(|form| Quadratic::primitive(form).hessian().clone())
    }

    /// The lattice's basis, in the original coordinates: the model's zero `y` is the original's
    /// zero `basis().combine_rows(y)`.
    pub fn basis(&self) -> &IntegerMatrix {
        &self.0.basis
    }

    /// The number of variables.
    pub fn size(&self) -> usize {
        self.0.basis.height()
    }

    /// For each of the model's forms, the weights `[a, b]` such that it is `a·Q₀ + b·Q₁` on the
    /// rows of [`basis`](Self::basis). `None` if this is no model of `original`.
    pub fn weights(&self, original: [&Symmetric; 2]) -> Option<[[Rational; 2]; 2]> {
        if original.iter().any(|form| form.size() != self.0.basis.width()) {
            return None;
        }
        let [first, second] = original.map(|form| form.restrict(&self.0.basis));
        let [for_first, for_second] = self.forms().map(|form| {
            let columns = [&first, &second, form].map(|q| q.matrix().entries().to_vec());
            let relations = IntegerMatrix::stack(columns[0].len(), columns).transposed().kernel();
            let [a, b, c] = relations.entries() else { return None };
            (*c != 0).then(|| [a, b].map(|weight| -Rational::from_integers_ref(weight, c)))
        });
        Some([for_first?, for_second?])
    }

    fn of_span(span: &FormSpan) -> Self {
        Self(Sublattice {
            forms: [0, 1].map(|k| span.forms()[k].clone()),
            basis: span.basis().clone(),
        })
    }

    /// Lets `work` change the lattice, and keeps its change if it returns true.
    fn change(&mut self, work: impl FnOnce(&mut FormSpan) -> bool) -> bool {
        let Some(mut span) = FormSpan::of_pencil(self.forms()) else { return false };
        let changed = work(&mut span);
        if changed {
            self.0 = Self::of_span(&span).0.within(&self.0);
        }
        changed
    }
}
