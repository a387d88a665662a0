//! The rational zeros on a line.

use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use isotrope_poly::quadratic;
use malachite::Integer;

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
    let coefficients = [form[(1, 1)].clone(), &form[(0, 1)] << 1u32, form[(0, 0)].clone()];
    Some(quadratic::zeros(&coefficients)?.map(|zero| vector::primitive(zero.into())))
}
