//! Triangular bases for the intersections of a lattice with a block of cells.
//!
//! All the numbers are integers. With moduli below 2¹⁸, every sum of products is below 2⁴⁰, so the
//! arithmetic in `f64` is exact, and the results fit `f32`.
#![allow(clippy::needless_range_loop, reason = "the indices are those of the formulas")]

use super::node::Frame;
use super::square::{MOST_VARIABLES, Row, Square, square};
use super::table::Table;
use crate::instructions::lanes::{Doubles, Modulus, Singles};
use crate::instructions::{FloatRegister, Registers};

/// Bases `U` of sublattices, in the coordinates of their parent, and `V` with `U·Vᵀ` the table's
/// greatest modulus.
pub(super) struct Bases {
    pub(super) primal: Square<Singles>,
    pub(super) dual: Square<Singles>,
}

impl Bases {
    pub(super) fn new() -> Self {
        Self { primal: square(Singles::all(0.0)), dual: square(Singles::all(0.0)) }
    }
}

/// Two integers below 2²², exchanged in the lanes where `wanted` is 1 and kept where it is 0.
#[inline(always)]
pub(super) fn exchanged<R: Registers>(
    r: R,
    wanted: R::Floats,
    a: &Singles,
    b: &Singles,
) -> (Singles, Singles) {
    let (a, b) = (r.floats(a), r.floats(b));
    let change = wanted * (b - a);
    ((a + change).lanes(), (b - change).lanes())
}

/// Working space.
pub(super) struct Hermite {
    /// The conditions on the parent's coordinates.
    conditions: Square<Doubles>,
    moduli: Row<Modulus>,
    primal: Square<Doubles>,
    /// Each exchange of two columns, with 1 in the lanes that made it.
    exchanges: Vec<(usize, usize, Singles)>,
}

impl Hermite {
    pub(super) fn new() -> Self {
        Self {
            conditions: square(Doubles::all(0.0)),
            moduli: [Modulus::new(Doubles::all(1.0)); MOST_VARIABLES],
            primal: square(Doubles::all(0.0)),
            exchanges: Vec::new(),
        }
    }

    /// The parent's index is prime to `p`, so the conditions stay independent on it.
    #[inline(always)]
    pub(super) fn intersect<R: Registers>(
        &mut self,
        r: R,
        n: usize,
        frame: &Frame,
        table: &Table,
        cells: &[Singles],
        bases: &mut Bases,
    ) {
        let modulus = Modulus::new(Doubles::all(table.modulus().into()));
        for k in 0..n - 1 {
            let condition = &cells[k * (n + 1)..][..n + 1];
            self.moduli[k] = Modulus::new(condition[0].map(f64::from));
            for j in 0..n {
                let mut sum = Doubles::all(0.0);
                for c in 0..n {
                    sum =
                        sum + condition[c + 1].map(f64::from) * Doubles::all(frame.residues[j][c]);
                }
                self.conditions[k][j] = modulus.reduce(sum);
            }
        }
        self.moduli[n - 1] = Modulus::new(Doubles::all(1.0));
        self.eliminate(n, table, &modulus);
        self.substitute(n, modulus.value(), bases);
        while let Some((k, j, wanted)) = self.exchanges.pop() {
            for i in 0..n {
                let (u, v) = (&mut bases.primal[i], &mut bases.dual[i]);
                (u[k], u[j]) = exchanged(r, r.floats(&wanted), &u[k], &u[j]);
                (v[k], v[j]) = exchanged(r, r.floats(&wanted), &v[k], &v[j]);
            }
        }
    }

    /// Makes the conditions upper triangular with ones on the diagonal; only the part above it is
    /// kept. A condition may be added to a later one, whose modulus divides its own.
    #[inline(always)]
    fn eliminate(&mut self, n: usize, table: &Table, modulus: &Modulus) {
        let (prime, w) = (Modulus::new(Doubles::all(table.prime.into())), &mut self.conditions);
        for k in 0..n - 1 {
            let mut pivot = prime.reduce(w[k][k]);
            for j in k + 1..n {
                if !pivot.any(|x| x == 0.0) {
                    break;
                }
                for row in &mut w[..n - 1] {
                    (row[k], row[j]) = Doubles::exchanged_where_zero(pivot, row[k], row[j]);
                }
                self.exchanges.push((k, j, pivot.map(|x| if x == 0.0 { 1.0 } else { 0.0 })));
                pivot = prime.reduce(w[k][k]);
            }
            let mut inverse = pivot.wrapped().map(|a| table.inverses[usize::from(a)]);
            // Newton's steps. From the third condition on, every modulus is p.
            for _ in 1..if k < 2 { table.depth } else { 1 } {
                let correction = modulus.reduce(Doubles::all(2.0) - inverse * w[k][k]);
                inverse = modulus.reduce(inverse * correction);
            }
            for j in k + 1..n {
                w[k][j] = modulus.reduce(w[k][j] * inverse);
                for l in k + 1..n - 1 {
                    w[l][j] = modulus.reduce(w[l][j] - w[l][k] * w[k][j]);
                }
            }
        }
    }

    /// Row `j` of `U` ends in the modulus of condition `j`, and the earlier conditions fix its
    /// earlier entries. Then `V` is upper triangular.
    #[inline(always)]
    fn substitute(&mut self, n: usize, modulus: Doubles, bases: &mut Bases) {
        let (u, zero) = (&mut self.primal, Doubles::all(0.0));
        for j in 0..n {
            u[j][j] = self.moduli[j].value();
            for k in (0..j).rev() {
                let mut sum = zero;
                for l in k + 1..=j {
                    sum = sum - self.conditions[k][l] * u[j][l];
                }
                u[j][k] = self.moduli[k].reduce(sum);
            }
            for k in 0..n {
                bases.primal[j][k] = if k <= j { u[j][k] } else { zero }.map(|x| x as f32);
            }
        }
        // The conditions have served, and their place takes V.
        let v = &mut self.conditions;
        for k in 0..n {
            v[k][k] = self.moduli[k].quotient(modulus);
            for j in k + 1..n {
                let mut sum = zero;
                for l in k..j {
                    sum = sum - v[k][l] * u[j][l];
                }
                v[k][j] = self.moduli[j].quotient(sum);
            }
            for j in 0..n {
                bases.dual[k][j] = if k <= j { v[k][j] } else { zero }.map(|x| x as f32);
            }
        }
    }
}
