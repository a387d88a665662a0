//! Solutions on definite planes, for a quadratic part with no rational zero.

use isotrope_arith::{Factorizer, Random};
use malachite::Integer;
use malachite::base::num::logic::traits::SignificantBits;

use super::cuts::{Cut, short_cuts};
use super::draws::random_triangle;
use super::made_planes::made_cut;
use super::stack::{Stack, Start};
use super::turns::Sampler;
use crate::coset::Coset;
use crate::restriction::Restriction;
use crate::signs::Signs;
use crate::solver::Solver;

/// So many of the best directions are used, if their `|D|` is within so many bits of the least.
const DIRECTIONS: usize = 2;
const SLACK_BITS: u64 = 4;

/// From this length of `|D|`, planes are also made.
const LARGE_BITS: u64 = 26;

/// Beyond this length no budget would do, and a direction gets only `BRIEF_STEPS`.
const HOPELESS_BITS: u64 = 44;
const BRIEF_STEPS: u64 = 1 << 12;

/// A stack that can be drawn again is kept for this many steps.
const STACK_STEPS: u64 = 1 << 8;

/// The steps of preparing a stack, for each entry of the matrix.
const PREPARATION_STEPS: u64 = 2;

/// Where the direction of the planes comes from.
enum Direction {
    Fixed(Cut),
    Made,
    /// Two of the caller's axes, so that the other unknowns can be given positive values.
    Axes,
}

struct Ellipses {
    restriction: Restriction,
    direction: Direction,
    stack: Option<Stack>,
    /// The steps that the stack is still kept for.
    lease: u64,
    stacks: u64,
    spent: u64,
    solver: Solver,
    quick: Factorizer,
    signs: Signs,
}

/// The samplers for an equation with `det H ≠ 0` in three or more parameters.
pub(crate) fn ellipses(
    start: &Restriction,
    solver: &Solver,
    signs: Signs,
) -> Vec<Box<dyn Sampler>> {
    let change = start.equation.quadratic_part().lll().transformation().clone();
    let restriction = start.on(&Coset::lattice(change));
    let cuts = short_cuts(&restriction);
    let bits = |cut: &Cut| cut.discriminant.significant_bits();
    let least_bits = cuts.first().map_or(u64::MAX, bits);
    let is_good = |cut: &&Cut| bits(cut) <= least_bits + SLACK_BITS;
    let mut chosen: Vec<&Cut> = cuts.iter().take(DIRECTIONS).filter(is_good).collect();
    // Scaling can be insoluble, or leave an empty ellipsoid.
    if chosen.iter().all(|cut| cut.scale != 1u32) {
        chosen.extend(cuts.iter().find(|cut| cut.scale == 1u32));
    }
    let least_unscaled_bits = cuts.iter().find(|cut| cut.scale == 1u32).map_or(u64::MAX, bits);
    let mut directions: Vec<Direction> =
        chosen.into_iter().cloned().map(Direction::Fixed).collect();
    if restriction.unknowns() > 3 && least_unscaled_bits > LARGE_BITS {
        directions.push(Direction::Made);
    }
    if signs == Signs::Positive {
        directions.insert(0, Direction::Axes);
    }
    let sampler = |direction| -> Box<dyn Sampler> {
        Box::new(Ellipses {
            restriction: restriction.clone(),
            direction,
            stack: None,
            lease: 0,
            stacks: 0,
            spent: 0,
            solver: solver.clone(),
            quick: solver.quick_factorizer(),
            signs,
        })
    };
    directions.into_iter().map(sampler).collect()
}

impl Ellipses {
    /// Draws a new stack of planes, and returns the steps that this took.
    fn renew(&mut self, random: &mut Random) -> u64 {
        let n = self.restriction.unknowns() as u64;
        let bits = self.restriction.equation.quadratic_part().bits();
        let mut steps = PREPARATION_STEPS * n * n;
        self.lease = STACK_STEPS;
        let cut = match &self.direction {
            Direction::Fixed(cut) => {
                if cut.scale == 1u32 {
                    self.lease = u64::MAX;
                }
                cut.apply(&self.restriction, &self.quick, random)
            }
            Direction::Made => {
                steps += 4 * bits + (bits / 16).pow(3);
                let gram = self.restriction.equation.quadratic_part();
                made_cut(&gram, &self.solver.rational, self.stacks, random)
                    .and_then(|cut| cut.apply(&self.restriction, &self.quick, random))
            }
            Direction::Axes => {
                Some(self.restriction.on(&random_triangle(&self.restriction.coset, random)))
            }
        };
        let start = match self.direction {
            // Outwards the numbers are shorter, but only inwards are positive points sure to be near.
            Direction::Axes => Start { is_inward: self.stacks % 2 == 1, round: self.stacks / 2 },
            _ => Start::default(),
        };
        self.stack = cut.and_then(|cut| Stack::new(cut, &self.quick, self.signs, start));
        self.stacks += 1;
        steps
    }

    fn is_hopeless(&self) -> bool {
        let Direction::Fixed(cut) = &self.direction else { return false };
        cut.discriminant.significant_bits() > HOPELESS_BITS
    }
}

impl Sampler for Ellipses {
    fn draw(&mut self, random: &mut Random, found: &mut Vec<Vec<Integer>>) -> Option<u64> {
        if self.spent > BRIEF_STEPS && self.is_hopeless() {
            return None;
        }
        let mut steps = 0;
        if self.stack.is_none() || self.lease == 0 {
            steps += self.renew(random);
        }
        if let Some(stack) = &mut self.stack {
            let used = stack.draw(random, found);
            self.lease = self.lease.saturating_sub(used);
            steps += used;
        }
        self.spent = if found.is_empty() { self.spent + steps } else { 0 };
        Some(steps)
    }
}
