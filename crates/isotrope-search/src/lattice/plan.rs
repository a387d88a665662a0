//! The choice of the primes.
//!
//! Each prime multiplies the number of lattices by its number of cells, and the vectors to sweep
//! by their density. The plan is the set of primes of least cost. So it prefers the primes with few
//! zeros, avoids those with large singular cells, and ends the search if one has no cell.

use super::costs;
use super::table::{Table, Tables};
use crate::equations::Target;

/// A table is built only if it costs at most this share of the best plan so far.
const TABLE_SHARE: f64 = 1.0 / 40.0;

/// A set of primes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan {
    /// Bit `k` stands for the table of the `k`-th prime.
    pub(crate) primes: u32,
    /// The estimated cost.
    pub(crate) steps: f64,
}

/// The tree of lattices for some of the primes.
#[derive(Clone, Copy)]
struct Tree {
    primes: u32,
    leaves: f64,
    /// The steps to build it, and to sweep its leaves.
    building: f64,
    sweeping: f64,
}

impl Plan {
    /// The cheapest plan, if there is one that takes fewer steps than `rival`.
    pub(crate) fn cheapest(target: Target, tables: &Tables, rival: f64) -> Option<Self> {
        let (equations, n) = (target.equations, target.equations.size);
        if !(2..=super::MOST_VARIABLES).contains(&n) || equations.hessians.is_empty() {
            return None;
        }
        let cube = (0..n).fold(0.5, |volume, _| volume * 2.0 * target.height as f64);
        let sweeping = cube * costs::overhang(n) * costs::POINT;
        let root = Tree { primes: 0, leaves: 1.0, building: costs::SETUP, sweeping };
        let (mut best, mut known) = (Self { primes: 0, steps: rival }, Vec::new());
        for (index, (_, steps)) in Tables::forecasts(equations).enumerate() {
            if steps > TABLE_SHARE * best.steps || costs::SETUP >= best.steps {
                break;
            }
            known.push(tables.get(equations, index));
            best.improve(n, root, &known, 0);
        }
        Some(best).filter(|best| best.primes != 0)
    }

    /// Tries the sets that add the last of the `known` tables to `tree`, with any from `first` on.
    fn improve(&mut self, n: usize, tree: Tree, known: &[&Table], first: usize) {
        let last = known.len() - 1;
        let whole = tree.grown(n, known[last], last);
        if whole.building >= self.steps {
            return;
        }
        if whole.building + whole.sweeping < self.steps {
            *self = Self { primes: whole.primes, steps: whole.building + whole.sweeping };
        }
        for index in first..last {
            self.improve(n, tree.grown(n, known[index], index), known, index + 1);
        }
    }
}

impl Tree {
    fn grown(self, n: usize, table: &Table, index: usize) -> Self {
        let split = costs::node(n) + table.blocks() as f64 * costs::block(n);
        Self {
            primes: self.primes | 1 << index,
            leaves: self.leaves * table.count as f64,
            building: self.building + self.leaves * split,
            sweeping: self.sweeping * table.density,
        }
    }
}
