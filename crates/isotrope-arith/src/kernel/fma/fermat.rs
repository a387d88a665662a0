//! A Fermat test in each lane, by the method that [`crate::kernel`] explains.

use malachite::Natural;
use malachite::base::num::logic::traits::SignificantBits;

use super::columns::{Moduli, ROUNDER};
use super::digits::Radix;
use super::vector::{Pair, Vector};
use crate::kernel::Pace;
use crate::kernel::digits::digit;
use crate::kernel::ring::padded_bits;

/// Up to this length the quotient's digits wait for each other, and two vectors in narrow blocks
/// beat one in wide blocks (benchmark `kernel`).
const PAIRED_BITS: u64 = 480;

/// The exponent is read in pieces of this many bits, each of which a lane holds as a fraction.
const PIECE_BITS: usize = 32;

/// How many numbers of this length go in step.
pub(super) fn lanes<V: Vector>(bits: u64) -> usize {
    if bits <= PAIRED_BITS { Pair::<V>::LANES } else { V::LANES }
}

/// Returns 2¹⁻ⁿ mod n for odd numbers above 1, unless one is too long.
#[inline(always)]
pub(super) fn residues<V: Vector>(numbers: &[&Natural]) -> Option<Vec<Natural>> {
    let longest = *numbers.iter().max()?;
    let (radix, bits) = (Radix::new(padded_bits(longest))?, longest.significant_bits());
    let mut residues = Vec::with_capacity(numbers.len());
    for batch in numbers.chunks(lanes::<V>(bits)) {
        if batch.len() > V::LANES {
            in_step::<Pair<V>, 2>(batch, radix, &mut residues);
        } else {
            in_step::<V, 4>(batch, radix, &mut residues);
        }
    }
    Some(residues)
}

/// Appends the residues of one vector of numbers. Spare lanes repeat the last.
#[inline(always)]
fn in_step<V: Vector, const WIDTH: usize>(
    batch: &[&Natural],
    radix: Radix,
    residues: &mut Vec<Natural>,
) {
    let used = |lane: usize| lane.min(batch.len() - 1);
    let mut x = vec![V::splat(0.0); radix.length + WIDTH - 1];
    let mut n = x.clone();
    for (i, digits) in n[..radix.length].iter_mut().enumerate() {
        *digits = V::from_fn(|lane| radix.digit(batch[used(lane)], i));
    }
    let inverse = V::from_fn(|lane| radix.negated_inverse(batch[used(lane)]));
    let mut moduli = Moduli::<V, WIDTH>::new(n, inverse, radix.base());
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
            moduli.scaled_square(&mut x, V::splat(2.0).sub(bit));
        }
        left -= bits;
    }
    residues.extend((0..).zip(batch).map(|(lane, n)| radix.residue(|i| x[i].lane(lane), n)));
}
