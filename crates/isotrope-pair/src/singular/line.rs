//! The rational zeros on a line.

use isotrope_matrix::{IntegerMatrix, Rational, Symmetric, vector};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::CheckedSqrt;

/// The common rational zeros in the span of two rows. A double zero comes twice, and if the forms
/// vanish on the whole line, the two rows stand for it.
///
/// # Panics
/// Unless `line` has two rows, of the size of the forms.
pub fn zeros_on_line(forms: &[&Symmetric], line: &IntegerMatrix) -> Vec<Vec<Integer>> {
    let binary: Vec<Symmetric> = forms.iter().map(|form| form.restrict(line)).collect();
    let zeros = match binary.iter().find(|form| !form.is_zero()) {
        Some(cutting) => binary_zeros(cutting),
        None => Some([0, 1].map(|i| vector::unit(2, i))),
    };
    let is_common = |x: &Vec<Integer>| binary.iter().all(|form| form.value(x) == 0);
    zeros.into_iter().flatten().filter(is_common).map(|x| line.combine_rows(&x)).collect()
}

/// The two zeros of a nonzero binary form, equal if it is a square, provided they are rational.
pub(super) fn binary_zeros(form: &Symmetric) -> Option<[Vec<Integer>; 2]> {
    let (a, b, c) = (&form[(0, 0)], &form[(0, 1)], &form[(1, 1)]);
    let discriminant = b * b - a * c;
    if discriminant < 0 {
        return None;
    }
    let root = discriminant.checked_sqrt()?;
    Some(if *a == 0 {
        [vector::unit(2, 0), vector::primitive(vec![c.clone(), -(b << 1u32)])]
    } else {
        [&root - b, -root - b].map(|x| vector::primitive(vec![x, a.clone()]))
    })
}

/// The point `(x : 1)` of the projective line, in coprime integers.
pub(super) fn homogeneous(x: Rational) -> [Integer; 2] {
    [Integer::from_sign_and_abs(x >= 0, x.to_numerator()), x.into_denominator().into()]
}
