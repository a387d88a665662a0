//! Lists of solutions, in a bounded amount of memory.

use isotrope_matrix::{IntegerMatrix, vector};
use malachite::Integer;

use crate::outcome::Undecided;

/// A list holds at most this many words, counting four for each coordinate beside its digits.
const LIST_WORDS: u64 = 1 << 24;

/// All the solutions of an equation.
pub(crate) enum Listing {
    Finite(Vec<Vec<Integer>>),
    Infinite,
}

impl Listing {
    /// With all the translates along the idle directions.
    pub(crate) fn along(self, idle: &IntegerMatrix) -> Self {
        match self {
            Self::Finite(points) if idle.height() == 0 || points.is_empty() => Self::Finite(points),
            _ => Self::Infinite,
        }
    }
}

/// Points, and the words that they take.
#[derive(Default)]
pub(crate) struct List {
    pub(crate) points: Vec<Vec<Integer>>,
    words: u64,
}

impl List {
    pub(crate) fn extend(&mut self, points: Vec<Vec<Integer>>) -> Result<(), Undecided> {
        self.reserve(&points)?;
        self.points.extend(points);
        Ok(())
    }

    /// Counts points against the bound, without keeping them.
    pub(crate) fn reserve(&mut self, points: &[Vec<Integer>]) -> Result<(), Undecided> {
        for point in points {
            self.words += point.len() as u64 * (4 + vector::bits(point) / 64);
        }
        if self.words > LIST_WORDS {
            let most = 8 * LIST_WORDS;
            return Err(Undecided::Limit { what: "bytes in the list of solutions", most });
        }
        Ok(())
    }
}
