//! The determinant of a pencil, and the characteristic polynomial, from their residues.
//!
//! Modulo each prime the pencil is turned into one matrix, which is brought to Hessenberg form:
//! `O(n³)` word operations for each 61 bits of Hadamard's bound.

use isotrope_control::checkpoint;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{
    BalancedMod, ModAdd, ModInverse, ModMul, ModNeg, ModSub,
};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::factorization::traits::IsPrime;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::base::polynomial::Polynomial;
use malachite::integer_polynomial::IntegerPolynomial;

use crate::vector::limbs;
use crate::{IntegerMatrix, Matrix};

impl IntegerMatrix {
    /// `det(λ·self + constant)`, as a polynomial in `λ`.
    ///
    /// ```
    /// use isotrope_matrix::IntegerMatrix;
    ///
    /// let (a, b) = (IntegerMatrix::from([[1, 0], [0, 0]]), IntegerMatrix::from([[0, 2], [2, 3]]));
    /// assert_eq!(a.pencil_determinant(&b).to_string(), "3*x-4");
    /// ```
    ///
    /// # Panics
    /// Unless both are square and of one size.
    pub fn pencil_determinant(&self, constant: &Self) -> IntegerPolynomial {
        self.assert_square();
        constant.assert_square();
        let n = self.height();
        // On |λ| = 1 the determinant is at most the product of the rows' lengths.
        let row_bits = |row: &[Integer]| crate::vector::bits(row) + 2 + n.significant_bits() / 2;
        let both = self.beside(constant);
        let bound: u64 = both.rows().map(row_bits).sum();
        let (mut coefficients, mut modulus) = (vec![Integer::ZERO; n + 1], Integer::ONE);
        for p in (1..1u64 << 62).rev().step_by(2).filter(u64::is_prime) {
            let field = Field(p);

            let residues = field.pencil_determinant(both.map(|x| field.reduce(x)));
            let inverse = field.inverse(field.reduce(&modulus));
            for (c, residue) in coefficients.iter_mut().zip(residues) {
                let step = residue.mod_sub(field.reduce(c), p).mod_mul(inverse, p);
                *c += &modulus * Integer::from(step);
            }
            modulus *= Integer::from(p);
            if modulus.significant_bits() > bound + 1 {
                break;
            }
        }
        let balanced = coefficients.into_iter().map(|c| c.balanced_mod(&modulus));
        IntegerPolynomial::from_coefficients_asc(balanced.collect())
    }

    /// `det(λ·I − self)`.
    ///
    /// # Panics
    /// If the matrix is not square.
    pub fn characteristic_polynomial(&self) -> IntegerPolynomial {
        Self::identity(self.height()).pencil_determinant(&self.map(|x| -x))
    }
}

/// The integers modulo a prime below 2⁶².
#[derive(Clone, Copy)]
struct Field(u64);

impl Field {
    fn reduce(self, x: &Integer) -> u64 {
        let step = |high: u64, &low: &u64| {
            ((u128::from(high) << 64 | u128::from(low)) % u128::from(self.0)) as u64
        };
        let magnitude = limbs(x).iter().rfold(0, step);
        if *x < 0 { magnitude.mod_neg(self.0) } else { magnitude }
    }

    fn inverse(self, unit: u64) -> u64 {
        unit.mod_inverse(self.0).expect("a nonzero residue modulo a prime")
    }

    /// `target += c·source`, with Shoup's precomputed quotient.
    fn add_multiple(self, target: &mut [u64], c: u64, source: &[u64]) {
        if c == 0 {
            return;
        }
        let quotient = (u128::from(c) << 64) / u128::from(self.0);
        for (x, &y) in target.iter_mut().zip(source) {
            let estimate = ((quotient * u128::from(y)) >> 64) as u64;
            let product = c.wrapping_mul(y).wrapping_sub(estimate.wrapping_mul(self.0));
            *x = x.mod_add(product.min(product.wrapping_sub(self.0)), self.0);
        }
    }

    /// Turns `[A | B]` into `[I | M]` by Gauss–Jordan elimination. Where a row of `A` vanishes, it
    /// multiplies that row of the pencil by `λ`. That can happen more than `n` times only if the
    /// determinant is zero.
    fn pencil_determinant(self, mut both: Matrix<u64>) -> Vec<u64> {
        let (n, p) = (both.height(), self.0);
        let (mut factor, mut shifts, mut result) = (1u64, 0, vec![0; n + 1]);
        let mut k = 0;
        while k < n {
            checkpoint();
            (0..k).for_each(|i| self.clear(&mut both, k, i));
            let Some(column) = (k..n).find(|&j| both[(k, j)] != 0) else {
                both.row_mut(k).rotate_left(n);
                shifts += 1;
                if shifts > n {
                    return result;
                }
                continue;
            };
            both.swap_columns(k, column);
            both.swap_columns(n + k, n + column);
            let pivot = both[(k, k)];
            factor = factor.mod_mul(if column == k { pivot } else { p - pivot }, p);
            let inverse = self.inverse(pivot);
            both.row_mut(k).iter_mut().for_each(|x| *x = x.mod_mul(inverse, p));
            (0..k).for_each(|i| self.clear(&mut both, i, k));
            k += 1;
        }
        let monic = self.characteristic(both.columns(n..2 * n).map(|x| x.mod_neg(p)));
        self.add_multiple(&mut result, factor, &monic[shifts..]);
        result
    }

    /// Clears entry `(i, k)` with row `k`, whose first nonzero entry is a 1 there.
    fn clear(self, matrix: &mut Matrix<u64>, i: usize, k: usize) {
        let (row, pivot_row) = matrix.row_pair(i, k);
        let multiple = row[k].mod_neg(self.0);
        self.add_multiple(&mut row[k..], multiple, &pivot_row[k..]);
    }

    /// The coefficients of `det(xI − M)`, from the constant up.
    fn characteristic(self, mut m: Matrix<u64>) -> Vec<u64> {
        let (n, p) = (m.height(), self.0);
        self.make_hessenberg(&mut m);
        // Expanding along the last column gives each leading block's polynomial from the earlier.
        let mut blocks = vec![vec![1]];
        for k in 0..n {
            let mut next = [&[0], &blocks[k][..]].concat();
            let mut subdiagonal = p - 1;
            for i in (0..=k).rev() {
                self.add_multiple(&mut next, subdiagonal.mod_mul(m[(i, k)], p), &blocks[i]);
                if i > 0 {
                    subdiagonal = subdiagonal.mod_mul(m[(i, i - 1)], p);
                }
            }
            blocks.push(next);
        }
        blocks.swap_remove(n)
    }

    /// Clears everything below the subdiagonal, by similarity.
    fn make_hessenberg(self, m: &mut Matrix<u64>) {
        let (n, p) = (m.height(), self.0);
        for k in 1..n {
            checkpoint();
            let Some(found) = (k..n).find(|&i| m[(i, k - 1)] != 0) else { continue };
            m.swap_rows(k, found);
            m.swap_columns(k, found);
            let inverse = self.inverse(m[(k, k - 1)]);
            for i in k + 1..n {
                let multiple = m[(i, k - 1)].mod_mul(inverse, p);
                let (row, pivot_row) = m.row_pair(i, k);
                self.add_multiple(row, multiple.mod_neg(p), pivot_row);
                for row in 0..n {
                    m[(row, k)] = m[(row, k)].mod_add(multiple.mod_mul(m[(row, i)], p), p);
                }
            }
        }
    }
}
