//! Splitting a long search among machines.

use std::fmt;

/// One of several disjoint shares of a search, which together are the whole.
///
/// A search numbers its pieces of work from 0, and the parts take them in turn. Which points fall
/// to which part depends on the problem, the height and the release of this crate, and on nothing
/// else.
///
/// ```
/// use isotrope_search::Part;
///
/// assert_eq!(Part::new(1, 1), Some(Part::WHOLE));
/// assert_eq!(Part::new(0, 4), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Part {
    index: u64,
    count: u64,
}

impl Part {
    /// The undivided search.
    pub const WHOLE: Self = Self { index: 1, count: 1 };

    /// Part `index` of `count`, or `None` unless `1 ≤ index ≤ count`.
    pub fn new(index: u64, count: u64) -> Option<Self> {
        if (1..=count).contains(&index) { Some(Self { index, count }) } else { None }
    }

    /// Which part this is, counting from 1.
    pub fn index(self) -> u64 {
        self.index
    }

    /// How many parts there are.
    pub fn count(self) -> u64 {
        self.count
    }

    /// Whether the piece of work with this number falls to this part.
    pub fn owns(self, piece: u64) -> bool {
        piece % self.count == self.index - 1
    }
}

impl Default for Part {
    fn default() -> Self {
        Self::WHOLE
    }
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}
