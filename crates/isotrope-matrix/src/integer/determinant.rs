//! Determinants and Cramer's rule: by expansion in minors, from residues, or by elimination.

use malachite::Integer;
use malachite::base::num::basic::traits::{One, Zero};

use super::bareiss::Bareiss;
use crate::IntegerMatrix;
use crate::limbs::bit_length;
use crate::vector::{dot, sum_of_products};
use crate::word_prime::{Triangular, from_residues};

/// Up to this size expansion in minors, which never divides, is the fastest (benchmark
/// `matrix/determinant`).
const EXPANDED_UP_TO: usize = 6;

/// Residues take time quadratic in the entries' length, so with this many bits for each entry of
/// the matrix, elimination with fast products overtakes them.
const ELIMINATED_FROM_BITS: u64 = 128;

impl IntegerMatrix {
    /// The determinant.
    ///
    /// ```
    /// assert_eq!(isotrope_matrix::IntegerMatrix::from([[0, 2], [3, 1]]).determinant(), -6);
    /// ```
    ///
    /// # Cost
    /// `O(n³ + n²b)` word operations for each 60 bits of Hadamard's bound, which has about
    /// `n·(b + ½ log n)` for entries of `b` bits.
    ///
    /// # Panics
    /// If the matrix is not square.
    pub fn determinant(&self) -> Integer {
        self.assert_square();
        let n = self.height();
        if n <= EXPANDED_UP_TO {
            return expand_in_minors(&[self]).swap_remove(0);
        }
        if !self.suits_residues() {
            let echelon = Bareiss::new(self.clone());
            return if echelon.pivots.len() == n { echelon.minor } else { Integer::ZERO };
        }
        let bits = hadamard_bits(self.rows()).min(hadamard_bits(self.transposed().rows()));
        let mut values = from_residues(1, bits, |field| {
            let factors = Triangular::new(self, field);
            Some(vec![if factors.columns.len() == n { factors.minor } else { 0 }])
        });
        values.swap_remove(0)
    }

    /// Whether residues are faster than fraction-free elimination.
    pub(super) fn suits_residues(&self) -> bool {
        let n = self.height().min(self.width());
        n > EXPANDED_UP_TO && self.bits() < ELIMINATED_FROM_BITS * (n * n) as u64
    }

    /// For a nonsingular `A`, returns `det A` and `det A · A⁻¹·right`. All their entries are minors
    /// of `[A | right]`.
    pub(super) fn cramer(&self, right: &Self) -> (Integer, Self) {
        let (n, count) = (self.height(), right.width());
        let longest = right.transposed().rows().map(|column| hadamard_bits([column])).max();
        let by_columns = hadamard_bits(self.transposed().rows()) + longest.unwrap_or(0);
        let bits = by_columns.min(hadamard_bits(self.beside(right).rows()));
        let mut values = from_residues(1 + n * count, bits, |field| {
            let factors = Some(Triangular::new(self, field)).filter(|f| f.columns.len() == n)?;
            let solutions = (0..count).flat_map(|j| factors.solve(right, j));
            Some([1].into_iter().chain(solutions).map(|x| field.mul(x, factors.minor)).collect())
        });
        let scaled = Self::from_fn(n, count, |i, j| std::mem::take(&mut values[1 + j * n + i]));
        (values.swap_remove(0), scaled)
    }
}

/// The product of the vectors' lengths is below 2 to this power, or is 1 if there are none.
pub(super) fn hadamard_bits<'a>(vectors: impl IntoIterator<Item = &'a [Integer]>) -> u64 {
    vectors.into_iter().map(|v| bit_length(&dot(v, v))).sum::<u64>().div_ceil(2)
}

/// The coefficients of `det(Σ λᵈ·terms[d])`, from the constant up. Each minor on the first `k` rows
/// is expanded along its last, which for one term takes `n·2ⁿ⁻¹` products in all.
pub(super) fn expand_in_minors(terms: &[&IntegerMatrix]) -> Vec<Integer> {
    let (n, degree) = (terms[0].height(), terms.len() - 1);
    let negated: Vec<IntegerMatrix> = terms.iter().map(|&term| -term).collect();
    // One row for each set of columns, which its index holds as bits.
    let mut minors = IntegerMatrix::from_fn(1 << n, n * degree + 1, |_, _| Integer::ZERO);
    minors[(0, 0)] = Integer::ONE;
    for set in 1..1usize << n {
        terms[0].checkpoint_per_row();
        let last = set.count_ones() as usize - 1;
        for power in 0..=(last + 1) * degree {
            let (known, negated) = (&minors, &negated);
            let from_the_right = (0..n).rev().filter(|j| set >> j & 1 == 1).enumerate();
            let products = from_the_right.flat_map(|(place, j)| {
                (0..=degree.min(power)).map(move |d| {
                    let term = if place % 2 == 0 { terms[d] } else { &negated[d] };
                    (&term[(last, j)], &known[(set ^ 1 << j, power - d)])
                })
            });
            minors[(set, power)] = sum_of_products(products);
        }
    }
    minors.row_mut((1 << n) - 1).iter_mut().map(std::mem::take).collect()
}
