//! How many covers one tower may build, so that giving up stays cheap where Selmer groups are large.

use malachite::base::num::logic::traits::SignificantBits;

use super::branch::Stage;
use crate::local::Places;

/// What each kind of cover may cost in all. A unit is about a fifth of a millisecond at levels 3 and
/// 4, and a tenth of that at level 2.
const QUARTICS: u64 = 12_000;
const PAIRINGS: u64 = 1_500;
const SEARCHES: u64 = 4_000;

/// So many covers of each kind are built, however dear they are.
const LEAST_COVERS: u64 = 4;

/// The numbers of covers that are left.
#[derive(Clone, Debug)]
pub(super) struct Budget {
    /// Of level 2, after the first for each class.
    quartics: u64,
    /// Of level 3, for their pairings.
    pairings: u64,
    /// Of levels 3 and 4, for the search.
    searches: u64,
}

impl Budget {
    /// A cover's cost grows with the number of bad primes, and with their length.
    pub(super) fn new(places: &Places) -> Self {
        let cost: u64 = places.primes().map(|p| p.significant_bits() + 3).sum();
        let count = |total: u64| (total / cost).max(LEAST_COVERS);
        Self { quartics: count(QUARTICS), pairings: count(PAIRINGS), searches: count(SEARCHES) }
    }

    /// The most classes on one side that go through a stage, besides a basis. Level 3 serves only the
    /// pairing, for which a basis suffices.
    pub(super) fn classes(stage: Stage) -> usize {
        match stage {
            Stage::First => 256,
            Stage::Second | Stage::Fourth => 32,
            Stage::Third => 0,
        }
    }

    pub(super) fn pay_for_quartic(&mut self) -> bool {
        pay(&mut self.quartics)
    }

    pub(super) fn pay_for_pairing(&mut self) -> bool {
        pay(&mut self.pairings)
    }

    pub(super) fn pay_for_search(&mut self) -> bool {
        pay(&mut self.searches)
    }
}

fn pay(left: &mut u64) -> bool {
    let can_pay = *left > 0;
    *left -= u64::from(can_pay);
    can_pay
}
