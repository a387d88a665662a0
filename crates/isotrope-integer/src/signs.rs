//! What is asked of a solution's coordinates, and the order in which solutions are given.

use std::cmp::Reverse;

use isotrope_matrix::vector;
use malachite::Integer;

/// What is asked of every coordinate of a solution.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Signs {
    /// Nothing.
    #[default]
    Any,
    /// It is not zero.
    Nonzero,
    /// It is above zero.
    Positive,
}

impl Signs {
    pub(crate) fn admits(self, x: &[Integer]) -> bool {
        match self {
            Self::Any => true,
            Self::Nonzero => x.iter().all(|coordinate| *coordinate != 0),
            Self::Positive => x.iter().all(|coordinate| *coordinate > 0),
        }
    }
}

/// Sorts by Euclidean length. Of equally long points, those with fewer minus signs come first.
pub(crate) fn sort_shortest_first(points: &mut [Vec<Integer>]) {
    points.sort_unstable_by(|x, y| Reverse(x).cmp(&Reverse(y)));
    points.sort_by_cached_key(|x| {
        let minus_signs = x.iter().filter(|coordinate| **coordinate < 0).count();
        (vector::dot(x, x), minus_signs)
    });
}
