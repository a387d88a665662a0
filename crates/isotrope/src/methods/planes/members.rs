//! The members that are tried.
//!
//! A plane needs three signs of each kind. From nine variables on it needs nothing else. In eight
//! a prime may object, and the weights are then kept to a p-adic disc where it does not. In seven the
//! member itself must be split, with a determinant that factors at sight, so its weights are sieved
//! for.

use isotrope_arith::control::stage;
use isotrope_arith::{Prime, Random};
use isotrope_matrix::{IntegerMatrix, Symmetric, vector};
use isotrope_quadric::{Blocked, members_of_witt_index};
use isotrope_real::Pencil;
use isotrope_search::primitive_vectors;
use malachite::base::num::arithmetic::traits::{CoprimeWith, DivisibleBy, ExtendedGcd};
use malachite::{Integer, Natural};

use super::budget::PlaneBudget;
use super::candidate::{Candidate, real_index};
use crate::methods::prepared::Preparation;
use crate::system::Member;

/// The product of the primes at which a sublattice of weights would upset the local tests most.
const SMALL_PRIMES: u64 = 2 * 3 * 5 * 7;

/// The lattice over a disc also holds weights outside it, one in `p + 1`, so a prime may object again.
const DISCS_AT_A_PRIME: usize = 3;

/// The members `s·ends[0] + t·ends[1]`, by the height of `(s, t)`.
pub(super) struct Nonsingular<'a> {
    pencil: &'a Pencil,
    budget: &'a PlaneBudget,
    ends: [Member; 2],
    arc: Arc,
    /// A reduced basis of the `(s, t)` that lie in the discs of the primes that have objected.
    discs: IntegerMatrix,
    /// The prime of each search for a disc.
    avoided: Vec<Natural>,
    drawn: usize,
    /// The latest members in a row that had the wrong signs.
    unbalanced: usize,
    fruitless: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Arc {
    Whole,
    /// Only the members between the ends are known to have the right signs.
    Narrow,
    Empty,
}

impl<'a> Nonsingular<'a> {
    pub(super) fn new(pencil: &'a Pencil, budget: &'a PlaneBudget) -> Self {
        let ends = [[1, 0], [0, 1]].map(|end| end.map(Integer::from));
        Self {
            pencil,
            budget,
            ends,
            arc: Arc::Whole,
            discs: IntegerMatrix::identity(2),
            avoided: Vec::new(),
            drawn: 0,
            unbalanced: 0,
            fruitless: 0,
        }
    }

    pub(super) fn have_run_out(&self) -> bool {
        self.arc == Arc::Empty || self.fruitless >= self.budget.fruitless_draws
    }

    /// The next small member.
    pub(super) fn next_member(&mut self) -> Candidate {
        let in_discs = |draw: [i64; 2]| self.discs.combine_rows(&draw.map(Integer::from));
        let is_on_arc = |x: &Vec<Integer>| self.arc == Arc::Whole || &x[0] * &x[1] >= 0;
        let draw = primitive_vectors(2).map(in_discs).filter(is_on_arc).nth(self.drawn);
        let mut draw = draw.expect("every quadrant holds ever more vectors of a lattice");
        let content = Integer::from(vector::content(&draw));
        draw.iter_mut().for_each(|weight| *weight /= &content);
        self.drawn += 1;
        self.candidate(&combination(&self.ends, &draw))
    }

    /// The weights of two members whose small combinations are the next to be sieved. After the
    /// first time they span a random sublattice, so that each search meets new members.
    pub(super) fn next_line(&mut self, random: &mut Random) -> [Member; 2] {
        self.drawn += 1;
        let indices = (1u64..).filter(|index| index.coprime_with(SMALL_PRIMES));
        let index = indices.take(self.drawn).last().unwrap_or(1);
        let mut rows =
            IntegerMatrix::from([[1, random.below(index as usize) as i64], [0, index as i64]]);
        if index > 1 {
            rows.shorten_rows(&[0, 0]);
        }
        [0, 1].map(|k| combination(&self.ends, rows.row(k)))
    }

    pub(super) fn member(&self, weights: &Member) -> Symmetric {
        self.pencil.member(weights)
    }

    pub(super) fn candidate(&self, weights: &Member) -> Candidate {
        Candidate::new(self.pencil, weights)
    }

    /// Takes note of how the last member, or the last line of them, fared.
    pub(super) fn record(&mut self, blocked: Option<&Blocked>) {
        let is_sieved = self.pencil.forms()[0].size() == 2 * self.budget.dimension + 1;
        match blocked {
            // A line was probed at more members than the budget asks.
            Some(Blocked::Real) if is_sieved => self.unbalanced = self.budget.unbalanced_members,
            Some(Blocked::Real) => self.unbalanced += 1,
            Some(Blocked::Exhausted) if is_sieved => self.fruitless += 1,
            // The p-adic discs were searched, and the next line has the same ones.
            Some(Blocked::Prime(_)) if is_sieved => {
                self.fruitless += self.budget.fruitless_draws.div_ceil(3)
            }
            _ => self.unbalanced = 0,
        }
        if self.unbalanced >= self.budget.unbalanced_members {
            self.unbalanced = 0;
            if self.arc == Arc::Narrow {
                self.fruitless += 1;
            } else {
                self.arc = self.narrow();
                self.discs = IntegerMatrix::identity(2);
                self.avoided.clear();
                self.drawn = 0;
            }
        }
    }

    /// Keeps the later weights to a p-adic disc whose members hold planes. False if none is found, or
    /// if the prime objects only by chance: an odd one that misses `Δ` at most weights.
    pub(super) fn avoid(&mut self, p: &Natural, random: &mut Random) -> bool {
        let fixed_divisor = vector::content(self.pencil.determinant().coefficients_asc());
        let is_fixed = (fixed_divisor * Natural::from(SMALL_PRIMES)).divisible_by(p);
        if !is_fixed
            || self.avoided.iter().filter(|&earlier| earlier == p).count() >= DISCS_AT_A_PRIME
        {
            return false;
        }
        self.avoided.push(p.clone());
        let Some(prime) = Prime::new(p.clone()) else { return false };
        let [first, second] =
            [0, 1].map(|k| self.member(&combination(&self.ends, self.discs.row(k))));
        stage("p-adic disc of members", first.size(), first.bits());
        let index = self.budget.dimension;
        let Some(disc) = members_of_witt_index([&first, &second], index, &prime, random) else {
            return false;
        };
        self.discs = &disc * &self.discs;
        self.discs.shorten_rows(&[0, 0]);
        true
    }

    /// Moves the ends to a most balanced member and a neighbour that has the signs too.
    fn narrow(&mut self) -> Arc {
        if self.budget.preparation == Preparation::Light {
            return Arc::Empty;
        }
        stage("balanced member", self.pencil.forms()[0].size(), self.pencil.forms()[0].bits());
        let has_signs = |weights: &Member| {
            let signature = self.member(weights).signature();
            signature.zero() == 0 && real_index(signature) >= self.budget.dimension
        };
        let best = self.pencil.balanced_member().or_else(|| {
            let samples = self.pencil.signatures().iter();
            Some(samples.max_by_key(|sample| real_index(sample.signature()))?.weights())
        });
        let Some([a, b]) = best.filter(has_signs) else { return Arc::Empty };
        let (_, d, c) = (&a).extended_gcd(&b);
        // (−c, d) completes (a, b) to a basis, and so does each neighbour, ever closer to (a, b).
        let mut neighbours =
            (0u64..).map(|k| k + k * k / 8).map(|shift| [(&a << shift) - &c, (&b << shift) + &d]);
        let Some(neighbour) = neighbours.find(has_signs) else { return Arc::Empty };
        self.ends = [[a, b], neighbour];
        Arc::Narrow
    }
}

/// The weights `s·ends[0] + t·ends[1]`.
pub(super) fn combination(ends: &[Member; 2], draw: &[Integer]) -> Member {
    [0, 1].map(|k| vector::dot(draw, &[ends[0][k].clone(), ends[1][k].clone()]))
}
