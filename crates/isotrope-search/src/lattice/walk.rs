//! The walk down the tree of lattices.
//!
//! Below the plan's primes, each lattice is judged by its own bounds. Nearly all are swept. One
//! that is too large for that, being skew or having a singular cell, is solved line by line or cut
//! by a further prime, whichever is cheaper.

use std::ops::{ControlFlow, Range};

use isotrope_control::checkpoint;

use super::children::Children;
use super::leaves::{Leaves, MOST_RADIUS, Parent};
use super::node::{Frame, Node};
use super::table::Table;
use super::{LatticeSearch, costs};
use crate::equations::Sink;
use crate::instructions::lanes::BLOCK;

/// The leaves are swept once they fill this many blocks. More make better groups, but outgrow the
/// second-level cache (benchmark `search`).
pub(super) const BATCH_BLOCKS: usize = 512;

/// No larger lattice is swept, which bounds the time between checkpoints.
const MOST_POINTS: f64 = 1e7;

/// A further prime must leave at most this share of the vectors.
const USEFUL_DENSITY: f64 = 0.75;

pub(super) struct Walk<'a> {
    search: &'a LatticeSearch<'a>,
    children: Box<Children>,
    leaves: Leaves,
}

impl<'a> Walk<'a> {
    pub(super) fn new(search: &'a LatticeSearch<'a>) -> Self {
        let leaves = Leaves::with_capacity(search.target.equations.size, BATCH_BLOCKS);
        Self { search, children: Children::new(), leaves }
    }

    /// The intersection of a lattice with one cell, unless it holds no vector up to the height.
    pub(super) fn descend(&mut self, node: &Node, table: &Table, cell: usize) -> Option<Node> {
        let frame = Frame::new(node, self.search.target, table.modulus());
        self.children.compute(self.search.instructions, &frame, table, cell / BLOCK);
        if self.children.is_empty(cell % BLOCK) {
            return None;
        }
        Some(self.children.node(cell % BLOCK, node, table))
    }

    /// Searches the intersections of a lattice with some cells of the table at `level`.
    pub(super) fn split(
        &mut self,
        node: Node,
        level: usize,
        cells: Range<usize>,
        sink: &mut Sink,
    ) -> ControlFlow<()> {
        checkpoint();
        let (search, table) = (self.search, self.search.table(level));
        let frame = Frame::new(&node, search.target, table.modulus());
        let (parent, is_inner) = (Parent::new(node), level + 1 < search.planned);
        let (mut swept, mut others) = (Vec::with_capacity(BLOCK), Vec::new());
        for block in cells.start / BLOCK..cells.end.div_ceil(BLOCK) {
            self.children.compute(search.instructions, &frame, table, block);
            swept.clear();
            for lane in (0..BLOCK).filter(|lane| cells.contains(&(block * BLOCK + lane))) {
                if self.children.is_empty(lane) {
                    continue;
                }
                if !is_inner && self.is_best_swept(lane, level + 1) {
                    swept.push(lane);
                } else {
                    others.push(self.children.node(lane, &parent.node, table));
                }
            }
            if !swept.is_empty() {
                self.leaves.push(&parent, &self.children, &swept);
            }
            if self.leaves.blocks() >= BATCH_BLOCKS {
                self.flush(sink)?;
            }
            for node in others.drain(..) {
                if is_inner {
                    self.split(node, level + 1, 0..search.table(level + 1).count, sink)?;
                } else {
                    self.settle(node, level + 1, sink)?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    pub(super) fn flush(&mut self, sink: &mut Sink) -> ControlFlow<()> {
        self.leaves.flush(self.search.instructions, self.search.target, sink)
    }

    fn is_best_swept(&self, lane: usize, level: usize) -> bool {
        let (radius, points) = (self.children.radii[0].0[lane], self.children.points.0[lane]);
        if radius > MOST_RADIUS || f64::from(points) > MOST_POINTS {
            return false;
        }
        let node = costs::node(self.search.target.equations.size);
        let saving = f64::from(points) * costs::LONE_POINT - node;
        let lines = f64::from(points / (2.0 * radius + 1.0));
        saving <= 0.0 || (saving <= lines * costs::LINE && self.further(level, saving).is_none())
    }

    /// Searches a lattice that is not to be swept.
    fn settle(&mut self, node: Node, level: usize, sink: &mut Sink) -> ControlFlow<()> {
        let lines = node.lines(self.search.target);
        match self.further(level, lines.count() as f64 * costs::LINE) {
            Some(level) => self.split(node, level, 0..self.search.table(level).count, sink),
            None => lines.search(0..lines.count(), sink),
        }
    }

    /// The first level from this one on whose prime should save some of `steps`.
    fn further(&self, level: usize, steps: f64) -> Option<usize> {
        let n = self.search.target.equations.size;
        let split = |cells: f64| (cells / BLOCK as f64).ceil() * costs::block(n) + costs::node(n);
        let levels = level..self.search.levels.len();
        levels.take_while(|&level| split(self.search.levels[level].cells) < steps).find(|&level| {
            let table = self.search.table(level);
            table.density <= USEFUL_DENSITY
                && split(table.count as f64) < steps * (1.0 - table.density)
        })
    }
}
