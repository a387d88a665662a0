//! Symmetric integer matrices, read as quadratic forms.

mod diagonalize;
mod dominance;
mod elimination;
mod form_span;
mod near_diagonal;
mod signature;

use std::fmt;
use std::ops::Index;
use std::str::FromStr;

use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivExactAssign, DivisibleBy};
use malachite::base::num::basic::traits::Zero;

pub use self::diagonalize::Diagonalization;
pub use self::elimination::Elimination;
pub use self::form_span::FormSpan;
pub use self::signature::Signature;
use crate::integer::product::{length_of_sum, word_product};
use crate::limbs::{bit_length, from_double_word};
use crate::vector::{self, dot, make_primitive, sum_of_products};
use crate::{IntegerMatrix, ParseMatrixError, ShapeError};

/// A basis with more rows than this is usually sparse, and listing its entries costs under 1/64 of
/// the products. For a small dense one, going by that list doubles their time.
const SPARSE_FROM: usize = 64;

/// A symmetric integer matrix `A`, and with it the form `q(x) = xᵀAx`. Forms can be added,
/// subtracted, negated and multiplied by an integer.
///
/// ```
/// use isotrope_matrix::{Integer, IntegerMatrix, Symmetric};
///
/// let cone = Symmetric::diagonal([1, 1, -1]);
/// assert_eq!(cone.value(&[3, 4, 5].map(Integer::from)), 0);
/// let plane = IntegerMatrix::from([[1, 0, 1], [1, 0, -1]]);
/// assert_eq!(cone.restrict(&plane).matrix().to_string(), "[0, 2; 2, 0]");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Symmetric(IntegerMatrix);

impl Symmetric {
    /// Checks that `matrix` is symmetric.
    ///
    /// # Errors
    /// [`ShapeError::NotSquare`] or [`ShapeError::NotSymmetric`].
    pub fn new(matrix: IntegerMatrix) -> Result<Self, ShapeError> {
        let (height, width) = (matrix.height(), matrix.width());
        if height != width {
            return Err(ShapeError::NotSquare { height, width });
        }
        let mut above = (0..height).flat_map(|i| (i + 1..width).map(move |j| (i, j)));
        match above.find(|&(i, j)| matrix[(i, j)] != matrix[(j, i)]) {
            Some((row, column)) => Err(ShapeError::NotSymmetric { row, column }),
            None => Ok(Self(matrix)),
        }
    }

    /// Builds a matrix of size `n` from `entry(i, j)`, called row by row for `i ≤ j`.
    pub fn from_fn(n: usize, mut entry: impl FnMut(usize, usize) -> Integer) -> Self {
        let mut matrix =
            IntegerMatrix::from_fn(n, n, |i, j| if i <= j { entry(i, j) } else { Integer::ZERO });
        for i in 0..n {
            for j in 0..i {
                matrix[(i, j)] = matrix[(j, i)].clone();
            }
        }
        Self(matrix)
    }

    /// The diagonal form with these coefficients.
    pub fn diagonal<T: Into<Integer>>(coefficients: impl IntoIterator<Item = T>) -> Self {
        let diagonal: Vec<Integer> = coefficients.into_iter().map(Into::into).collect();
        let entry = |i: usize, j| if i == j { diagonal[i].clone() } else { Integer::ZERO };
        Self::from_fn(diagonal.len(), entry)
    }

    /// `a·first + b·second`.
    ///
    /// # Panics
    /// If the sizes differ.
    pub fn combine(a: &Integer, first: &Self, b: &Integer, second: &Self) -> Self {
        assert_eq!(first.size(), second.size(), "the sizes differ");
        Self::from_fn(first.size(), |i, j| {
            sum_of_products([(a, &first[(i, j)]), (b, &second[(i, j)])].into_iter())
        })
    }

    /// The number of rows, and of variables.
    pub fn size(&self) -> usize {
        self.0.height()
    }

    /// The matrix itself.
    pub fn matrix(&self) -> &IntegerMatrix {
        &self.0
    }

    pub(crate) fn storage(&self) -> &IntegerMatrix {
        &self.0
    }

    /// The caller keeps it symmetric.
    pub(crate) fn storage_mut(&mut self) -> &mut IntegerMatrix {
        &mut self.0
    }

    /// The bit length of the largest entry.
    pub fn bits(&self) -> u64 {
        self.0.bits()
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        vector::is_zero(self.0.entries())
    }

    /// `xᵀAx`.
    ///
    /// # Panics
    /// If `x` has the wrong length.
    pub fn value(&self, x: &[Integer]) -> Integer {
        self.pairing(x, x)
    }

    /// `xᵀAy`. Zeros in `x` cost nothing.
    ///
    /// # Panics
    /// If a vector has the wrong length.
    pub fn pairing(&self, x: &[Integer], y: &[Integer]) -> Integer {
        assert!(x.len() == self.size() && y.len() == self.size(), "a vector has the wrong length");
        let entry = |(c, row): (&Integer, _)| if *c == 0 { Integer::ZERO } else { dot(y, row) };
        dot(x, &x.iter().zip(self.0.rows()).map(entry).collect::<Vec<_>>())
    }

    /// The congruent matrix `B·A·Bᵀ`: the form on the rows of `basis`.
    ///
    /// # Cost
    /// `kn² + k²n/2` products for `k` rows, in machine words where the result fits 128 bits.
    ///
    /// # Panics
    /// If those rows have the wrong length.
    #[must_use]
    pub fn restrict(&self, basis: &IntegerMatrix) -> Self {
        assert_eq!(basis.width(), self.size(), "the rows have the wrong length");
        if let Some((words, bits)) = basis.words()
            && let Some(images) = word_product(basis, &self.0, bits + length_of_sum(self.size()))
        {
            if basis.height() > SPARSE_FROM {
                let nonzero = |row: &[i64]| (0..row.len()).filter(|&k| row[k] != 0).collect();
                let supports: Vec<Vec<usize>> = words.rows().map(nonzero).collect();
                return Self::from_fn(basis.height(), |i, j| {
                    let term = |&k: &usize| images[(i, k)] * i128::from(words[(j, k)]);
                    from_double_word(supports[j].iter().map(term).sum())
                });
            }
            return Self::from_fn(basis.height(), |i, j| {
                let terms = images.row(i).iter().zip(words.row(j));
                from_double_word(terms.map(|(x, &y)| x * i128::from(y)).sum())
            });
        }
        let images = basis * &self.0;
        Self::from_fn(basis.height(), |i, j| {
            if i == j {
                images.checkpoint_per_row();
            }
            dot(basis.row(j), images.row(i))
        })
    }

    /// The form on the given coordinates, with the others set to zero.
    ///
    /// # Panics
    /// If one does not exist.
    #[must_use]
    pub fn select(&self, coordinates: &[usize]) -> Self {
        Self(self.0.submatrix(coordinates, coordinates))
    }

    /// The form `q(x) + c·t²`, in one more variable.
    ///
    /// ```
    /// use isotrope_matrix::Symmetric;
    ///
    /// assert_eq!(Symmetric::diagonal([1, 2]).plus_square(&3.into()), Symmetric::diagonal([1, 2, 3]));
    /// ```
    #[must_use]
    pub fn plus_square(&self, c: &Integer) -> Self {
        let n = self.size();
        Self::from_fn(n + 1, |i, j| match (i == n, j == n) {
            (false, false) => self[(i, j)].clone(),
            (true, true) => c.clone(),
            _ => Integer::ZERO,
        })
    }

    /// Writes the matrix as `c·P`, where `P` has coprime entries and its first nonzero one is
    /// positive, and returns `(P, c)`. The zero matrix has `c = 0`.
    pub fn into_primitive(mut self) -> (Self, Integer) {
        let divisor = make_primitive(self.0.entries_mut());
        (self, divisor)
    }

    /// Divides by `divisor`, if that is nonzero and divides every entry.
    pub fn divided(mut self, divisor: &Integer) -> Option<Self> {
        if *divisor == 0 || !self.0.entries().iter().all(|x| x.divisible_by(divisor)) {
            return None;
        }
        self.0.entries_mut().iter_mut().for_each(|x| x.div_exact_assign(divisor));
        Some(self)
    }

    /// Weights for [`IntegerMatrix::shorten_rows`] under which all the entries have about one size.
    /// Where the form comes from a basis of unequal lengths, these recover the lengths in bits.
    ///
    /// ```
    /// let form = isotrope_matrix::Symmetric::diagonal([3, -1000]);
    /// assert_eq!(form.balancing_weights(), [1, 5]);
    /// ```
    pub fn balancing_weights(&self) -> Vec<i64> {
        /// Scales within this many bits of each other differ by chance, not by structure.
        const NOISE: i64 = 3;
        let mut scales = self.scales();
        let top = scales.iter().copied().max().unwrap_or(0);
        if scales.iter().all(|scale| top - scale <= NOISE) {
            scales.fill(0);
        }
        scales
    }

    /// A size `wᵢ` in bits for each variable, such that `|Aᵢⱼ| < 2^(wᵢ + wⱼ)` and no `wᵢ` can be
    /// lowered.
    pub(crate) fn scales(&self) -> Vec<i64> {
        let lengths = self.0.map(|x| bit_length(x) as i64);
        let half = |bits: i64| (bits + 1) / 2;
        let mut scales: Vec<i64> =
            lengths.rows().map(|row| half(row.iter().copied().max().unwrap_or(0))).collect();
        for (i, row) in lengths.rows().enumerate() {
            let needed = |j: usize| if i == j { half(row[j]) } else { row[j] - scales[j] };
            scales[i] = (0..row.len()).map(needed).max().unwrap_or(0);
        }
        scales
    }
}

impl Index<(usize, usize)> for Symmetric {
    type Output = Integer;

    fn index(&self, index: (usize, usize)) -> &Integer {
        &self.0[index]
    }
}

/// Writes the matrix.
impl fmt::Display for Symmetric {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// Reads an [`IntegerMatrix`], and checks that it is symmetric.
impl FromStr for Symmetric {
    type Err = ParseMatrixError;

    fn from_str(text: &str) -> Result<Self, ParseMatrixError> {
        Ok(Self::new(text.parse()?)?)
    }
}
