//! The determinant of a pencil, and the characteristic polynomial, from their residues.
//!
//! Modulo each prime the pencil is turned into one matrix, which is brought to Hessenberg form:
//! `O(n³)` word operations for each 61 bits of Hadamard's bound.

use isotrope_arith::control::checkpoint;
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
        let bound: u64 = self.beside(constant).rows().map(row_bits).sum();
        let (mut coefficients, mut modulus) = (vec![Integer::ZERO; n + 1], Integer::ONE);
        for p in (1..1u64 << 62).rev().step_by(2).filter(u64::is_prime) {
            let field = Field(p);
            let reduce = |matrix: &Self| matrix.map(|x| field.reduce(x));
            let residues = field.pencil_determinant(&reduce(self), &reduce(constant));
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
        let quotient = (u128::from(c) << 64) / u128::from(self.0);
        for (x, &y) in target.iter_mut().zip(source) {
            let estimate = ((quotient * u128::from(y)) >> 64) as u64;
            let product = c.wrapping_mul(y).wrapping_sub(estimate.wrapping_mul(self.0));
            *x = x.mod_add(product.min(product.wrapping_sub(self.0)), self.0);
        }
    }

    /// With `M = cA + B` invertible, `det(λA + B) = det M · det(I + (λ − c)·M⁻¹A)`.
    fn pencil_determinant(self, a: &Matrix<u64>, b: &Matrix<u64>) -> Vec<u64> {
        let (n, p) = (a.height(), self.0);
        let mut result = vec![0; n + 1];
        for c in 0..=n as u64 {
            let mut member = b.clone();
            self.add_multiple(member.entries_mut(), c, a.entries());
            let Some((determinant, quotient)) = self.divide(member.beside(a)) else { continue };
            // det(I + tN) is the reverse of det(xI + N); Horner's rule substitutes t = λ − c.
            for coefficient in self.characteristic(quotient.map(|x| x.mod_neg(p))) {
                let before = result.clone();
                result.rotate_right(1);
                result[0] = coefficient.mod_mul(determinant, p);
                self.add_multiple(&mut result, c.mod_neg(p), &before);
            }
            break;
        }
        result
    }

    /// From `[M | A]`, `det M` and `M⁻¹A`, unless `M` is singular.
    fn divide(self, mut both: Matrix<u64>) -> Option<(u64, Matrix<u64>)> {
        let (n, p) = (both.height(), self.0);
        let mut determinant = 1u64;
        for k in 0..n {
            checkpoint();
            let found = (k..n).find(|&i| both[(i, k)] != 0)?;
            both.swap_rows(k, found);
            let pivot = both[(k, k)];
            determinant = determinant.mod_mul(if found == k { pivot } else { p - pivot }, p);
            let mut pivot_row = vec![0; 2 * n];
            self.add_multiple(&mut pivot_row, self.inverse(pivot), both.row(k));
            for i in 0..n {
                let multiple = u64::from(i == k).mod_sub(both[(i, k)], p);
                self.add_multiple(&mut both.row_mut(i)[k..], multiple, &pivot_row[k..]);
            }
        }
        Some((determinant, both.columns(n..2 * n)))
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
