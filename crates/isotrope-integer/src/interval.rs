//! Intervals of integers.

use malachite::Integer;
use malachite::base::num::arithmetic::traits::DivRound;
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::rounding_modes::RoundingMode::{Ceiling, Floor};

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

    pub(crate) fn at_least(low: Integer) -> Self {
        Self { low: Some(low), high: None }
    }

    /// The numbers of at most this absolute value.
    pub(crate) fn within(radius: Integer) -> Self {
        Self::between(-&radius, radius)
    }

    pub(crate) fn positive() -> Self {
        Self::at_least(Integer::ONE)
    }

    /// The integers above a bounded interval, or else those below it.
    pub(crate) fn beyond(self, is_above: bool) -> Self {
        if is_above {
            return Self { low: self.high.map(|high| high + Integer::ONE), high: None };
        }
        Self { low: None, high: self.low.map(|low| low - Integer::ONE) }
    }

    pub(crate) fn is_above(&self, x: &Integer) -> bool {
        self.low.as_ref().is_some_and(|low| x < low)
    }

    pub(crate) fn is_below(&self, x: &Integer) -> bool {
        self.high.as_ref().is_some_and(|high| x > high)
    }

    pub(crate) fn contains(&self, x: &Integer) -> bool {
        !self.is_above(x) && !self.is_below(x)
    }

    /// The member that is nearest to `x`.
    pub(crate) fn nearest(&self, x: &Integer) -> Integer {
        match (&self.low, &self.high) {
            (Some(low), _) if x < low => low.clone(),
            (_, Some(high)) if x > high => high.clone(),
            _ => x.clone(),
        }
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
