//! The sources that go from point to point on a pair.

use isotrope_arith::Effort;
use isotrope_matrix::vector;
use malachite::Integer;

use super::{Context, Draw, PointSource, radius};
use crate::methods::from_a_point::{Orbit, step_on_member, step_on_tangent};

/// How many steps are taken, and of which kind.
pub(crate) struct StepBudget {
    /// The steps for each point that is given out.
    pub(crate) for_a_point: usize,
    /// The ends of steps that are kept for later.
    pub(crate) waiting: usize,
    /// In five variables a step on a member needs a factoring. If the point and the entries together
    /// are longer than `factored_bits`, it is tried only once in `dear_odds` times.
    pub(crate) factored_bits: u64,
    pub(crate) dear_odds: usize,
    /// Where signs matter the shortest ends may all have wrong ones, so once in this many times one
    /// is drawn at random.
    pub(crate) random_every: u64,
}

/// Steps along lines from the shortest points that have been met. The shortest end goes first.
pub(crate) struct Steps {
    budget: StepBudget,
    count: u64,
    waiting: Vec<Vec<Integer>>,
}

impl Steps {
    pub(crate) fn new(budget: StepBudget) -> Self {
        Self { budget, count: 0, waiting: Vec::new() }
    }
}

impl PointSource for Steps {
    fn draw(
        &mut self,
        Context { component, met, wish, options, random, .. }: &mut Context,
    ) -> Draw {
        let Some(pair) = component.on.system.as_pair() else { return Draw::Spent };
        let n = pair.size();
        let solver = options.solver.clone().effort(Effort::Quick);
        self.count += 1;
        for _ in 0..self.budget.for_a_point {
            let Some(start) = met.draw_start(random) else { return Draw::Spent };
            let radius = 1 + random.below(radius(self.count, n - 2) as usize + 1) as u32;
            let is_cheap = n > 5 || vector::bits(start) + pair.bits() <= self.budget.factored_bits;
            let mut end = None;
            if is_cheap || random.below(self.budget.dear_odds) == 0 {
                end = step_on_member(&pair, start, radius, &solver, random);
            }
            let end = end.or_else(|| step_on_tangent(&pair, start, radius, random));
            self.waiting.extend(end.map(vector::primitive));
        }
        self.waiting.retain(|x| !met.set.contains(x));
        self.waiting.sort_by_key(|x| vector::bits(x));
        self.waiting.truncate(self.budget.waiting);
        let is_drawn =
            self.count.is_multiple_of(self.budget.random_every) && wish.signs_to_guess() > 0;
        let index = if is_drawn { random.below(self.waiting.len()) } else { 0 };
        if self.waiting.is_empty() { Draw::Miss } else { Draw::Point(self.waiting.remove(index)) }
    }
}

/// Chords and tangents on a curve, from all the points that have been met.
#[derive(Default)]
pub(crate) struct GroupLaw {
    orbit: Orbit,
    /// How many of those points the orbit has been told of.
    visited: usize,
}

impl PointSource for GroupLaw {
    fn draw(&mut self, Context { component, met, .. }: &mut Context) -> Draw {
        let Some(curve) = component.on.system.as_pair() else { return Draw::Spent };
        for point in &met.in_order[self.visited..] {
            self.orbit.visit(&curve, point);
        }
        self.visited = met.in_order.len();
        Draw::or_spent(std::iter::from_fn(|| self.orbit.take()).find(|x| !met.set.contains(x)))
    }
}
