//! Evaluating a group of quadratic polynomials modulo 2¹⁶ on one box, by finite differences.
#![allow(clippy::needless_range_loop, reason = "the indices are those of the formulas")]

use std::ops::ControlFlow;

use super::lanes::{GROUP, Lanes, MOST_VARIABLES, Row, Square};
use crate::instructions::Kernel;

pub(super) type Words = Lanes<u16, GROUP>;

/// Takes a lane, and a vector at which its polynomial vanishes.
pub(super) type Hit<'a> = dyn FnMut(usize, &Row<i64>) -> ControlFlow<()> + 'a;

/// Reports every zero `c` with `|cᵢ| ≤ radii[i]` whose last nonzero coordinate is positive.
pub(super) struct Sweep<'a> {
    /// The coefficients of `cᵢcⱼ` for `j ≤ i`.
    pub(super) polynomial: &'a Square<Words>,
    /// The constant term.
    pub(super) constant: Words,
    /// In decreasing order.
    pub(super) radii: Row<i64>,
    pub(super) hit: &'a mut Hit<'a>,
}

/// The constant and linear terms that are left when the later coordinates are fixed. The first two
/// coordinates count from the low ends of their ranges.
#[derive(Clone, Copy)]
struct Partial {
    value: Words,
    slopes: Row<Words>,
}

/// The value at the corner of a plane `(c₀, c₁)`, and its first differences there.
#[derive(Clone, Copy)]
struct Corner {
    value: Words,
    steps: [Words; 2],
}

impl Kernel for Sweep<'_> {
    type Output = ControlFlow<()>;

    #[inline(always)]
    fn run(mut self) -> ControlFlow<()> {
        let (g, radii) = (self.polynomial, self.radii);
        let n = radii.iter().filter(|&&radius| radius > 0).count().clamp(3, MOST_VARIABLES);
        let mut partials = [self.origin(); MOST_VARIABLES + 1];
        let mut c = [0; MOST_VARIABLES];
        // Coordinates from `level` on are up to date in `partials`, and `leading` holds while all
        // from the fourth on are 0.
        let (mut level, mut leading) = (n, true);
        loop {
            for i in (3..level).rev() {
                let x = word(c[i]);
                partials[i].value =
                    partials[i + 1].value + x * (partials[i + 1].slopes[i] + x * g[i][i]);
                for k in 0..i {
                    partials[i].slopes[k] = partials[i + 1].slopes[k] + x * g[i][k];
                }
            }
            let first = if leading { 0 } else { -radii[2] };
            let (Partial { value, slopes }, x) = (&partials[3], word(first));
            let mut corner = Corner {
                value: *value + x * (slopes[2] + x * g[2][2]),
                steps: [slopes[0] + x * g[2][0] + g[0][0], slopes[1] + x * g[2][1] + g[1][1]],
            };
            let mut step = slopes[2] + word(2 * first + 1) * g[2][2];
            for third in first..radii[2] + 1 {
                if self.least(corner).any(|x| x == 0) {
                    c[2] = third;
                    self.locate(corner, c)?;
                }
                corner.value = corner.value + step;
                corner.steps = [corner.steps[0] + g[2][0], corner.steps[1] + g[2][1]];
                step = step + g[2][2] + g[2][2];
            }
            // Counting upwards from 0 in balanced notation gives the vectors that end positive.
            let Some(i) = (3..n).find(|&i| c[i] < radii[i]) else {
                return ControlFlow::Continue(());
            };
            for k in 3..i {
                c[k] = -radii[k];
            }
            c[i] += 1;
            (level, leading) = (i + 1, false);
        }
    }
}

impl Sweep<'_> {
    #[inline(always)]
    fn origin(&self) -> Partial {
        let (g, x, y) = (self.polynomial, word(-self.radii[0]), word(-self.radii[1]));
        let value = self.constant + x * (x * g[0][0] + y * g[1][0]) + y * y * g[1][1];
        let mut slopes = [word(0); MOST_VARIABLES];
        slopes[0] = (x + x) * g[0][0] + y * g[1][0];
        slopes[1] = x * g[1][0] + (y + y) * g[1][1];
        for k in 2..MOST_VARIABLES {
            slopes[k] = x * g[k][0] + y * g[k][1];
        }
        Partial { value, slopes }
    }

    /// The least value on a plane, in each lane. Nearly all the time of a sweep is spent here.
    #[inline(always)]
    fn least(&self, Corner { value: mut start, steps: [mut along, mut across] }: Corner) -> Words {
        let g = self.polynomial;
        let (curvatures, twist) = ([g[0][0] + g[0][0], g[1][1] + g[1][1]], g[1][0]);
        let mut least = Words::all(u16::MAX);
        for _ in 0..2 * self.radii[1] + 1 {
            let (mut value, mut step) = (start, along);
            least = least.zip(value, u16::min);
            for _ in 0..self.radii[0] {
                let next = value + step;
                step = step + curvatures[0];
                value = next + step;
                step = step + curvatures[0];
                least = least.zip(next.zip(value, u16::min), u16::min);
            }
            (start, along, across) = (start + across, along + twist, across + curvatures[1]);
        }
        least
    }

    /// Goes over a plane again, and reports its zeros.
    #[inline(always)]
    fn locate(&mut self, corner: Corner, mut c: Row<i64>) -> ControlFlow<()> {
        let (g, Corner { value: mut start, steps: [mut along, mut across] }) =
            (self.polynomial, corner);
        for second in -self.radii[1]..self.radii[1] + 1 {
            let (mut value, mut step) = (start, along);
            for first in -self.radii[0]..self.radii[0] + 1 {
                if value.any(|x| x == 0) {
                    (c[0], c[1]) = (first, second);
                    report(value, &c, self.hit)?;
                }
                (value, step) = (value + step, step + g[0][0] + g[0][0]);
            }
            (start, along, across) = (start + across, along + g[1][0], across + g[1][1] + g[1][1]);
        }
        ControlFlow::Continue(())
    }
}

#[cold]
#[inline(never)]
fn report(values: Words, c: &Row<i64>, hit: &mut Hit) -> ControlFlow<()> {
    if crate::equations::ends_positive(c) {
        (0..GROUP).filter(|&lane| values.0[lane] == 0).try_for_each(|lane| hit(lane, c))?;
    }
    ControlFlow::Continue(())
}

#[inline(always)]
fn word(x: i64) -> Words {
    Words::all(x as u16)
}
