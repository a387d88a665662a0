//! A search on one model of `y² = g(s, t)` that can be taken up again.

use isotrope_pair::curve::{BinaryQuartic, QuarticModel};
use isotrope_search::quartic::QuarticSearch;
use malachite::Integer;

pub(super) struct Sieved {
    /// `None` for a singular quartic, which is searched as it stands.
    model: Option<QuarticModel>,
    search: QuarticSearch,
    /// The height that has been covered, and the most that may be.
    covered: u64,
    limit: u64,
}

impl Sieved {
    /// Searches in the rectangle that suits the model, with sides in a ratio of at most `skew²`.
    pub(super) fn smooth(model: QuarticModel, most_skew: u64) -> Self {
        let skew = model.skew().min(most_skew);
        let search = QuarticSearch::new(model.quartic().coefficients()).skewed(skew);
        Self { model: Some(model), search, covered: 0, limit: u64::MAX }
    }

    /// Never goes past `limit`, since a singular curve may have as many points as there are pairs.
    pub(super) fn singular(quartic: &BinaryQuartic, limit: u64) -> Self {
        Self { model: None, search: QuarticSearch::new(quartic.coefficients()), covered: 0, limit }
    }

    pub(super) fn covered(&self) -> u64 {
        self.covered
    }

    pub(super) fn steps(&self, height: u64) -> f64 {
        self.search.steps(height.min(self.limit))
    }

    /// Offers the points not yet seen up to `height`, in the coordinates of the original quartic,
    /// until one is taken.
    pub(super) fn up_to<T>(
        &mut self,
        height: u64,
        mut take: impl FnMut([Integer; 2]) -> Option<T>,
    ) -> Option<T> {
        let height = height.min(self.limit);
        let taken = self.search.first(self.covered + 1..=height, |s, t, _| {
            let [s, t] = [s.into(), t.into()];
            take(self.model.as_ref().map(|model| model.lift(&s, &t)).unwrap_or([s, t]))
        });
        if taken.is_none() {
            self.covered = self.covered.max(height);
        }
        taken
    }
}
