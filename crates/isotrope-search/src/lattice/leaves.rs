//! The lattices that wait to be swept. Sorting them brings those with like bounds into one group.

use std::ops::ControlFlow;
use std::rc::Rc;

use isotrope_control::checkpoint;
use malachite::Integer;
use malachite::base::num::conversion::traits::WrappingFrom;

use super::children::Children;
use super::node::{Node, entries};
use super::square::{MOST_VARIABLES, Row, Square, square};
use super::sweep::Sweep;
use crate::equations::{Sink, Target};
use crate::instructions::Instructions;
use crate::instructions::lanes::{BLOCK, GROUP, Lanes, Singles, Words};

/// A leaf's radii are packed in bytes.
pub(super) const MOST_RADIUS: f32 = 255.0;

/// A lattice with its basis modulo 2¹²⁸.
pub(super) struct Parent {
    pub(super) node: Node,
    basis: Square<i128>,
}

impl Parent {
    pub(super) fn new(node: Node) -> Rc<Self> {
        Rc::new(Self { basis: entries(&node.basis, |x| i128::wrapping_from(x)), node })
    }
}

#[derive(Clone, Copy)]
struct Leaf {
    /// The radii, with the greatest in the lowest byte.
    radii: u64,
    /// Its block times [`BLOCK`], plus its lane.
    place: usize,
}

impl Leaf {
    fn radii(self) -> Row<i64> {
        self.radii.to_le_bytes().map(i64::from)
    }
}

pub(super) struct Leaves {
    leaves: Vec<Leaf>,
    /// For each block, its parent, `n²` entries of its bases, and `n(n + 1)/2` coefficients.
    parents: Vec<Rc<Parent>>,
    bases: Vec<Singles>,
    coefficients: Vec<Lanes<u16, BLOCK>>,
}

impl Leaves {
    pub(super) fn with_capacity(n: usize, blocks: usize) -> Self {
        Self {
            leaves: Vec::with_capacity(blocks * BLOCK),
            parents: Vec::with_capacity(blocks),
            bases: Vec::with_capacity(blocks * n * n),
            coefficients: Vec::with_capacity(blocks * n * (n + 1) / 2),
        }
    }

    pub(super) fn blocks(&self) -> usize {
        self.parents.len()
    }

    /// Adds some lanes of a block, none with a radius above [`MOST_RADIUS`].
    pub(super) fn push(&mut self, parent: &Rc<Parent>, children: &Children, lanes: &[usize]) {
        let (n, start) = (parent.node.basis.height(), self.blocks() * BLOCK);
        let mut radii = [0; BLOCK];
        for i in 0..n {
            let bytes = children.radii[i].wrapped().0;
            radii.iter_mut().zip(bytes).for_each(|(all, r)| *all |= u64::from(r) << (8 * i));
            self.bases.extend_from_slice(&children.bases.primal[i][..n]);
            self.coefficients.extend_from_slice(&children.polynomial[i][..=i]);
        }
        self.leaves.extend(lanes.iter().map(|&l| Leaf { radii: radii[l], place: start + l }));
        self.parents.push(Rc::clone(parent));
    }

    /// Sweeps all the leaves, and forgets them.
    pub(super) fn flush(
        &mut self,
        instructions: Instructions,
        target: Target,
        sink: &mut Sink,
    ) -> ControlFlow<()> {
        self.leaves.sort_by_key(|leaf| leaf.radii);
        let (n, mut rest) = (target.equations.size, &self.leaves[..]);
        let mut polynomial = square(Words::all(0));
        while !rest.is_empty() {
            checkpoint();
            let (length, radii) = next_group(rest);
            let group;
            (group, rest) = rest.split_at(length);
            self.gather(n, group, &mut polynomial);
            let constant = Words::from_fn(|lane| u16::from(lane >= length));
            let hit = &mut |lane: usize, c: &Row<i64>| self.confirm(group[lane], c, target, sink);
            instructions.run(Sweep { polynomial: &polynomial, constant, radii, hit })?;
        }
        self.leaves.clear();
        self.parents.clear();
        self.bases.clear();
        self.coefficients.clear();
        ControlFlow::Continue(())
    }

    /// Puts each leaf's polynomial in a lane, and 0 in the lanes left over.
    fn gather(&self, n: usize, group: &[Leaf], polynomial: &mut Square<Words>) {
        let (stride, mut starts) = (n * (n + 1) / 2, [(0, 0); GROUP]);
        for (start, leaf) in starts.iter_mut().zip(group) {
            *start = (leaf.place / BLOCK * stride, leaf.place % BLOCK);
        }
        let triangle = polynomial[..n].iter_mut().enumerate().flat_map(|(i, row)| &mut row[..=i]);
        for (offset, words) in triangle.enumerate() {
            let coefficients = &self.coefficients[offset..];
            *words = Words::all(0);
            for (word, &(block, lane)) in words.0.iter_mut().zip(&starts[..group.len()]) {
                *word = coefficients[block].0[lane % BLOCK];
            }
        }
    }

    /// Offers the vector with coordinates `c` in a leaf, unless a quick test rules it out.
    fn confirm(
        &self,
        leaf: Leaf,
        c: &Row<i64>,
        target: Target,
        sink: &mut Sink,
    ) -> ControlFlow<()> {
        let (n, block, lane) = (target.equations.size, leaf.place / BLOCK, leaf.place % BLOCK);
        if c.iter().zip(leaf.radii()).any(|(c, radius)| c.abs() > radius) {
            return ControlFlow::Continue(());
        }
        let (parent, mut y, mut x) =
            (&self.parents[block], [0; MOST_VARIABLES], [0; MOST_VARIABLES]);
        for (c, row) in c.iter().zip(self.bases[block * n * n..][..n * n].chunks_exact(n)) {
            y.iter_mut().zip(row).for_each(|(y, entry)| *y += c * entry.0[lane] as i64);
        }
        for (k, x) in x[..n].iter_mut().enumerate() {
            let terms = y[..n].iter().zip(&parent.basis).map(|(&y, b)| b[k].wrapping_mul(y.into()));
            *x = terms.fold(0, i128::wrapping_add);
            if x.unsigned_abs() > u128::from(target.height) {
                return ControlFlow::Continue(());
            }
        }
        if !target.may_hold(&x[..n]) {
            return ControlFlow::Continue(());
        }
        let y: Vec<Integer> = y[..n].iter().map(|&y| y.into()).collect();
        target.offer(parent.node.basis.combine_rows(&y), sink)
    }
}

/// How many of the first leaves to sweep together, and the radii of the box that holds theirs. A
/// leaf stays out if it would enlarge the box by more than a sweep of its own.
fn next_group(leaves: &[Leaf]) -> (usize, Row<i64>) {
    let volume = |radii: &Row<i64>| radii.iter().map(|&r| (2 * r + 1) as f64).product::<f64>();
    let (mut radii, most) = (leaves[0].radii(), leaves.len().min(GROUP));
    for k in (1..most).filter(|&k| leaves[k].radii != leaves[k - 1].radii) {
        let own = leaves[k].radii();
        let union = std::array::from_fn(|i| radii[i].max(own[i]));
        if volume(&union) > volume(&radii) + volume(&own) {
            return (k, radii);
        }
        radii = union;
    }
    (most, radii)
}
