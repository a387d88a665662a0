//! All the cells of one prime.

use std::sync::OnceLock;

use super::cell::Cell;
use super::residues::Residues;
use crate::equations::Equations;
use crate::instructions::lanes::{BLOCK, Singles};

/// The primes in use. Their cubes leave room to reduce a lattice exactly in `f32`, and their
/// product, 10²³, is beyond every height.
const PRIMES: [u32; 18] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61];

/// A prime is used only if it should have at most this many cells, which take about 200 bytes each.
const MOST_CELLS: f64 = 32_768.0;

/// A cell of too small an index is split again. Up to this excess of volume that does not pay, and
/// from there on its cost grows as about the square root of the excess, or the fourth on a curve.
const TOLERATED_EXCESS: f64 = 8.0;

/// The steps to solve for one coordinate modulo `p`, and to build one cell (benchmark `steps`).
const LINE_STEPS: f64 = 12.0;
const CELL_STEPS: f64 = 300.0;

/// The cells of one prime. Each primitive zero lies in exactly one.
pub(super) struct Table {
    pub(super) prime: u32,
    /// The greatest exponent of a modulus.
    pub(super) depth: u32,
    pub(super) count: usize,
    /// The share of all integer vectors that lie in a cell, with large cells discounted.
    pub(super) density: f64,
    /// `1/a` modulo `p` stands at `a` modulo 256, for `|a| < p`.
    pub(super) inverses: [f64; 256],
    /// Block by block and condition by condition: the modulus, then the `n` coefficients. The last
    /// block is filled up with copies of its first cell.
    entries: Vec<Singles>,
    stride: usize,
}

impl Table {
    fn new(equations: &Equations, prime: u32) -> Self {
        let (n, p) = (equations.size, i64::from(prime));
        let residues = Residues::new(equations, p);
        let (depth, stride) = (2 + u32::from(equations.is_curve()), (n - 1) * (n + 1));
        let usual = (n - 1 + equations.hessians.len()) as u32 + depth - 2;
        let mut inverses = [0.0; 256];
        (1 - p..p).for_each(|a| inverses[usize::from(a as u8)] = residues.inverse(a) as f64);
        let (mut entries, mut count, mut density) = (Vec::new(), 0, 0.0);
        residues.for_each_zero(|zero, lead| {
            let Some(cell) = Cell::new(&residues, zero, lead, depth) else { return };
            let lane = count % BLOCK;
            if lane == 0 {
                entries.resize(entries.len() + stride, Singles::all(0.0));
            }
            let rows = entries[count / BLOCK * stride..].chunks_exact_mut(n + 1);
            for ((row, condition), &exponent) in rows.zip(&cell.conditions).zip(&cell.exponents) {
                let modulus = p.pow(exponent);
                let numbers = [modulus].into_iter().chain(condition.iter().map(|c| c % modulus));
                for (entry, number) in row.iter_mut().zip(numbers) {
                    if lane == 0 {
                        *entry = Singles::all(number as f32);
                    }
                    entry.0[lane] = number as f32;
                }
            }
            let exponent: u32 = cell.exponents[..n - 1].iter().sum();
            let excess = power(prime, usual.saturating_sub(exponent) as usize);
            let root = (excess / TOLERATED_EXCESS).sqrt();
            let growth = if equations.is_curve() { root.sqrt() } else { root };
            density += excess.min(TOLERATED_EXCESS * growth);
            count += 1;
        });
        density /= power(prime, usual as usize);
        Self { prime, depth, count, density, inverses, entries, stride }
    }

    pub(super) fn blocks(&self) -> usize {
        self.count.div_ceil(BLOCK)
    }

    pub(super) fn block(&self, index: usize) -> &[Singles] {
        &self.entries[index * self.stride..][..self.stride]
    }

    /// The greatest modulus.
    pub(super) fn modulus(&self) -> u32 {
        self.prime.pow(self.depth)
    }
}

/// The tables of one system of equations, by increasing prime, each built when first needed.
#[derive(Default)]
pub(crate) struct Tables([OnceLock<Box<Table>>; PRIMES.len()]);

impl Tables {
    pub(super) fn get(&self, equations: &Equations, index: usize) -> &Table {
        self.0[index].get_or_init(|| Box::new(Table::new(equations, PRIMES[index])))
    }

    /// For each usable table in turn, the cells that it should have and the steps to build it.
    pub(super) fn forecasts(equations: &Equations) -> impl Iterator<Item = (f64, f64)> {
        let (n, forms) = (equations.size, equations.hessians.len());
        let forecast = move |p: u32| {
            let cells = power(p, (n - 1).saturating_sub(forms));
            let lines = power(p, n - 2) * if forms == 1 { f64::from(p) / 4.0 } else { 1.0 };
            (cells, lines * LINE_STEPS + cells * CELL_STEPS)
        };
        PRIMES.into_iter().map(forecast).take_while(|&(cells, _)| cells <= MOST_CELLS)
    }
}

/// `powi` may round differently from one platform to another.
fn power(prime: u32, exponent: usize) -> f64 {
    (0..exponent).fold(1.0, |product, _| product * f64::from(prime))
}
