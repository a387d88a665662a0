//! The values of one parameter that keep some coordinates within bounds.

use malachite::Integer;
use malachite::base::num::arithmetic::traits::DivRound;
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::rounding_modes::RoundingMode::{Ceiling, Floor};

use crate::coset::Coset;

/// The integers between two ends, which belong to it. A missing end is infinite.
#[derive(Clone, Debug, Default)]
pub(crate) struct Interval {
    pub(crate) low: Option<Integer>,
    pub(crate) high: Option<Integer>,
}

impl Interval {
    pub(crate) fn between(low: Integer, high: Integer) -> Self {
        Self { low: Some(low), high: Some(high) }
    }

    pub(crate) fn positive() -> Self {
        Self { low: Some(Integer::ONE), high: None }
    }

    /// The integers above a bounded interval, or else those below it.
    pub(crate) fn beyond(self, is_above: bool) -> Self {
        if is_above {
            return Self { low: self.high.map(|high| high + Integer::ONE), high: None };
        }
        Self { low: None, high: self.low.map(|low| low - Integer::ONE) }
    }

    pub(crate) fn contains(&self, x: &Integer) -> bool {
        self.low.as_ref().is_none_or(|low| low <= x)
            && self.high.as_ref().is_none_or(|high| x <= high)
    }

    /// How many integers it holds, or `u64::MAX` if that is fewer.
    pub(crate) fn count(&self) -> u64 {
        let (Some(low), Some(high)) = (&self.low, &self.high) else { return u64::MAX };
        let count = (high - low + Integer::ONE).max(Integer::ZERO);
        u64::try_from(&count).unwrap_or(u64::MAX)
    }

    pub(crate) fn intersection(self, other: Self) -> Self {
        let high = match (self.high, other.high) {
            (Some(first), Some(second)) => Some(first.min(second)),
            (first, second) => first.or(second),
        };
        Self { low: self.low.max(other.low), high }
    }

    /// All `t` for which it holds `slope·t + start`. The slope is not zero.
    pub(crate) fn preimage(&self, slope: &Integer, start: &Integer) -> Self {
        let (low, high) =
            if *slope > 0 { (&self.low, &self.high) } else { (&self.high, &self.low) };
        let solve = |end: &Integer, mode| (end - start).div_round(slope, mode).0;
        Self {
            low: low.as_ref().map(|end| solve(end, Ceiling)),
            high: high.as_ref().map(|end| solve(end, Floor)),
        }
    }

    /// Its integers, ascending. It must have a lower end.
    pub(crate) fn into_values(self) -> impl Iterator<Item = Integer> {
        let values = std::iter::successors(self.low, |x| Some(x + Integer::ONE));
        values.take_while(move |x| self.high.as_ref().is_none_or(|high| x <= high))
    }
}

/// Parameters are fixed from the last to the first. With those after `level` fixed, which gives the
/// point `partial`, returns the values of that one that put within `bounds` every coordinate that
/// it is the last to move.
pub(crate) fn allowed(
    coset: &Coset,
    level: usize,
    partial: &[Integer],
    bounds: &Interval,
) -> Interval {
    let directions = coset.directions();
    let mut allowed = Interval::default();
    for (j, slope) in directions.row(level).iter().enumerate() {
        if *slope != 0 && (0..level).all(|i| directions[(i, j)] == 0) {
            allowed = allowed.intersection(bounds.preimage(slope, &partial[j]));
        }
    }
    allowed
}

/// A change of parameters after which each is the last to move some coordinate. The last parameter
/// settles the first coordinate in `order` that varies, and so on.
pub(crate) fn triangular(coset: &Coset, order: &[usize]) -> Coset {
    let rows: Vec<usize> = (0..coset.dimension()).collect();
    let decomposition = coset.directions().submatrix(&rows, order).hermite_decomposition();
    Coset::lattice(decomposition.transformation().select_rows(rows.into_iter().rev()))
}
