//! Vectors and matrices on the stack, of which only the first `n` rows and columns are in use.

/// The lattice search handles at most this many variables. In 9, the tables that fit in memory
/// would thin the box out by too little to repay the overhang of a basis's bounds.
pub(super) const MOST_VARIABLES: usize = 8;

pub(super) type Row<T> = [T; MOST_VARIABLES];
pub(super) type Square<T> = Row<Row<T>>;

pub(super) fn square<T: Copy>(entry: T) -> Square<T> {
    [[entry; MOST_VARIABLES]; MOST_VARIABLES]
}
