//! The equations of a search, and the exact test of a candidate.

use std::ops::ControlFlow;

use isotrope_control::checkpoint;
use isotrope_matrix::{Matrix, Symmetric, vector};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Gcd;
use malachite::base::num::conversion::traits::WrappingFrom;

/// Takes the points that a search finds, and may stop it.
pub(crate) type Sink<'a> = dyn FnMut(&[Integer]) -> ControlFlow<()> + 'a;

/// Independent quadratic polynomials `f`, which stay independent modulo every prime.
pub(crate) struct Equations {
    pub(crate) size: usize,
    /// For each `f`, the matrix `A` with `2f(x) = xᵀAx`, so that the gradient is `Ax`.
    pub(crate) hessians: Vec<Symmetric>,
    /// See [`mixed`].
    pub(crate) mixed: Matrix<u64>,
}

impl Equations {
    /// A basis of the integer polynomials in the span of the forms. Zero forms and multiples drop
    /// out, so there may be none.
    pub(crate) fn new(forms: &[&Symmetric]) -> Self {
        let size = forms[0].size();
        let hessians = Symmetric::saturated_hessians(forms);
        Self { size, mixed: mixed(hessians.iter(), size), hessians }
    }

    /// Whether the zeros should form a curve of genus one.
    pub(crate) fn is_curve(&self) -> bool {
        (self.size, self.hessians.len()) == (4, 2)
    }
}

/// A combination modulo 2⁶⁴ of the forms in their first `size` variables, which vanishes where they
/// all do and seldom else.
pub(crate) fn mixed<'a>(
    forms: impl Iterator<Item = &'a Symmetric> + Clone,
    size: usize,
) -> Matrix<u64> {
    /// 2⁶⁴ over the golden ratio, which is far from every simple fraction of it.
    const WEIGHT: u64 = 0x9e37_79b9_7f4a_7c15;
    Matrix::from_fn(size, size, |i, j| {
        let residues = forms.clone().map(|form| u64::wrapping_from(&form[(i, j)]));
        residues.fold(0, |sum: u64, x| sum.wrapping_mul(WEIGHT).wrapping_add(x))
    })
}

/// The primitive zeros up to a height.
#[derive(Clone, Copy)]
pub(crate) struct Target<'a> {
    pub(crate) equations: &'a Equations,
    pub(crate) height: u64,
}

impl Target<'_> {
    /// A quick test on a vector known modulo 2¹²⁸, which every wanted point passes.
    pub(crate) fn may_hold(self, x: &[i128]) -> bool {
        let value = || {
            let terms = self.equations.mixed.rows().zip(x).flat_map(|(row, &c)| {
                row.iter().zip(x).map(move |(a, &d)| a.wrapping_mul(c.wrapping_mul(d) as u64))
            });
            terms.fold(0, u64::wrapping_add)
        };
        x.iter().all(|c| c.unsigned_abs() <= u128::from(self.height))
            && value() == 0
            && x.iter().fold(0, |gcd: u64, c| gcd.gcd(c.unsigned_abs() as u64)) == 1
    }

    /// Passes on `±x`, with its first nonzero coordinate positive, if it is a wanted point.
    pub(crate) fn offer(self, mut x: Vec<Integer>, sink: &mut Sink) -> ControlFlow<()> {
        checkpoint();
        if !is_within(&x, self.height)
            || vector::content(&x) != 1u32
            || self.equations.hessians.iter().any(|form| form.value(&x) != 0)
        {
            return ControlFlow::Continue(());
        }
        if x.iter().find(|c| **c != 0).is_some_and(|c| *c < 0) {
            x.iter_mut().for_each(|c| *c = -&*c);
        }
        sink(&x)
    }
}

/// Whether no coordinate exceeds the height.
pub(crate) fn is_within(x: &[Integer], height: u64) -> bool {
    x.iter().all(|c| *c.unsigned_abs_ref() <= height)
}

/// Whether the last nonzero coordinate is positive, which holds for one of `±x` unless `x = 0`.
pub(crate) fn ends_positive(x: &[i64]) -> bool {
    x.iter().rfind(|&&c| c != 0).is_some_and(|&c| c > 0)
}
