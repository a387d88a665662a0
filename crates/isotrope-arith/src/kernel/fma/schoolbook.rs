//! Short squares, one product for each pair of digits.

use super::columns::{Moduli, Squarer, add_middle, add_rows};
use super::vector::Vector;

/// Columns in a block. For a pair of vectors their sums take eight registers.
const WIDTH: usize = 2;

pub(super) struct Schoolbook<V> {
    moduli: Moduli<V>,
    quotient: Vec<V>,
}

impl<V: Vector> Squarer<V> for Schoolbook<V> {
    #[inline(always)]
    fn new(moduli: Moduli<V>) -> Self {
        Self { quotient: vec![V::splat(0.0); moduli.length()], moduli }
    }

    #[inline(always)]
    fn scaled_square(&mut self, x: &mut [V], factor: V) {
        let (moduli, quotient) = (&self.moduli, &mut self.quotient[..]);
        let (length, mut carry) = (quotient.len(), V::splat(0.0));
        for half in 0..length {
            let start = 2 * half;
            // No digit below `first` reaches this block.
            let (first, known) = ((start + 1).saturating_sub(length), start.min(length));
            let (mut block, end) = ([moduli.empty_column(); WIDTH], start - first + WIDTH);
            add_rows(&mut block, factor.add(factor), &x[first..half], &x[half + 1..end]);
            add_middle(&mut block, factor, x, half);
            let reached = &moduli.n[start + 1 - known..end];
            add_rows(&mut block, V::splat(1.0), &quotient[first..known], reached);
            for column in 0..WIDTH {
                if start + column < length {
                    quotient[start + column] = moduli.clear(&mut block, column, &mut carry);
                } else {
                    x[start + column - length] = moduli.settle(block[column], &mut carry);
                }
            }
        }
    }
}
