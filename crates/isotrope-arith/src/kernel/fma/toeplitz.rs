//! Long squares, with nine products for every sixteen pairs of digits.
//!
//! Four digits of one factor reach four columns through a Toeplitz matrix of seven digits of the
//! other. Karatsuba's trick, transposed, takes a 2×2 Toeplitz product in three multiplications:
//!
//! ```text
//! t₀a₀ + t₋₁a₁ = t₀(a₀ + a₁) + (t₋₁ − t₀)a₁
//! t₁a₀ + t₀a₁  = t₀(a₀ + a₁) + (t₁ − t₀)a₀
//! ```
//!
//! It is applied twice. The sums and differences are formed once for each number, and the nine
//! products are summed over a whole block before they are combined. A product is up to four times as
//! large, but each sum has a quarter of the terms, so the parent module's bounds still hold.

use super::columns::{Column, Moduli, Squarer, add_middle, add_rows};
use super::vector::Vector;

/// Digits in a group, and columns in a block. The length must be a multiple of it.
pub(super) const GROUP: usize = 4;

/// One side of the nine products.
type Factors<V> = [[V; 3]; 3];

pub(super) struct Toeplitz<V> {
    moduli: Moduli<V>,
    /// The matrices of n and of x, from the one around digit 4 up to the one around the padding.
    n_matrices: Vec<Factors<V>>,
    x_matrices: Vec<Factors<V>>,
    /// The groups of 2·`factor`·x and of the quotient.
    x_groups: Vec<Factors<V>>,
    quotient_groups: Vec<Factors<V>>,
}

impl<V: Vector> Squarer<V> for Toeplitz<V> {
    #[inline(always)]
    fn new(moduli: Moduli<V>) -> Self {
        let blank = vec![[[V::splat(0.0); 3]; 3]; moduli.length() / GROUP];
        let mut n_matrices = blank.clone();
        fill_matrices(&mut n_matrices, &moduli.n);
        let [x_matrices, x_groups] = [blank.clone(), blank.clone()];
        Self { moduli, n_matrices, x_matrices, x_groups, quotient_groups: blank }
    }

    #[inline(always)]
    fn scaled_square(&mut self, x: &mut [V], factor: V) {
        let (moduli, groups, twice) = (&self.moduli, self.x_groups.len(), factor.add(factor));
        fill_matrices(&mut self.x_matrices, x);
        for (factors, &[a, b, c, d]) in self.x_groups.iter_mut().zip(x.as_chunks().0) {
            *factors = group([a.mul(twice), b.mul(twice), c.mul(twice), d.mul(twice)]);
        }
        let mut carry = V::splat(0.0);
        for k in 0..2 * groups {
            // Group i meets matrix k − i − 1. In the square, only groups below the middle do.
            let (first, known, half) = (k.saturating_sub(groups), k.min(groups), 2 * k);
            let terms = [
                (&self.x_groups[first..k / 2], &self.x_matrices[k - k / 2..k - first]),
                (&self.quotient_groups[first..known], &self.n_matrices[k - known..k - first]),
            ];
            let mut block = sum_terms(moduli.empty_column(), terms);
            if k % 2 == 1 {
                add_rows(&mut block, twice, &x[half - 2..half], &x[half + 1..half + 2 + GROUP]);
            }
            add_middle(&mut block, factor, x, half);
            if k < groups {
                let mut digits = [carry; GROUP];
                for (column, digit) in digits.iter_mut().enumerate() {
                    *digit = moduli.clear(&mut block, column, &mut carry);
                }
                self.quotient_groups[k] = group(digits);
            } else {
                for (digit, column) in x[GROUP * first..][..GROUP].iter_mut().zip(block) {
                    *digit = moduli.settle(column, &mut carry);
                }
            }
        }
    }
}

/// The factors that four digits contribute.
#[inline(always)]
fn group<V: Vector>([a, b, c, d]: [V; GROUP]) -> Factors<V> {
    let (even, odd) = (a.add(c), b.add(d));
    [[even.add(odd), odd, even], [c.add(d), d, c], [a.add(b), b, a]]
}

/// The factors of the matrix around each fourth digit of a padded number.
#[inline(always)]
fn fill_matrices<V: Vector>(matrices: &mut [Factors<V>], digits: &[V]) {
    for (i, factors) in matrices.iter_mut().enumerate() {
        let t = &digits[GROUP * i + 1..][..7];
        let middle = [t[2], t[3], t[4]];
        let below = [t[0].sub(t[2]), t[1].sub(t[3]), t[2].sub(t[4])];
        let above = [t[4].sub(t[2]), t[5].sub(t[3]), t[6].sub(t[4])];
        for (three, [before, at, after]) in factors.iter_mut().zip([middle, below, above]) {
            *three = [at, before.sub(at), after.sub(at)];
        }
    }
}

/// Groups, and the matrices that they meet in reverse order.
type Terms<'a, V> = (&'a [Factors<V>], &'a [Factors<V>]);

/// The four columns that the terms sum to. Nine sums would not fit sixteen registers, so they are
/// taken three at a time.
#[inline(always)]
fn sum_terms<V: Vector>(empty: Column<V>, [square, multiple]: [Terms<V>; 2]) -> [Column<V>; GROUP] {
    let mut parts = [[empty; 2]; 3];
    for (index, part) in parts.iter_mut().enumerate() {
        let mut sums = [empty; 3];
        add_terms(&mut sums, index, square);
        add_terms(&mut sums, index, multiple);
        *part = two_columns(sums, empty.high);
    }
    let [shared, lower, upper] = parts;
    let even = two_columns([shared[0], lower[0], upper[0]], empty.high);
    let odd = two_columns([shared[1], lower[1], upper[1]], empty.high);
    [even[0], odd[0], even[1], odd[1]]
}

#[inline(always)]
fn add_terms<V: Vector>(sums: &mut [Column<V>; 3], index: usize, (groups, matrices): Terms<V>) {
    for (group, matrix) in groups.iter().zip(matrices.iter().rev()) {
        for (i, sum) in sums.iter_mut().enumerate() {
            sum.add_product(group[index][i], matrix[index][i]);
        }
    }
}

/// Adds the first sum to each of the others.
#[inline(always)]
fn two_columns<V: Vector>([shared, a, b]: [Column<V>; 3], offset: V) -> [Column<V>; 2] {
    let (high, low) = (shared.high.sub(offset), shared.low);
    [
        Column { high: a.high.add(high), low: a.low.add(low) },
        Column { high: b.high.add(high), low: b.low.add(low) },
    ]
}
