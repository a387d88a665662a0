//! Dense storage, and what needs no arithmetic.

mod shape_error;
mod text;

use std::ops::{Index, IndexMut};

use malachite::Integer;
use malachite_q::Rational;

pub use self::shape_error::ShapeError;
pub use self::text::ParseMatrixError;

/// A dense matrix. Indexing by `(row, column)` panics outside it, as a slice does.
///
/// Over ℤ and ℚ it has `+`, `-` and `*`, by value, by reference and with assignment, and `*` by a
/// scalar on either side; over ℚ also `/` by a scalar. They panic if the sizes do not match.
///
/// ```
/// use isotrope_matrix::IntegerMatrix;
///
/// let m = IntegerMatrix::from([[1, 2, 3], [4, 5, 6]]);
/// assert_eq!(m[(1, 0)], 4);
/// assert_eq!(m.transposed().to_string(), "[1, 4; 2, 5; 3, 6]");
/// assert_eq!((&m + &m) * m.transposed(), IntegerMatrix::from([[28, 64], [64, 154]]));
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Matrix<T> {
    height: usize,
    width: usize,
    pub(crate) entries: Vec<T>,
}

/// A matrix over ℤ.
pub type IntegerMatrix = Matrix<Integer>;

/// A matrix over ℚ.
pub type RationalMatrix = Matrix<Rational>;

impl<T> Matrix<T> {
    /// Builds a matrix from its rows.
    ///
    /// # Errors
    /// [`ShapeError::Ragged`] if they differ in length.
    pub fn from_rows(rows: Vec<Vec<T>>) -> Result<Self, ShapeError> {
        let expected = rows.first().map_or(0, Vec::len);
        match rows.iter().position(|row| row.len() != expected) {
            Some(row) => Err(ShapeError::Ragged { row, found: rows[row].len(), expected }),
            None => Ok(Self::stack(expected, rows)),
        }
    }

    /// Stacks rows of a known length, of which there may be none.
    ///
    /// # Panics
    /// If a row has another length.
    pub fn stack<R>(width: usize, rows: impl IntoIterator<Item = R>) -> Self
    where
        R: IntoIterator<Item = T>,
    {
        let rows = rows.into_iter();
        let entries = Vec::with_capacity(width * rows.size_hint().0);
        let mut matrix = Self { height: 0, width, entries };
        rows.for_each(|row| matrix.push_row(row));
        matrix
    }

    /// Builds a matrix from `entry(row, column)`, which is called row by row.
    pub fn from_fn(height: usize, width: usize, mut entry: impl FnMut(usize, usize) -> T) -> Self {
        let mut entries = Vec::with_capacity(height * width);
        for i in 0..height {
            entries.extend((0..width).map(|j| entry(i, j)));
        }
        Self { height, width, entries }
    }

    /// Adds a row at the bottom.
    ///
    /// # Panics
    /// If it has the wrong length.
    pub fn push_row(&mut self, row: impl IntoIterator<Item = T>) {
        self.entries.extend(row);
        self.height += 1;
        assert_eq!(self.entries.len(), self.height * self.width, "a row has the wrong length");
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.height
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// All entries, row by row.
    pub fn entries(&self) -> &[T] {
        &self.entries
    }

    /// One row.
    ///
    /// # Panics
    /// If there is no such row.
    #[inline]
    pub fn row(&self, i: usize) -> &[T] {
        &self.entries[i * self.width..][..self.width]
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = &[T]> + ExactSizeIterator + Clone {
        (0..self.height).map(|i| self.row(i))
    }

    /// Applies `f` to every entry.
    pub fn map<U>(&self, f: impl FnMut(&T) -> U) -> Matrix<U> {
        let entries = self.entries.iter().map(f).collect();
        Matrix { height: self.height, width: self.width, entries }
    }

    /// Exchanges two rows.
    ///
    /// # Panics
    /// If either does not exist.
    pub fn swap_rows(&mut self, i: usize, j: usize) {
        if i != j {
            let (first, second) = self.row_pair(i, j);
            first.swap_with_slice(second);
        }
    }

    pub(crate) fn swap_columns(&mut self, i: usize, j: usize) {
        self.entries.chunks_exact_mut(self.width).for_each(|row| row.swap(i, j));
    }

    pub(crate) fn entries_mut(&mut self) -> &mut [T] {
        &mut self.entries
    }

    pub(crate) fn row_mut(&mut self, i: usize) -> &mut [T] {
        &mut self.entries[i * self.width..][..self.width]
    }

    /// Two different rows at once.
    #[inline]
    pub(crate) fn row_pair(&mut self, i: usize, j: usize) -> (&mut [T], &mut [T]) {
        let (above, below) = self.entries.split_at_mut(i.max(j) * self.width);
        let (upper, lower) =
            (&mut above[i.min(j) * self.width..][..self.width], &mut below[..self.width]);
        if i < j { (upper, lower) } else { (lower, upper) }
    }

    pub(crate) fn assert_square(&self) {
        assert_eq!(self.height, self.width, "the matrix is not square");
    }
}

impl<T: Clone> Matrix<T> {
    /// The transpose.
    #[must_use]
    pub fn transposed(&self) -> Self {
        Self::from_fn(self.width, self.height, |i, j| self[(j, i)].clone())
    }

    /// The given rows, in the given order.
    ///
    /// # Panics
    /// If one does not exist.
    #[must_use]
    pub fn select_rows(&self, rows: impl IntoIterator<Item = usize>) -> Self {
        Self::stack(self.width, rows.into_iter().map(|i| self.row(i).iter().cloned()))
    }

    /// The entries in the given rows and columns, in the given orders.
    ///
    /// # Panics
    /// If one does not exist.
    #[must_use]
    pub fn submatrix(&self, rows: &[usize], columns: &[usize]) -> Self {
        Self::from_fn(rows.len(), columns.len(), |i, j| self[(rows[i], columns[j])].clone())
    }

    /// A range of the columns.
    ///
    /// # Panics
    /// If the range reaches past the last.
    #[must_use]
    pub fn columns(&self, range: std::ops::Range<usize>) -> Self {
        Self::stack(range.len(), self.rows().map(|row| row[range.clone()].iter().cloned()))
    }

    /// The block matrix `[self | right]`.
    ///
    /// # Panics
    /// If the heights differ.
    #[must_use]
    pub fn beside(&self, right: &Self) -> Self {
        assert_eq!(self.height, right.height, "the heights differ");
        let rows = self.rows().zip(right.rows()).map(|(a, b)| a.iter().chain(b).cloned());
        Self::stack(self.width + right.width, rows)
    }
}

impl<T: From<u8>> Matrix<T> {
    /// The zero matrix of this shape.
    pub fn zeros(height: usize, width: usize) -> Self {
        Self::from_fn(height, width, |_, _| T::from(0))
    }

    /// The identity of size `n`.
    pub fn identity(n: usize) -> Self {
        Self::from_fn(n, n, |i, j| T::from(u8::from(i == j)))
    }
}

impl<T: From<i64>, const H: usize, const W: usize> From<[[i64; W]; H]> for Matrix<T> {
    fn from(rows: [[i64; W]; H]) -> Self {
        Self::from_fn(H, W, |i, j| T::from(rows[i][j]))
    }
}

impl<T> Index<(usize, usize)> for Matrix<T> {
    type Output = T;

    fn index(&self, (i, j): (usize, usize)) -> &T {
        &self.row(i)[j]
    }
}

impl<T> IndexMut<(usize, usize)> for Matrix<T> {
    fn index_mut(&mut self, (i, j): (usize, usize)) -> &mut T {
        &mut self.row_mut(i)[j]
    }
}
