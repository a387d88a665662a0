//! What a search for planes may spend, and how it can end without a point.

use isotrope_quadric::Blocked;

use crate::methods::prepared::Preparation;

pub(crate) struct PlaneBudget {
    /// The dimension of the subspaces: 3 for planes, and 5 or 7 for a shorter point.
    pub(crate) dimension: usize,
    /// A light search also keeps to members with small weights, computes no roots, and draws its
    /// sections from the lattice as it is.
    pub(crate) preparation: Preparation,
    /// The members that are tried, counting a listed one each time it has its turn. One that leads
    /// to a p-adic disc of better ones is not counted.
    pub(crate) members: usize,
    /// The members in a row with the wrong signs, after which a balanced one is computed.
    pub(crate) unbalanced_members: usize,
    /// The draws of a split member that may come to nothing before no more are made.
    pub(crate) fruitless_draws: usize,
    /// The weights that one such draw tries if Δ factors.
    pub(crate) weights_for_factors: usize,
    /// The pencils of subspaces on one section, for each place that has blocked one.
    pub(crate) pencils: usize,
    /// The pencils that one place may block before the subspaces are steered there, or steered harder.
    pub(crate) pencils_before_steering: usize,
    /// The sections that steering may fail to cure at a prime.
    pub(crate) unsteerable_sections: usize,
    /// The pencils on one section that may be searched to their end in vain.
    pub(crate) fruitless_pencils: usize,
    /// The points that are drawn on a soluble conic.
    pub(crate) points: usize,
    /// A divisor up to this length is factored at once.
    pub(crate) cheap_divisor_bits: u64,
    /// After so many members a thorough search factors any divisor that recurs. Any other search ends
    /// when unfactored divisors have blocked so many.
    pub(crate) members_before_factoring: usize,
    /// After so many members, one whose planes an unfactored divisor blocks is tried with a subspace
    /// of dimension 4 or 5.
    pub(crate) members_before_larger_subspaces: usize,
    /// The height of the weights up to which members of square discriminant are sought.
    pub(crate) square_height: u64,
    /// The real witnesses show a thin pair if they are longer than this.
    pub(crate) thin_from_bits: u64,
}

impl PlaneBudget {
    /// The longest divisor that gets the caller's whole effort after so many members, and the
    /// longest recurring one.
    pub(super) fn factored_bits(&self, members: usize) -> [u64; 2] {
        let cheap = self.cheap_divisor_bits;
        let is_due =
            self.preparation == Preparation::Thorough && members >= self.members_before_factoring;
        [cheap, if is_due { u64::MAX } else { cheap }]
    }

    /// Whether these failures end the search.
    pub(super) fn is_spent_by(&self, failures: &[Failure]) -> bool {
        let unfactored = failures.iter().filter(|failure| failure.is_unfactored()).count();
        let may_factor = self.preparation == Preparation::Thorough;
        failures.len() >= self.members
            || (!may_factor && unfactored >= self.members_before_factoring)
    }
}

/// Why there is no point. None of these proves that there is none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    /// No member could be tried.
    NoMember,
    /// The members that were tried hold no planes, or are not known to.
    Member(Blocked),
    /// No section that was drawn is split, although the member may hold planes.
    Section(Blocked),
    /// There are planes, and their conics were not solved.
    Conics(Blocked),
}

impl Failure {
    pub(crate) fn blocked(&self) -> Option<&Blocked> {
        match self {
            Self::Member(blocked) | Self::Section(blocked) | Self::Conics(blocked) => Some(blocked),
            Self::NoMember => None,
        }
    }

    /// Whether a number that was not factored is to blame.
    pub(super) fn is_unfactored(&self) -> bool {
        matches!(self.blocked(), Some(Blocked::Unfactored(_)))
    }

    /// The one that occurs most often, among those that name a number if any does.
    pub(super) fn commonest(failures: Vec<Self>) -> Self {
        let rank = |failure: &&Self| {
            let is_named =
                matches!(failure.blocked(), Some(Blocked::Prime(_) | Blocked::Unfactored(_)));
            (is_named, failures.iter().filter(|other| other == failure).count())
        };
        failures.iter().max_by_key(rank).cloned().unwrap_or(Self::NoMember)
    }
}
