//! Gauss–Jordan elimination modulo a number that is treated as a prime until it shows a divisor.

use isotrope_control::checkpoint;
use malachite::base::num::arithmetic::traits::{Gcd, Mod, ModAssign, ModInverse};
use malachite::base::num::basic::traits::Zero;
use malachite::{Integer, Natural};

use super::ProperDivisor;
use crate::IntegerMatrix;
use crate::vector::{is_zero, subtract_multiple, unit};

/// A reduced row echelon form modulo `N`, with unit pivots.
///
/// `N` need not be prime: either the form exists, and is the form modulo every prime of `N` at once,
/// or the elimination splits `N`. For an answer in every case, see [`IntegerMatrix::howell_form`].
///
/// ```
/// use isotrope_matrix::{IntegerMatrix, ModularEchelon};
///
/// let m = IntegerMatrix::from([[2, 1], [1, 3]]);
/// let echelon = |modulus: u32| ModularEchelon::new(2, m.rows(), &modulus.into());
/// assert_eq!(echelon(5)?.form().to_string(), "[1, 3]");
/// assert_eq!(echelon(21)?.rank(), 2);
/// assert_eq!(*echelon(35).unwrap_err().get(), 5);
/// # Ok::<(), isotrope_matrix::ProperDivisor>(())
/// ```
#[derive(Clone, Debug)]
pub struct ModularEchelon {
    modulus: Integer,
    width: usize,
    /// Each row, with the column where it has 1 and the other rows 0.
    rows: Vec<(usize, Vec<Integer>)>,
}

impl ModularEchelon {
    /// Eliminates rows of this width.
    ///
    /// # Cost
    /// `O(rank·width)` products modulo `N` for each row.
    ///
    /// # Errors
    /// If a pivot is neither zero nor a unit.
    ///
    /// # Panics
    /// If the modulus is zero, or a row has another width.
    pub fn new<'a>(
        width: usize,
        rows: impl IntoIterator<Item = &'a [Integer]>,
        modulus: &Natural,
    ) -> Result<Self, ProperDivisor> {
        assert!(*modulus != 0u32, "the modulus is zero");
        let mut echelon = Self { modulus: modulus.into(), width, rows: Vec::new() };
        for row in rows {
            assert_eq!(row.len(), width, "a row has the wrong length");
            if echelon.rank() < width {
                echelon.insert(row)?;
            }
        }
        Ok(echelon)
    }

    fn insert(&mut self, row: &[Integer]) -> Result<(), ProperDivisor> {
        checkpoint();
        let modulus = &self.modulus;
        let mut new = self.remainder(row);
        let Some(column) = new.iter().position(|x| *x != 0) else { return Ok(()) };
        let (lead, size) = (new[column].unsigned_abs_ref(), modulus.unsigned_abs_ref());
        let inverse =
            Integer::from(lead.mod_inverse(size).ok_or_else(|| ProperDivisor(lead.gcd(size)))?);
        new.iter_mut().for_each(|x| *x = (&*x * &inverse).mod_op(modulus));
        for (_, row) in self.rows.iter_mut().filter(|(_, row)| row[column] != 0) {
            let multiple = row[column].clone();
            subtract_multiple(&mut row[column..], &multiple, &new[column..]);
            row[column..].iter_mut().for_each(|x| x.mod_assign(modulus));
        }
        self.rows.push((column, new));
        Ok(())
    }

    /// The number of pivots.
    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// The columns of the pivots, in ascending order.
    pub fn pivots(&self) -> Vec<usize> {
        let mut columns: Vec<usize> = self.rows.iter().map(|(column, _)| *column).collect();
        columns.sort_unstable();
        columns
    }

    /// The nonzero rows in the order of their pivots, with entries in `0..N`.
    pub fn form(&self) -> IntegerMatrix {
        let mut rows = self.rows.clone();
        rows.sort_unstable();
        IntegerMatrix::stack(self.width, rows.into_iter().map(|(_, row)| row))
    }

    /// Whether `row` lies in the span of the rows modulo `N`.
    ///
    /// # Panics
    /// If it has the wrong length.
    pub fn contains(&self, row: &[Integer]) -> bool {
        assert_eq!(row.len(), self.width, "the row has the wrong length");
        is_zero(&self.remainder(row))
    }

    /// `row` less the combination of the rows that agrees with it at the pivots, modulo `N`.
    fn remainder(&self, row: &[Integer]) -> Vec<Integer> {
        let mut rest: Vec<Integer> = row.iter().map(|x| x.mod_op(&self.modulus)).collect();
        for (column, pivot_row) in &self.rows {
            let multiple = rest[*column].clone();
            subtract_multiple(&mut rest[*column..], &multiple, &pivot_row[*column..]);
        }
        rest.iter_mut().for_each(|x| x.mod_assign(&self.modulus));
        rest
    }

    /// A basis of the kernel modulo `N`.
    pub fn kernel(&self) -> IntegerMatrix {
        let vector = |free: usize| {
            let mut x = unit(self.width, free);
            self.rows.iter().for_each(|(column, row)| x[*column] = -&row[free]);
            x
        };
        IntegerMatrix::stack(self.width, self.free_columns().map(vector))
    }

    /// A basis of the integer vectors that lie in the kernel modulo `N`.
    pub fn kernel_lattice(&self) -> IntegerMatrix {
        self.with_multiples(self.kernel(), self.rows.iter().map(|(column, _)| *column))
    }

    /// A basis of the integer vectors that lie in the span of the rows modulo `N`.
    pub fn row_lattice(&self) -> IntegerMatrix {
        let rows = IntegerMatrix::stack(self.width, self.rows.iter().map(|(_, row)| row.clone()));
        self.with_multiples(rows, self.free_columns())
    }

    fn free_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.width).filter(|j| self.rows.iter().all(|(column, _)| column != j))
    }

    fn with_multiples(
        &self,
        mut basis: IntegerMatrix,
        axes: impl Iterator<Item = usize>,
    ) -> IntegerMatrix {
        for axis in axes {
            basis.push_row(
                (0..self.width)
                    .map(|j| if j == axis { self.modulus.clone() } else { Integer::ZERO }),
            );
        }
        basis
    }
}
