//! Linear algebra modulo a number that need not be prime.

use isotrope_control::checkpoint;
use malachite::base::num::arithmetic::traits::{Gcd, Mod, ModAssign, ModInverse, SubMulAssign};
use malachite::base::num::basic::traits::Zero;
use malachite::{Integer, Natural};

use crate::IntegerMatrix;

/// A reduced row echelon form modulo `N`, with unit pivots.
#[derive(Clone, Debug)]
pub struct ModularEchelon {
    modulus: Integer,
    width: usize,
    /// Each row, with the column where it has 1 and the other rows 0.
    rows: Vec<(usize, Vec<Integer>)>,
}

/// A proper divisor of the modulus, which elimination ran into.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the modulus is divisible by {0}")]
pub struct ProperDivisor(Natural);

impl ProperDivisor {
    /// The divisor.
    pub fn get(&self) -> &Natural {
        &self.0
    }

    /// Adds the divisor and its cofactor to the moduli that are still to be tried.
    pub fn split_into(self, modulus: Natural, pending: &mut Vec<Natural>) {
        for part in [modulus / &self.0, self.0] {
            if !pending.contains(&part) {
                pending.push(part);
            }
        }
    }
}

impl ModularEchelon {
    /// Eliminates rows of this width.
    ///
    /// # Errors
    /// If a pivot is neither zero nor a unit.
    pub fn new<'a>(
        width: usize,
        rows: impl IntoIterator<Item = &'a [Integer]>,
        modulus: &Natural,
    ) -> Result<Self, ProperDivisor> {
        let mut echelon = Self { modulus: modulus.into(), width, rows: Vec::new() };
        for row in rows {
            if echelon.rank() < width {
                echelon.insert(row)?;
            }
        }
        Ok(echelon)
    }

    fn insert(&mut self, row: &[Integer]) -> Result<(), ProperDivisor> {
        checkpoint();
        let modulus = &self.modulus;
        let clear = |row: &mut [Integer], column: usize, pivot_row: &[Integer]| {
            let multiple = row[column].clone();
            for (x, y) in row.iter_mut().zip(pivot_row) {
                x.sub_mul_assign(&multiple, y);
                x.mod_assign(modulus);
            }
        };
        let mut new: Vec<Integer> = row.iter().map(|x| x.mod_op(modulus)).collect();
        self.rows.iter().for_each(|(column, row)| clear(&mut new, *column, row));
        let Some(column) = new.iter().position(|x| *x != 0) else { return Ok(()) };
        let (lead, size) = (new[column].unsigned_abs_ref(), modulus.unsigned_abs_ref());
        let inverse =
            Integer::from(lead.mod_inverse(size).ok_or_else(|| ProperDivisor(lead.gcd(size)))?);
        new.iter_mut().for_each(|x| *x = (&*x * &inverse).mod_op(modulus));
        self.rows.iter_mut().for_each(|(_, row)| clear(row, column, &new));
        self.rows.push((column, new));
        Ok(())
    }

    /// The number of pivots.
    pub fn rank(&self) -> usize {
        self.rows.len()
    }

    /// A basis of the kernel modulo `N`.
    pub fn kernel(&self) -> IntegerMatrix {
        let vector = |free: usize| {
            let mut x = crate::vector::unit(self.width, free);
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
