//! Simon's solver for a conic whose determinant is factored.

mod family;
mod parametrization;
mod soluble_section;

use isotrope_matrix::vector::{self, combine};
use isotrope_matrix::{FormSpan, IntegerMatrix, Symmetric};
use malachite::base::num::arithmetic::traits::{DivExactAssign, DivisibleBy};
use malachite::base::num::basic::traits::One;
use malachite::{Integer, Natural};

pub use self::parametrization::Parametrization;
pub(crate) use self::soluble_section::soluble_section;
use crate::minimize::split;

/// A plane section of a quadric, with a rational point on it.
#[derive(Clone, Debug)]
pub(crate) struct Conic {
    /// Three independent vectors of the ambient space.
    basis: IntegerMatrix,
    /// A multiple of the form on them.
    form: Symmetric,
    /// A zero, in that basis.
    zero: Vec<Integer>,
}

impl Conic {
    /// Minimises a nonsingular ternary form to determinant ±1 and reduces it, which leaves it
    /// with a zero in sight. `primes` must cover the determinant, the largest first. `None` if
    /// there is no zero, or if a number given as prime behaves otherwise.
    pub(crate) fn solve<'a>(
        mut model: FormSpan,
        primes: impl Iterator<Item = &'a Natural>,
    ) -> Option<Self> {
        let determinant =
            |model: &FormSpan| model.form().matrix().determinant().unsigned_abs_ref().clone();
        let mut left = determinant(&model);
        for p in primes {
            if (&left).divisible_by(p * p) {
                model.minimize_at(p);
                left = determinant(&model);
            }
            if (&left).divisible_by(p) {
                split(&mut model, p).then_some(())?;
                left.div_exact_assign(p);
            }
        }
        let reduced = model.form().lll();
        if let Some(zero) = reduced.zero() {
            return Some(Self {
                basis: model.basis().clone(),
                form: model.form().clone(),
                zero: zero.to_vec(),
            });
        }
        // Otherwise a reduced unimodular form is diagonal, with entries ±1.
        let form = reduced.form().clone();
        let mut sums =
            [[1, 1, 0], [1, 0, 1], [0, 1, 1]].into_iter().map(|x| x.map(Integer::from).to_vec());
        let zero = sums.find(|x| form.value(x) == 0)?;
        Some(Self { basis: reduced.transformation() * model.basis(), form, zero })
    }

    /// A section through a known zero of a form in three or more variables. It is a smooth conic
    /// where two of the first few axes make one.
    pub(crate) fn through(form: &Symmetric, zero: &[Integer]) -> Self {
        let (n, zero) = (form.size(), vector::primitive(zero.to_vec()));
        let pivot = vector::least_nonzero(&zero);
        let axes: Vec<usize> = (0..n).filter(|&i| i != pivot).take(6).collect();
        let section = |i: usize, j: usize| {
            let basis = IntegerMatrix::stack(
                n,
                [zero.clone(), vector::unit(n, axes[i]), vector::unit(n, axes[j])],
            );
            Self { form: form.restrict(&basis), basis, zero: vector::unit(3, 0) }
        };
        let mut sections =
            (0..axes.len()).flat_map(|j| (0..j).map(move |i| (i, j))).map(|(i, j)| section(i, j));
        sections
            .find(|conic| conic.form.matrix().determinant() != 0)
            .unwrap_or_else(|| section(0, 1))
    }

    /// Carries the conic from the coordinates of `basis` to the ambient ones.
    #[must_use]
    pub(crate) fn embed(self, basis: &IntegerMatrix) -> Self {
        Self { basis: &self.basis * basis, ..self }
    }

    /// The known zero, primitive.
    pub(crate) fn zero(&self) -> Vec<Integer> {
        vector::primitive(self.basis.combine_rows(&self.zero))
    }

    /// The shorter of the known zero and the first point of the reduced parametrisation.
    pub(crate) fn shortest_zero(&self) -> Vec<Integer> {
        let known = self.zero();
        let first = vector::primitive(self.parametrization().coefficients().row(0).to_vec());
        if (1..vector::bits(&known)).contains(&vector::bits(&first)) { first } else { known }
    }

    /// The chords from the known zero `w`: with `v = s·e + t·f`, the point `q(v)·w − 2q(w, v)·v`.
    /// If the conic is singular, the image is a line or a point.
    pub(crate) fn parametrization(&self) -> Parametrization {
        let pivot = vector::least_nonzero(&self.zero);
        let (e, f) = ((pivot + 1) % 3, (pivot + 2) % 3);
        let tangent = self.form.matrix().apply(&self.zero);
        let half = |i: usize, j: usize| {
            let mut row: Vec<Integer> = self.zero.iter().map(|w| w * &self.form[(i, j)]).collect();
            row[j] -= &tangent[i] << 1u32;
            row
        };
        let mixed = combine(&Integer::ONE, &half(e, f), &Integer::ONE, &half(f, e));
        Parametrization::reduced(
            &(&IntegerMatrix::stack(3, [half(e, e), mixed, half(f, f)]) * &self.basis),
        )
    }
}

/// The second point `q(v)·w − 2q(w, v)·v` where the line through the zero `w` and `v` meets the
/// quadric, made primitive. It is the zero vector if the line lies on the quadric.
///
/// ```
/// use isotrope_quadric::{Integer, Symmetric, chord};
///
/// let [w, v] = [[1, 0, 1], [1, -2, 0]].map(|x| x.map(Integer::from));
/// assert_eq!(chord(&Symmetric::diagonal([1, 1, -1]), &w, &v), [3, 4, 5]);
/// ```
///
/// # Panics
/// If a vector has the wrong length.
pub fn chord(form: &Symmetric, w: &[Integer], v: &[Integer]) -> Vec<Integer> {
    vector::primitive(combine(&form.value(v), w, &-(form.pairing(w, v) << 1u32), v))
}
