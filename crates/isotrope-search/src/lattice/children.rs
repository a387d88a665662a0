//! The intersections of a lattice with a block of cells: reduced, bounded, and with their equation.
#![allow(clippy::needless_range_loop, reason = "the indices are those of the formulas")]

use isotrope_matrix::IntegerMatrix;

use super::hermite::{Bases, Hermite, exchanged};
use super::node::{Frame, Node};
use super::seysen::{self, combination};
use super::square::{MOST_VARIABLES, Row, Square, square};
use super::table::Table;
use crate::instructions::lanes::{BLOCK, Lanes, Singles};
use crate::instructions::{FloatRegister, Instructions, Kernel, Registers};

/// One block of sublattices, and the space to compute them in.
pub(super) struct Children {
    pub(super) bases: Bases,
    /// Bounds on the coordinates of the vectors up to the height, in decreasing order. They are
    /// sure below 2²², and estimates above.
    pub(super) radii: Row<Singles>,
    /// The vectors within those bounds, up to sign.
    pub(super) points: Singles,
    /// The coefficients of `cᵢcⱼ` for `j ≤ i`, modulo 2¹⁶, in an equation of the zeros.
    pub(super) polynomial: Square<Lanes<u16, BLOCK>>,
    hermite: Hermite,
    spare: Bases,
}

impl Children {
    pub(super) fn new() -> Box<Self> {
        Box::new(Self {
            bases: Bases::new(),
            radii: [Singles::all(0.0); MOST_VARIABLES],
            points: Singles::all(0.0),
            polynomial: square(Lanes::all(0)),
            hermite: Hermite::new(),
            spare: Bases::new(),
        })
    }

    pub(super) fn compute(
        &mut self,
        instructions: Instructions,
        frame: &Frame,
        table: &Table,
        block: usize,
    ) {
        instructions.run(Compute { children: self, frame, table, cells: table.block(block) });
    }

    /// Whether only the zero vector is within the bounds.
    pub(super) fn is_empty(&self, lane: usize) -> bool {
        self.radii[0].0[lane] == 0.0
    }

    /// One of the sublattices, in exact arithmetic.
    pub(super) fn node(&self, lane: usize, parent: &Node, table: &Table) -> Node {
        let n = parent.basis.height();
        let matrix = |rows: &Square<Singles>| {
            IntegerMatrix::from_fn(n, n, |i, j| (rows[i][j].0[lane] as i32).into())
        };
        parent.child(&matrix(&self.bases.primal), &matrix(&self.bases.dual), table.modulus())
    }

    /// A coordinate is a linear form in `x`, and at most the height times that form's 1-norm.
    #[inline(always)]
    fn bound<R: Registers>(&mut self, r: R, n: usize, frame: &Frame) {
        let (half, radii) = (Singles::all(0.5), &mut self.radii);
        self.points = half;
        for i in 0..n {
            let (dual, mut length) = (&self.bases.dual[i], r.float(0.0));
            for k in 0..n {
                let error = r.floats(&dual[k]).abs() * r.float(frame.errors[k]);
                length = length + (combination(r, n, dual, &frame.dual, k).abs() + error);
            }
            // The bound is strict, so rounding a tie downwards loses nothing.
            radii[i] = (length * r.float(frame.reach) - r.floats(&half)).nearest().lanes();
            self.points = self.points * (radii[i] + radii[i] + Singles::all(1.0));
        }
        let (u, v) = (&mut self.bases.primal, &mut self.bases.dual);
        for last in 1..n {
            for j in (1..=last).rev() {
                let (a, b) = (radii[j - 1], radii[j]);
                let wanted = r.floats(&a.zip(b, |a, b| if a < b { 1.0 } else { 0.0 }));
                radii[j - 1] = a.zip(b, |a, b| if a < b { b } else { a });
                radii[j] = a.zip(b, |a, b| if b < a { b } else { a });
                for k in 0..n {
                    (u[j - 1][k], u[j][k]) = exchanged(r, wanted, &u[j - 1][k], &u[j][k]);
                    (v[j - 1][k], v[j][k]) = exchanged(r, wanted, &v[j - 1][k], &v[j][k]);
                }
            }
        }
    }

    /// With `C` the parent's triangular matrix of coefficients, folds `U·C·Uᵀ` into a triangle.
    #[inline(always)]
    fn restrict(&mut self, n: usize, frame: &Frame) {
        let mut u = square(Lanes::all(0));
        for i in 0..n {
            for k in 0..n {
                u[i][k] = self.bases.primal[i][k].wrapped();
                self.polynomial[i][k] = Lanes::all(0);
            }
        }
        for i in 0..n {
            let mut image = [Lanes::all(0); MOST_VARIABLES];
            for k in 0..n {
                for l in 0..=k {
                    image[k] = image[k] + u[i][l] * Lanes::all(frame.polynomial[k][l]);
                }
            }
            for j in 0..n {
                let mut sum = self.polynomial[i.max(j)][i.min(j)];
                for k in 0..n {
                    sum = sum + image[k] * u[j][k];
                }
                self.polynomial[i.max(j)][i.min(j)] = sum;
            }
        }
    }
}

struct Compute<'a> {
    children: &'a mut Children,
    frame: &'a Frame,
    table: &'a Table,
    cells: &'a [Singles],
}

impl Kernel for Compute<'_> {
    type Output = ();

    #[inline(always)]
    fn run<R: Registers>(self, r: R) {
        let Self { children, frame, table, cells } = self;
        let n = frame.size.clamp(2, MOST_VARIABLES);
        // A second pass restores the triangular bases in the lanes where the reduction was void.
        let mut valid = None;
        loop {
            let bases = if valid.is_none() { &mut children.bases } else { &mut children.spare };
            children.hermite.intersect(r, n, frame, table, cells, bases);
            let (bases, spare) = (&mut children.bases, &mut children.spare);
            if let Some(valid) = valid {
                for i in 0..n {
                    for k in 0..n {
                        bases.primal[i][k] =
                            spare.primal[i][k].where_zero(valid, bases.primal[i][k]);
                        bases.dual[i][k] = spare.dual[i][k].where_zero(valid, bases.dual[i][k]);
                    }
                }
                break;
            }
            let outcome = seysen::reduce(r, n, frame, bases, spare);
            if !outcome.any(|x| x == 0.0) {
                break;
            }
            valid = Some(outcome);
        }
        children.bound(r, n, frame);
        children.restrict(n, frame);
    }
}
