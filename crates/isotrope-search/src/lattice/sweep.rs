//! Evaluating a group of quadratic polynomials modulo 2¹⁶ on one box, by finite differences.
#![allow(clippy::needless_range_loop, reason = "the indices are those of the formulas")]

use std::ops::ControlFlow;

use malachite::base::num::arithmetic::traits::Gcd;

use super::square::{MOST_VARIABLES, Row, Square};
use crate::equations::ends_positive;
use crate::instructions::lanes::{GROUP, Words};
use crate::instructions::{Kernel, Registers, WordRegister};

/// Takes a lane, and a vector at which its polynomial vanishes.
pub(super) type Hit<'a> = dyn FnMut(usize, &Row<i64>) -> ControlFlow<()> + 'a;

/// Reports every primitive zero `c` with `|cᵢ| ≤ radii[i]` whose last nonzero coordinate is positive.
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
struct Partial<W> {
    value: W,
    slopes: Row<W>,
}

/// The values on a plane `(c₀, c₁)`, by their differences at the start of a line.
#[derive(Clone, Copy)]
struct Plane<W> {
    value: W,
    /// The first differences in `c₀` and `c₁`, the second ones, and the mixed one.
    steps: [W; 2],
    curvatures: [W; 2],
    twist: W,
}

impl Kernel for Sweep<'_> {
    type Output = ControlFlow<()>;

    #[inline(always)]
    fn run<R: Registers>(mut self, r: R) -> ControlFlow<()> {
        let (polynomial, radii) = (self.polynomial, self.radii);
        let g = |i: usize, j: usize| r.words(&polynomial[i][j]);
        let n = radii.iter().filter(|&&radius| radius > 0).count().clamp(3, MOST_VARIABLES);
        let mut partials =
            [Partial { value: r.word(0), slopes: [r.word(0); _] }; MOST_VARIABLES + 1];
        partials[n] = self.origin(r);
        let mut c = [0; MOST_VARIABLES];
        // `partials` is up to date from `level` on, and the third coordinate starts at `first`.
        let (mut level, mut first) = (n, 0);
        loop {
            for i in (3..level).rev() {
                let x = r.word(c[i]);
                partials[i].value =
                    partials[i + 1].value + x * (partials[i + 1].slopes[i] + x * g(i, i));
                for k in 0..i {
                    partials[i].slopes[k] = partials[i + 1].slopes[k] + x * g(i, k);
                }
            }
            let (Partial { value, slopes }, x) = (&partials[3], r.word(first));
            let mut plane = Plane {
                value: *value + x * (slopes[2] + x * g(2, 2)),
                steps: [slopes[0] + x * g(2, 0) + g(0, 0), slopes[1] + x * g(2, 1) + g(1, 1)],
                curvatures: [g(0, 0) + g(0, 0), g(1, 1) + g(1, 1)],
                twist: g(1, 0),
            };
            let mut step = slopes[2] + r.word(2 * first + 1) * g(2, 2);
            for third in first..radii[2] + 1 {
                if plane.vanishes([radii[0], radii[1]]) {
                    c[2] = third;
                    self.locate(plane, c)?;
                }
                plane.value = plane.value + step;
                plane.steps = [plane.steps[0] + g(2, 0), plane.steps[1] + g(2, 1)];
                step = step + g(2, 2) + g(2, 2);
            }
            // Counting upwards from 0 in balanced notation gives the vectors that end positive.
            let Some(i) = (3..n).find(|&i| c[i] < radii[i]) else {
                return ControlFlow::Continue(());
            };
            for k in 3..i {
                c[k] = -radii[k];
            }
            c[i] += 1;
            (level, first) = (i + 1, -radii[2]);
        }
    }
}

impl Sweep<'_> {
    #[inline(always)]
    fn origin<R: Registers>(&self, r: R) -> Partial<R::Words> {
        let g = |i: usize, j: usize| r.words(&self.polynomial[i][j]);
        let (x, y) = (r.word(-self.radii[0]), r.word(-self.radii[1]));
        let value = r.words(&self.constant) + x * (x * g(0, 0) + y * g(1, 0)) + y * y * g(1, 1);
        let mut slopes = [r.word(0); MOST_VARIABLES];
        slopes[0] = (x + x) * g(0, 0) + y * g(1, 0);
        slopes[1] = x * g(1, 0) + (y + y) * g(1, 1);
        for k in 2..MOST_VARIABLES {
            slopes[k] = x * g(k, 0) + y * g(k, 1);
        }
        Partial { value, slopes }
    }

    /// Goes over a plane again, and reports its zeros.
    #[inline(always)]
    fn locate<W: WordRegister>(&mut self, mut plane: Plane<W>, mut c: Row<i64>) -> ControlFlow<()> {
        for second in -self.radii[1]..self.radii[1] + 1 {
            let (mut value, mut step) = (plane.value, plane.steps[0]);
            for first in -self.radii[0]..self.radii[0] + 1 {
                if value.any_zero() {
                    (c[0], c[1]) = (first, second);
                    report(value.lanes(), &c, self.hit)?;
                }
                (value, step) = (value + step, step + plane.curvatures[0]);
            }
            plane.next_line();
        }
        ControlFlow::Continue(())
    }
}

impl<W: WordRegister> Plane<W> {
    #[inline(always)]
    fn next_line(&mut self) {
        self.value = self.value + self.steps[1];
        self.steps = [self.steps[0] + self.twist, self.steps[1] + self.curvatures[1]];
    }

    /// Whether a lane vanishes somewhere. The usual lengths of a line are unrolled.
    #[inline(always)]
    fn vanishes(self, [along, across]: [i64; 2]) -> bool {
        match along {
            2 => self.vanishes_within(2, across),
            3 => self.vanishes_within(3, across),
            4 => self.vanishes_within(4, across),
            5 => self.vanishes_within(5, across),
            _ => self.vanishes_within(along, across),
        }
    }

    /// Nearly all the time of a sweep is spent here, at three instructions for a vector of values.
    #[inline(always)]
    fn vanishes_within(mut self, along: i64, across: i64) -> bool {
        let mut least = [self.value; 2];
        for _ in 0..2 * across + 1 {
            let (mut value, mut step) = (self.value, self.steps[0]);
            least[0] = least[0].min(value);
            for _ in 0..along {
                for least in &mut least {
                    (value, step) = (value + step, step + self.curvatures[0]);
                    *least = least.min(value);
                }
            }
            self.next_line();
        }
        least[0].min(least[1]).any_zero()
    }
}

#[cold]
#[inline(never)]
fn report(values: Words, c: &Row<i64>, hit: &mut Hit) -> ControlFlow<()> {
    if ends_positive(c) && c.iter().fold(0, |gcd: u64, c| gcd.gcd(c.unsigned_abs())) == 1 {
        (0..GROUP).filter(|&lane| values.0[lane] == 0).try_for_each(|lane| hit(lane, c))?;
    }
    ControlFlow::Continue(())
}
