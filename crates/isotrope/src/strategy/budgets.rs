//! How much each method may spend. Budgets count steps, never time, so the seed decides the answer.
//! Those of the searches in four to eight variables are in `few_variables`.

use std::ops::Range;

use crate::methods::planes::Budget;
use crate::methods::prepared::Preparation;

/// The variables that planes are tried on first. A dense pair needs 10, and a diagonal one two for
/// each fixed vector of its section and one more.
pub(super) const FIRST_SECTION: usize = 13;

/// In seven and eight variables a pair may fail at a prime. With entries longer than this, a search for
/// one plane costs ten times the proofs, and so waits for them.
pub(super) const PROOFS_FIRST_BEYOND_BITS: u64 = 200;

/// Beyond this many variables, reducing the whole pair costs more than drawing sections of it
/// (benchmark `two_forms`).
pub(super) const WIDEST_SECTION: usize = 20;

/// The variables of a drawn section: the paper's 13, with three to spare.
pub(super) const DRAWN_SECTION: usize = 16;

/// The rounds of drawn sections, before and after the singular members. Round 0 draws axes, and
/// round `k` draws coordinates up to `k`.
pub(super) const EARLY_SECTIONS: Range<u32> = 0..2;
pub(super) const LATE_SECTIONS: Range<u32> = 2..6;
pub(super) const PAPER_SECTIONS: Range<u32> = 0..3;

/// Each round of the paper's method doubles the precision, so these reach far past any input.
pub(super) const PAPER_ROUNDS: u32 = 20;

/// Planes on the pair as it is given. This is all that a dense pair needs.
pub(super) const FIRST_PLANES: Budget = Budget {
    dimension: 3,
    preparation: Preparation::Light,
    // The first nearly always serves; in eight variables some have the wrong signs, or fail at 2.
    members: 8,
    // Those with weights up to 1, and two more.
    unbalanced_members: 6,
    // A draw is some 20 times as long as it should need to be; if it fails, Δ probably factors.
    fruitless_draws: 1,
    // Enough for most block sums, at a few milliseconds.
    weights_for_factors: 1 << 12,
    // Enough to steer twice at two places.
    pencils: 12,
    // Another pencil costs less than a local zero, and three blocks are seldom chance.
    pencils_before_steering: 3,
    // One suggests an obstruction, and the proofs have yet to be tried.
    unsteerable_sections: 1,
    // As for draws; and the second shows whether a divisor recurs.
    fruitless_pencils: 2,
    // At most two points of a conic are at infinity, and its short points repeat after about as many.
    points: 8,
    // A wish that refuses two dozen points in a row is left to the walk from point to point.
    unwished_conics: 3,
    // The first search factors nothing hard, since a better model may have lost the divisor.
    cheap_divisor_bits: 0,
    members_before_factoring: usize::MAX,
    members_before_larger_subspaces: usize::MAX,
    square_height: 0,
    // The axes are witnesses of nearly every dense pair, and a few bits more are chance.
    thin_from_bits: 4,
};

/// Planes on the reduced pair, before anything is computed from Δ.
pub(super) const REDUCED_PLANES: Budget = Budget {
    preparation: Preparation::Linear,
    members: 24,
    fruitless_draws: 3,
    // Precision grows by half at each step, so 14 steps at one place pass 500 digits.
    pencils: 60,
    // Some 10 ms (benchmark `arith/factor`), which is the cost of a few members.
    cheap_divisor_bits: 140,
    // Their points are twice as long, so they wait until the divisor is plainly no accident.
    members_before_larger_subspaces: 6,
    ..FIRST_PLANES
};

/// Planes on every member, the singular ones too.
pub(super) fn all_planes(bits: u64) -> Budget {
    Budget {
        preparation: Preparation::Thorough,
        // A member costs about the square of the length, at the least.
        members: (400_000 / bits.max(32).pow(2)).max(60) as usize,
        // A diagonal pair of 32 bits needs about a million weights. These take a few seconds.
        fruitless_draws: 48,
        weights_for_factors: 1 << 16,
        // Seven singular members get three each, in which their anchors reach four digits.
        unsteerable_sections: 24,
        // A divisor that depends on the member is avoided by then, unless it is very long.
        members_before_factoring: 32,
        ..REDUCED_PLANES
    }
}

/// Planes in five and six variables, where only a few members can hold any.
pub(super) const PLANES_IN_FEW_VARIABLES: Budget = Budget {
    preparation: Preparation::Thorough,
    // Each of these few has several turns.
    members: 16,
    unsteerable_sections: 8,
    // There is no other member to turn to.
    members_before_factoring: 4,
    // About a millisecond. A member much longer than the reduced forms is a square only by chance.
    square_height: 250,
    ..REDUCED_PLANES
};

/// The points that the last box search tries: about a tenth of a second.
pub(super) const LAST_BOX: f64 = 2e9;

/// With `small`, a box search runs if a zero is expected within this many points, which take some
/// seconds.
pub(super) const SMALL_BOX: f64 = 5e10;

/// With `small`, the largest section that is glued. The next would shorten a zero of one form by
/// less than a hundredth, and its members' determinants are too high in degree to sieve.
const LARGEST_GLUED_SECTION: usize = 15;

/// With `small`, the longest prime that is searched for. Finding one takes about a second.
const LONGEST_PRIME_BITS: u64 = 6000;

/// With `small`, the subspaces of one glued section that are compared. Each costs one small lattice
/// reduction, and no prime.
pub(super) const SMALL_SUBSPACES: usize = 4;

/// With `small`, the most variables of a glued section.
pub(super) fn glued_section(bits: u64) -> usize {
    LARGEST_GLUED_SECTION.min((LONGEST_PRIME_BITS / bits.max(1)) as usize)
}

/// With `small`, subspaces of this dimension in place of planes.
pub(super) fn glued_twice(dimension: usize) -> Budget {
    // In degree 15 a draw overflows a word after 400 members, and more than half then fail.
    Budget { dimension, members: 24, fruitless_draws: 16, ..FIRST_PLANES }
}

/// With `small`, the answers that are compared. The best of 32 is a few bits shorter than one. A
/// prime costs over the cube of its length, and 32 of 1,100 bits take a third of a second. In three
/// variables or fewer the seed changes nothing.
pub(super) fn small_answers(variables: usize, bits: u64) -> u64 {
    let prime_bits = (glued_section(bits).min(variables).max(3) as u64 * bits).max(1100);
    if variables <= 3 { 0 } else { (32 * 1100u64.pow(3) / prime_bits.saturating_pow(3)).max(1) }
}
