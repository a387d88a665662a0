//! The members that are tried.
//!
//! A plane needs three signs of each kind. From nine variables on it needs nothing else, and in
//! eight a few primes may object. In seven the member itself must be split, with a determinant that
//! factors at sight, so its weights are sieved for.

use isotrope_arith::Random;
use isotrope_arith::control::stage;
use isotrope_matrix::{IntegerMatrix, Signature, Symmetric, vector};
use isotrope_pair::singular::Decomposition;
use isotrope_quadric::{Blocked, IsotropicLattice, Solver};
use isotrope_real::Pencil;
use isotrope_search::primitive_vectors;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{CoprimeWith, ExtendedGcd};

use super::budget::{Failure, PlaneBudget};
use crate::methods::prepared::Preparation;
use crate::system::Member;

/// The product of the primes at which a sublattice of weights would upset the local tests most.
const SMALL_PRIMES: u64 = 2 * 3 * 5 * 7;

/// A member to make an attempt with, and a form that spans the pencil with it.
pub(super) struct Candidate {
    /// The member on a complement of its kernel, which comes first in the basis.
    pub(super) member: Symmetric,
    pub(super) other: Symmetric,
    /// The basis, unless it is the standard one.
    pub(super) basis: Option<IntegerMatrix>,
    /// A zero of `member`, if the kernel alone is as large as the subspaces.
    pub(super) zero: Option<Vec<Integer>>,
    /// The prime that last blocked all its sections.
    blocked: Option<Blocked>,
}

impl Candidate {
    /// The member with these weights. The other form completes it to a basis of the integer pencil,
    /// or it would be a multiple of some weight on every plane.
    pub(super) fn new(pencil: &Pencil, weights: &Member) -> Self {
        let (_, d, c) = (&weights[0]).extended_gcd(&weights[1]);
        Self {
            member: pencil.member(weights),
            other: pencil.member(&[-c, d]),
            basis: None,
            zero: None,
            blocked: None,
        }
    }

    /// Splits off the member's kernel. `None` unless it has the signs for subspaces of this
    /// dimension that do not lie in its kernel.
    pub(super) fn split(self, dimension: usize, solver: &Solver) -> Option<Self> {
        let (member, other) = (self.member.into_primitive().0, self.other);
        let parts = Decomposition::new(&member);
        let (kernel, rest) = (parts.kernel(), parts.rest());
        let (corank, index) = (kernel.height(), real_index(rest.signature()));
        if index < dimension.saturating_sub(corank).max(1) || rest.size() < 3 {
            return None;
        }
        let mut lattice = IsotropicLattice::new(member);
        kernel.rows().for_each(|x| lattice.extend_ambient(x));
        let rows = lattice.followed_by(&IntegerMatrix::identity(rest.size()));
        let basis = rows.select_rows((corank..rows.height()).chain(0..corank));
        let member = lattice.quotient().clone();
        let zero = if corank < dimension { None } else { Some(solver.zero_of(&member).found()?) };
        Some(Self {
            member,
            other: other.restrict(&basis),
            basis: Some(basis),
            zero,
            blocked: None,
        })
    }

    pub(super) fn corank(&self) -> usize {
        self.other.size() - self.member.size()
    }

    /// The member in all the variables.
    pub(super) fn whole_member(&self) -> Symmetric {
        let entry =
            |i, j| if j < self.member.size() { self.member[(i, j)].clone() } else { 0.into() };
        Symmetric::from_fn(self.other.size(), entry)
    }

    /// Takes note of a failure, and tells whether another attempt would fail in the same way.
    pub(super) fn is_ruled_out_by(&mut self, failure: &Failure, budget: &PlaneBudget) -> bool {
        let is_glued_whole = self.member.size() + 2 * self.corank() <= 2 * budget.dimension + 1;
        let Failure::Member(blocked) = failure else { return false };
        match blocked {
            Blocked::Unfactored(_) => false,
            Blocked::Real => true,
            // Each attempt has drawn several families of sections.
            Blocked::Prime(_)
                if self.blocked.replace(blocked.clone()).as_ref() == Some(blocked) =>
            {
                true
            }
            _ => is_glued_whole,
        }
    }
}

/// The dimension of the largest real subspace outside the kernel on which a form vanishes.
pub(super) fn real_index(signature: Signature) -> usize {
    signature.positive().min(signature.negative())
}

/// The members `s·ends[0] + t·ends[1]`, by the height of `(s, t)`.
pub(super) struct Nonsingular<'a> {
    pencil: &'a Pencil,
    budget: &'a PlaneBudget,
    ends: [Member; 2],
    arc: Arc,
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
        Self { pencil, budget, ends, arc: Arc::Whole, drawn: 0, unbalanced: 0, fruitless: 0 }
    }

    pub(super) fn have_run_out(&self) -> bool {
        self.arc == Arc::Empty || self.fruitless >= self.budget.fruitless_draws
    }

    /// The next small member.
    pub(super) fn next_member(&mut self) -> Candidate {
        let mut draws = primitive_vectors(2).filter(|[s, t]| self.arc == Arc::Whole || s * t >= 0);
        let draw: [i64; 2] = draws.nth(self.drawn).unwrap_or([1, 0]);
        self.drawn += 1;
        self.candidate(&combination(&self.ends, &draw.map(Integer::from)))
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
                (self.arc, self.drawn) = (self.narrow(), 0);
            }
        }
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
