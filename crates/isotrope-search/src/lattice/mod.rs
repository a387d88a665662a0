//! The p-adic lattice search.
//!
//! The rational zeros that reduce to one point modulo `p` lie in a lattice of large index, its
//! *cell*. One cell for each of several primes meet in a lattice with few vectors up to the height.
//! These intersections form a tree, a level for each prime, in which every primitive zero lies in
//! exactly one leaf. A child starts from its parent's reduced basis, so reducing it is quick.
//!
//! The idea is from N. D. Elkies, *Rational points near curves and small nonzero |x³ − y²| via
//! lattice reduction*, ANTS-IV (2000).

mod cell;
mod children;
pub(crate) mod costs;
mod hermite;
mod leaves;
mod node;
mod plan;
mod residues;
mod seysen;
mod square;
mod sweep;
mod table;
mod walk;

use std::ops::ControlFlow;

use self::node::Node;
pub(crate) use self::plan::Plan;
use self::square::MOST_VARIABLES;
use self::table::Table;
pub(crate) use self::table::Tables;
use self::walk::{BATCH_BLOCKS, Walk};
use crate::equations::{Sink, Target};
use crate::instructions::Instructions;
use crate::instructions::lanes::BLOCK;
use crate::pieces::Pieces;

/// The search by one plan. A piece is a path from the root, and then a run of cells.
pub(crate) struct LatticeSearch<'a> {
    target: Target<'a>,
    tables: &'a Tables,
    instructions: Instructions,
    /// The plan's primes, and then all the others.
    levels: Vec<Level>,
    /// How many are the plan's.
    planned: usize,
    /// The length of a piece's path, and of its run.
    path: usize,
    run: usize,
}

struct Level {
    table: usize,
    /// The cells that the table should have, known without building it.
    cells: f64,
}

impl<'a> LatticeSearch<'a> {
    /// `primes` is not empty, and has bit `k` for the `k`-th prime.
    pub(crate) fn new(
        target: Target<'a>,
        tables: &'a Tables,
        primes: u32,
        instructions: Instructions,
    ) -> Self {
        let forecasts = Tables::forecasts(target.equations).enumerate();
        let mut levels: Vec<_> =
            forecasts.map(|(table, (cells, _))| Level { table, cells }).collect();
        levels.sort_by_key(|level| primes >> level.table & 1 == 0);
        let planned = primes.count_ones() as usize;
        let mut search =
            Self { target, tables, instructions, levels, planned, path: planned - 1, run: 1 };
        // A piece should fill one batch. `below` counts the blocks of leaves under one cell.
        let (last, mut below) = (search.table(search.path), 0);
        let mut whole = last.blocks().max(1);
        while search.path > 0 && 2 * whole <= BATCH_BLOCKS {
            (search.path, below) = (search.path - 1, whole);
            whole *= search.table(search.path).count.max(1);
        }
        search.run = match below {
            0 => whole.div_ceil(whole.div_ceil(BATCH_BLOCKS)) * BLOCK,
            _ => {
                let cells = whole / below;
                cells.div_ceil(cells.div_ceil(BATCH_BLOCKS / below))
            }
        };
        search
    }

    fn table(&self, level: usize) -> &'a Table {
        self.tables.get(self.target.equations, self.levels[level].table)
    }

    fn runs(&self) -> u128 {
        self.table(self.path).count.div_ceil(self.run) as u128
    }
}

impl Pieces for LatticeSearch<'_> {
    fn count(&self) -> u128 {
        let counts = (0..self.planned).map(|level| self.table(level).count as u128);
        if counts.clone().any(|count| count == 0) {
            return 0;
        }
        counts.take(self.path).fold(self.runs(), u128::saturating_mul)
    }

    fn search(&self, piece: u128, sink: &mut Sink) -> ControlFlow<()> {
        let (mut walk, mut node) = (Walk::new(self), Node::root(self.target.equations.size));
        let (mut rest, start) = (piece / self.runs(), (piece % self.runs()) as usize * self.run);
        for table in (0..self.path).map(|level| self.table(level)) {
            let Some(child) = walk.descend(&node, table, (rest % table.count as u128) as usize)
            else {
                return ControlFlow::Continue(());
            };
            (node, rest) = (child, rest / table.count as u128);
        }
        let end = self.table(self.path).count.min(start + self.run);
        walk.split(node, self.path, start..end, sink)?;
        walk.flush(sink)
    }
}
