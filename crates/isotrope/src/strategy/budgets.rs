//! How much each method may spend. Budgets count steps, never time, so the seed decides the answer.

use std::ops::Range;

/// The leading variables that are tried first. With 13, a dense pair has members of every
/// signature that the planes need, and more only cost more reduction (benchmark `two_forms`).
pub(super) const LEADING_SECTION: usize = 13;

/// With entries longer than this the last prime is the whole cost, and a wider section makes it
/// shorter.
pub(super) const WIDE_SECTION_FROM_BITS: u64 = 64;

/// Beyond this many variables, lattice reduction costs more than the shorter primes save.
pub(super) const WIDEST_SECTION: usize = 20;

/// The variables of a drawn section: the paper's 13, with three to spare.
pub(super) const DRAWN_SECTION: usize = 16;

/// The rounds of drawn sections, before and after the singular members. Round 0 draws axes, and
/// round `k` draws coordinates up to `k`.
pub(super) const EARLY_SECTIONS: Range<u32> = 0..2;
pub(super) const LATE_SECTIONS: Range<u32> = 2..6;
pub(super) const PAPER_SECTIONS: Range<u32> = 0..3;

/// The points that the last box search tries, by default and with `small`.
pub(super) const LAST_BOX: [f64; 2] = [2e9, 2e11];

/// With `small`, a box search runs if a zero is expected within this many points, which take some
/// seconds.
pub(super) const SMALL_BOX: f64 = 5e10;

/// Failing that, the answers that are compared. Each costs a high power of the entries' length.
pub(super) fn small_answers(variables: usize, bits: u64) -> u64 {
    if variables <= 3 { 0 } else { (32 * 200 / (bits + 1).max(200)).max(2) }
}
