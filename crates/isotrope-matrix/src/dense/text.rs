//! Matrices as text, in the notation of PARI/GP.

use std::fmt;
use std::str::FromStr;

use super::{Matrix, ShapeError};

/// A text is not a matrix. Indices count from 0, and messages from 1.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseMatrixError {
    /// The text is in none of the notations.
    #[error("expected a matrix such as [1, 2; 3, 4]")]
    Notation,
    /// An entry is not a number of the matrix's kind.
    #[error("cannot read entry ({}, {}): {text:?}", row + 1, column + 1)]
    Entry {
        /// Its row.
        row: usize,
        /// Its column.
        column: usize,
        /// What stands there.
        text: String,
    },
    /// The entries do not make the matrix they should.
    #[error(transparent)]
    Shape(#[from] ShapeError),
}

/// Writes `[1, 2; 3, 4]`.
impl<T: fmt::Display> fmt::Display for Matrix<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = |row: &[T]| row.iter().map(T::to_string).collect::<Vec<_>>().join(", ");
        write!(f, "[{}]", self.rows().map(line).collect::<Vec<_>>().join("; "))
    }
}

impl<T: fmt::Display> fmt::Debug for Matrix<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Reads what [`Display`](fmt::Display) writes, what GP's `print` writes, and a list of rows.
///
/// | Text | Matrix |
/// |---|---|
/// | `[1, 2; 3, 4]`, `[[1, 2], [3, 4]]` | Two rows |
/// | `[1, 2]`, `Mat([1, 2])` | One row |
/// | `[1, 2]~`, `Mat([1, 2]~)` | One column: `~` transposes |
/// | `Mat(5)` | One entry |
/// | `[]`, `[;]` | No rows and no columns. A displayed matrix without entries comes back as this. |
/// | `matrix(0, 3)`, `matrix(3, 0)` | No rows, or no columns |
///
/// ```
/// use isotrope_matrix::{IntegerMatrix, RationalMatrix};
///
/// let m: RationalMatrix = "[1/2, 0; -3, 4]".parse()?;
/// assert_eq!(m.to_string().parse(), Ok(m));
/// assert!("[1/2]".parse::<IntegerMatrix>().is_err());
/// # Ok::<(), isotrope_matrix::ParseMatrixError>(())
/// ```
impl<T: FromStr> FromStr for Matrix<T> {
    type Err = ParseMatrixError;

    fn from_str(text: &str) -> Result<Self, ParseMatrixError> {
        cells(text.trim())?.parsed()
    }
}

impl<S: AsRef<str>> Matrix<S> {
    pub(crate) fn parsed<T: FromStr>(&self) -> Result<Matrix<T>, ParseMatrixError> {
        let &Self { height, width, .. } = self;
        let entry = |(index, text): (usize, &str)| {
            let (row, column) = (index / width, index % width);
            text.parse().map_err(|_| ParseMatrixError::Entry { row, column, text: text.into() })
        };
        let entries = self.entries.iter().map(S::as_ref).enumerate().map(entry);
        Ok(Matrix { height, width, entries: entries.collect::<Result<_, _>>()? })
    }
}

/// The text of each entry.
fn cells(text: &str) -> Result<Matrix<&str>, ParseMatrixError> {
    if let Some(sizes) = between(text, "matrix(", ")") {
        let sizes: Result<Vec<usize>, _> = items(sizes).into_iter().map(str::parse).collect();
        return match sizes.as_deref() {
            Ok(&[height, width]) if height == 0 || width == 0 => {
                Ok(Matrix { height, width, entries: Vec::new() })
            }
            _ => Err(ParseMatrixError::Notation),
        };
    }
    let text = match between(text, "Mat(", ")") {
        Some(entry) if !entry.starts_with('[') => return Ok(Matrix::stack(1, [[entry]])),
        Some(inner) => inner,
        None => text,
    };
    match text.strip_suffix('~') {
        Some(transpose) => Ok(bracketed(transpose.trim_end())?.transposed()),
        None => bracketed(text),
    }
}

fn bracketed(text: &str) -> Result<Matrix<&str>, ParseMatrixError> {
    let inner = between(text, "[", "]").ok_or(ParseMatrixError::Notation)?;
    let rows: Vec<Vec<&str>> = match between(inner, "[", "]") {
        Some(list) => {
            let mut rows = list.split(']');
            let first = rows.next().map(Some);
            let others = rows.map(|row| between(row.trim_start(), ",", "")?.strip_prefix('['));
            let rows = first.into_iter().chain(others).map(|row| row.map(items));
            rows.collect::<Option<_>>().ok_or(ParseMatrixError::Notation)?
        }
        None if inner.split(';').all(|row| row.trim().is_empty()) => Vec::new(),
        None => inner.split(';').map(items).collect(),
    };
    Ok(Matrix::from_rows(rows)?)
}

fn items(list: &str) -> Vec<&str> {
    if list.trim().is_empty() { Vec::new() } else { list.split(',').map(str::trim).collect() }
}

fn between<'a>(text: &'a str, open: &str, close: &str) -> Option<&'a str> {
    Some(text.strip_prefix(open)?.strip_suffix(close)?.trim())
}
