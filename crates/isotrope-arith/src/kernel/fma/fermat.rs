//! A Fermat test in each lane, by the method that [`crate::kernel`] explains.

use malachite::Natural;
use malachite::base::num::logic::traits::SignificantBits;

use super::columns::{Moduli, PADDING, ROUNDER, Squarer};
use super::digits::Radix;
use super::schoolbook::Schoolbook;
use super::toeplitz::{GROUP, Toeplitz};
use super::vector::{Pair, Vector};
use crate::kernel::Pace;
use crate::kernel::digits::digit;
use crate::kernel::ring::padded_bits;

/// Up to this length, schoolbook squares in two vectors, which hide each other's waits, beat the
/// fewer products of [`Toeplitz`] (benchmark `kernel`).
const SCHOOLBOOK_BITS: u64 = 1200;

/// The exponent is read in pieces of this many bits, each of which a lane holds as a fraction.
const PIECE_BITS: usize = 32;

/// How many numbers of this length go in step.
pub(super) fn lanes<V: Vector>(bits: u64) -> usize {
    if bits <= SCHOOLBOOK_BITS { Pair::<V>::LANES } else { V::LANES }
}

/// Returns 2¹⁻ⁿ mod n for odd numbers above 1, unless one is too long.
#[inline(always)]
pub(super) fn residues<V: Vector>(numbers: &[&Natural]) -> Option<Vec<Natural>> {
    let longest = *numbers.iter().max()?;
    let mut residues = Vec::with_capacity(numbers.len());
    if longest.significant_bits() <= SCHOOLBOOK_BITS {
        let radix = Radix::new(padded_bits(longest), 1)?;
        for batch in numbers.chunks(Pair::<V>::LANES) {
            in_step::<Pair<V>, Schoolbook<_>>(batch, radix, &mut residues);
        }
    } else {
        let radix = Radix::new(padded_bits(longest), GROUP)?;
        for batch in numbers.chunks(V::LANES) {
            in_step::<V, Toeplitz<_>>(batch, radix, &mut residues);
        }
    }
    Some(residues)
}

/// Appends the residues of one vector of numbers. Spare lanes repeat the last.
#[inline(always)]
fn in_step<V: Vector, S: Squarer<V>>(
    batch: &[&Natural],
    radix: Radix,
    residues: &mut Vec<Natural>,
) {
    let used = |lane: usize| lane.min(batch.len() - 1);
    let mut x = vec![V::splat(0.0); radix.length + PADDING];
    let mut n = x.clone();
    for (i, digits) in n[..radix.length].iter_mut().enumerate() {
        *digits = V::from_fn(|lane| radix.digit(batch[used(lane)], i));
    }
    let inverse = V::from_fn(|lane| radix.negated_inverse(batch[used(lane)]));
    let mut squarer = S::new(Moduli { n, inverse, base: radix.base() });
    x[radix.length - 1] = V::splat(radix.base() / 2.0);

    let excess = Natural::from(radix.digit_bits * radix.length - 2);
    let complements: Vec<Natural> = batch.iter().map(|&n| n + &excess).collect();
    let longest = complements.iter().max().unwrap_or(&excess);
    let (mut left, mut pace) = (longest.significant_bits() as usize, Pace::new(longest));
    while left > 0 {
        let (piece, bits) = ((left - 1) / PIECE_BITS, (left - 1) % PIECE_BITS + 1);
        // The unread bits as a fraction, less 1/2. Half a last place keeps it clear of ties.
        let mut unread = V::from_fn(|lane| {
            let piece = digit(&complements[used(lane)], piece, PIECE_BITS);
            (piece as f64 + 0.5) / (1u64 << bits) as f64 - 0.5
        });
        for _ in 0..bits {
            pace.step();
            let raised = unread.mul_add(V::splat(2.0), V::splat(0.5));
            let bit = raised.add(V::splat(ROUNDER)).sub(V::splat(ROUNDER));
            unread = raised.sub(bit);
            squarer.scaled_square(&mut x, V::splat(2.0).sub(bit));
        }
        left -= bits;
    }
    residues.extend((0..).zip(batch).map(|(lane, n)| radix.residue(|i| x[i].lane(lane), n)));
}
