//! The zeros modulo 2, by enumeration. A vector is a set of bits.

use std::ops::ControlFlow::{self, Break, Continue};

use isotrope_arith::Random;
use isotrope_matrix::IntegerMatrix;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Parity;

use super::{Reduction, Step};
use crate::quadratic::Quadratic;

/// A form modulo 2.
struct Binary {
    /// For each `i`, the `j ≥ i` for which `xᵢxⱼ` occurs.
    terms: Vec<u32>,
    hessian: Vec<u32>,
}

impl Binary {
    fn new(form: &Quadratic) -> Self {
        let n = form.size();
        let rows = |is_odd: &dyn Fn(usize, usize) -> bool| {
            (0..n).map(|i| (0..n).map(|j| u32::from(is_odd(i, j)) << j).sum()).collect()
        };
        Self {
            terms: rows(&|i, j| i <= j && form.coefficient(i, j).odd()),
            hessian: rows(&|i, j| (&form.hessian()[(i, j)]).odd()),
        }
    }

    fn vanishes_at(&self, x: u32) -> bool {
        (combine(&self.terms, x) & x).count_ones().even()
    }
}

fn combine(rows: &[u32], x: u32) -> u32 {
    rows.iter().enumerate().fold(0, |sum, (i, row)| sum ^ (row * (x >> i & 1)))
}

impl Reduction<'_> {
    pub(super) fn step_modulo_two(&self, random: &mut Random) -> Step {
        let offset = random.below(1 << self.size()) as u32;
        let stop_if_wanted = |x: Vec<_>| if self.is_wanted(&x) { Break(x) } else { Continue(()) };
        match self.zeros_modulo_two(offset, stop_if_wanted) {
            Break(x) => Step::Smooth(x),
            Continue(cover) => Step::Cover(cover),
        }
    }

    /// Visits the smooth zeros, in an order that `offset` varies, and returns a cover of the others.
    ///
    /// At a zero that is not smooth, the gradient of some member vanishes. For each member these
    /// zeros lie in its radical, so their span is proper.
    pub(super) fn zeros_modulo_two<B>(
        &self,
        offset: u32,
        mut visit: impl FnMut(Vec<Integer>) -> ControlFlow<B>,
    ) -> ControlFlow<B, Vec<IntegerMatrix>> {
        let n = self.size();
        let forms: Vec<Binary> = self.forms.iter().map(Binary::new).collect();
        let vector = |x: u32| (0..n).map(|j| Integer::from(x >> j & 1)).collect::<Vec<_>>();
        let mut spans = vec![Vec::new(); (1 << forms.len()) - 1];
        let vectors = (0..1 << n).map(|x| x ^ offset).filter(|&x| x != 0);
        for x in vectors.filter(|&x| forms.iter().all(|form| form.vanishes_at(x))) {
            let gradients: Vec<u32> = forms.iter().map(|form| combine(&form.hessian, x)).collect();
            match (0..spans.len()).find(|&k| combine(&gradients, k as u32 + 1) == 0) {
                Some(member) => extend(&mut spans[member], x),
                None => visit(vector(x))?,
            }
        }
        let basis = |span: Vec<u32>| IntegerMatrix::stack(n, span.into_iter().map(vector));
        Continue(spans.into_iter().map(basis).collect())
    }
}

/// Adds `x` to a span in which no vector has the highest bit of an earlier one.
fn extend(span: &mut Vec<u32>, x: u32) {
    let rest = span.iter().fold(x, |x, row| x.min(x ^ row));
    if rest != 0 {
        span.push(rest);
    }
}
