//! Searching a lattice line by line: the first coordinate is solved for, exactly.
//!
//! The cost does not depend on the length of the lines, so this is the method for a lattice with a
//! very short vector. It has no limit on sizes, and is the last resort everywhere.

use std::ops::{ControlFlow, Range};

use isotrope_control::checkpoint;
use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use isotrope_poly::quadratic::integer_roots;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{Abs, DivRound};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::rounding_modes::RoundingMode::{Ceiling, Floor};

use crate::equations::{Sink, Target};

/// The lines `{t·b₀ + Σ cᵢbᵢ}` with `|cᵢ| ≤ rᵢ`, up to sign. Line `k` has the digits of `k` in
/// balanced notation for `c₁, c₂, …`.
pub(crate) struct ParallelLines<'a> {
    target: Target<'a>,
    basis: IntegerMatrix,
    /// `r₁, r₂, …`.
    radii: Vec<u128>,
    /// The Hessians in this basis.
    forms: Vec<Symmetric>,
}

impl<'a> ParallelLines<'a> {
    /// `radii` bounds the coordinates from the second on, and stays below 2¹²⁶.
    pub(crate) fn new(target: Target<'a>, basis: IntegerMatrix, radii: Vec<u128>) -> Self {
        let forms = target.equations.hessians.iter().map(|form| form.restrict(&basis)).collect();
        Self { target, basis, radii, forms }
    }

    /// The number of lines. It saturates far beyond what any search can finish.
    pub(crate) fn count(&self) -> u128 {
        self.radii.iter().fold(1, |all: u128, r| all.saturating_mul(2 * r + 1)) / 2 + 1
    }

    pub(crate) fn search(&self, numbers: Range<u128>, sink: &mut Sink) -> ControlFlow<()> {
        let mut c = vec![Integer::ZERO; self.basis.height()];
        for number in numbers {
            checkpoint();
            if number == 0 {
                self.target.offer(self.basis.row(0).to_vec(), sink)?;
                continue;
            }
            for (c, digit) in
                c[1..].iter_mut().zip(balanced_digits(number, self.radii.iter().copied()))
            {
                *c = digit.into();
            }
            self.search_line(&c, sink)?;
        }
        ControlFlow::Continue(())
    }

    /// The line through the point with coordinates `c`, of which the first is 0.
    fn search_line(&self, c: &[Integer], sink: &mut Sink) -> ControlFlow<()> {
        let roots = self.forms.iter().find_map(|form| {
            let slope = vector::dot(form.matrix().row(0), c) << 1u32;
            let on_line = [form.value(c), slope, form[(0, 0)].clone()];
            if vector::is_zero(&on_line) { None } else { Some(integer_roots(&on_line)) }
        });
        if roots.as_ref().is_some_and(Vec::is_empty) {
            return ControlFlow::Continue(());
        }
        let (start, direction) = (self.basis.combine_rows(c), self.basis.row(0));
        let mut offer = |t: &Integer| {
            self.target.offer(vector::combine(&Integer::ONE, &start, t, direction), sink)
        };
        if let Some(roots) = roots {
            return roots.iter().try_for_each(offer);
        }
        let Some((mut t, last)) = crossing(&start, direction, self.target.height) else {
            return ControlFlow::Continue(());
        };
        while t <= last {
            offer(&t)?;
            t += Integer::ONE;
        }
        ControlFlow::Continue(())
    }
}

/// The digits `|cᵢ| ≤ rᵢ` of a number up to 2¹²⁷, least significant first. The last nonzero one
/// is positive if the number fits.
pub(crate) fn balanced_digits(
    mut number: u128,
    radii: impl Iterator<Item = u128>,
) -> impl Iterator<Item = i128> {
    radii.map(move |radius| {
        let shifted = number + radius;
        number = shifted / (2 * radius + 1);
        (shifted % (2 * radius + 1)) as i128 - radius as i128
    })
}

/// The least and the greatest `t` for which `start + t·direction` is within the height, or `None`
/// if a coordinate that does not move is too large.
fn crossing(start: &[Integer], direction: &[Integer], height: u64) -> Option<(Integer, Integer)> {
    let (mut firsts, mut lasts, bound) = (Vec::new(), Vec::new(), Integer::from(height));
    for (x, step) in start.iter().zip(direction) {
        if *step != 0 {
            let (x, step) = (if *step < 0 { -x } else { x.clone() }, step.abs());
            firsts.push((-&bound - &x).div_round(&step, Ceiling).0);
            lasts.push((&bound - x).div_round(step, Floor).0);
        } else if *x.unsigned_abs_ref() > height {
            return None;
        }
    }
    firsts.into_iter().max().zip(lasts.into_iter().min())
}
