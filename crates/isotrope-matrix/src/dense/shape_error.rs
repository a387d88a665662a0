//! The ways in which a table of numbers can have the wrong shape.

/// A table of numbers is not the matrix it should be. Indices count from 0, and messages from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ShapeError {
    /// The rows differ in length.
    #[error("row {} has {found} entries, but the first row has {expected}", row + 1)]
    Ragged {
        /// The first row that differs.
        row: usize,
        /// Its length.
        found: usize,
        /// The length of the first row.
        expected: usize,
    },
    /// The matrix is not square.
    #[error("the matrix is not square: it has {height} rows and {width} columns")]
    NotSquare {
        /// The number of rows.
        height: usize,
        /// The number of columns.
        width: usize,
    },
    /// The entries at `(row, column)` and `(column, row)` differ.
    #[error(
        "the matrix is not symmetric: entries ({0}, {1}) and ({1}, {0}) differ",
        row + 1,
        column + 1
    )]
    NotSymmetric {
        /// The row of the entry above the diagonal.
        row: usize,
        /// Its column.
        column: usize,
    },
}
