//! Solutions that differ by idle directions.

use isotrope_arith::Random;
use isotrope_matrix::{IntegerMatrix, vector};
use malachite::Integer;

use super::draws::{positive_parameters, radius_for, random_triangle, small_vector};
use super::turns::Sampler;
use crate::coset::Coset;
use crate::signs::Signs;

/// Solutions of the equation without its idle directions.
type Bases = Box<dyn Iterator<Item = Vec<Integer>> + Send + Sync>;

/// Adds idle directions to known solutions, and now and then asks for another of those.
pub(crate) struct Translates {
    known: Vec<Vec<Integer>>,
    further: std::iter::Fuse<Bases>,
    idle: IntegerMatrix,
    signs: Signs,
    draws: u64,
}

impl Translates {
    pub(crate) fn new(
        first: Vec<Integer>,
        further: Bases,
        idle: IntegerMatrix,
        signs: Signs,
    ) -> Self {
        Self { known: vec![first], further: further.fuse(), idle, signs, draws: 0 }
    }
}

impl Sampler for Translates {
    fn draw(&mut self, random: &mut Random, found: &mut Vec<Vec<Integer>>) -> Option<u64> {
        // A base may cost a whole search, so they are asked for ever more seldom.
        let mut choice = random.below(self.known.len());
        if self.draws >= (self.known.len() as u64).pow(2)
            && let Some(base) = self.further.next()
        {
            choice = self.known.len();
            self.known.push(base);
        }
        let base = &self.known[choice];
        let coset = Coset::new(self.idle.clone(), base.clone());
        if self.signs == Signs::Positive {
            let triangle = coset.narrowed(&random_triangle(&coset, random));
            let mut bits = u64::from((self.draws + 1).ilog2());
            if self.draws % 4 == 3 {
                bits += vector::bits(base) + self.idle.bits();
            }
            let parameters = positive_parameters(&triangle, 0, bits, random);
            found.extend(parameters.map(|parameters| triangle.point(&parameters)));
        } else {
            let radius = radius_for(self.draws, coset.dimension());
            found.push(coset.point(&small_vector(coset.dimension(), radius, random)));
        }
        self.draws += 1;
        Some(4 + (coset.dimension().pow(2) / 8) as u64)
    }
}
