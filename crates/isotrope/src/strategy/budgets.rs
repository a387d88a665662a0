//! How much each method may spend. Budgets count steps, never time, so the seed decides the answer.

use std::ops::Range;

use malachite::base::num::arithmetic::traits::FloorRoot;

use crate::methods::components::Component;
use crate::methods::lines_on_member::RulingBudget;
use crate::methods::planes::PlaneBudget;
use crate::methods::prepared::Preparation;
use crate::methods::sources::{AimBudget, ListBudget, StepBudget};
use crate::wish::Wish;

// Sections, planes, and shorter points.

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
pub(super) const FIRST_PLANES: PlaneBudget = PlaneBudget {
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
    // Enough to steer four times.
    pencils: 12,
    // Another pencil costs less than a local zero, and three blocks are seldom chance.
    pencils_before_steering: 3,
    // One suggests an obstruction, and the proofs have yet to be tried.
    unsteerable_sections: 1,
    // As for draws; and the second shows whether a divisor recurs.
    fruitless_pencils: 2,
    // At most two points of a conic are at infinity, and its short points repeat after about as many.
    points: 8,
    // The first search factors nothing hard, since a better model may have lost the divisor.
    cheap_divisor_bits: 0,
    members_before_factoring: 2,
    members_before_larger_subspaces: usize::MAX,
    square_height: 0,
    // The axes are witnesses of nearly every dense pair, and a few bits more are chance.
    thin_from_bits: 4,
};

/// Planes on the reduced pair, before anything is computed from Δ.
pub(super) const REDUCED_PLANES: PlaneBudget = PlaneBudget {
    preparation: Preparation::Linear,
    members: 24,
    fruitless_draws: 3,
    // Precision grows by half at each step, so 14 steps pass 500 digits.
    pencils: 60,
    // Some 10 ms (benchmark `arith/factor`), which is the cost of a few members.
    cheap_divisor_bits: 140,
    // Enough for those with weights up to 1, one of which may escape the divisor, and some more.
    members_before_factoring: 12,
    // Their points are twice as long, so they wait until the divisor is plainly no accident.
    members_before_larger_subspaces: 4,
    ..FIRST_PLANES
};

/// Planes on every member, the singular ones too.
pub(super) fn all_planes(bits: u64) -> PlaneBudget {
    PlaneBudget {
        preparation: Preparation::Thorough,
        // A member costs about the square of the length, at the least.
        members: (400_000 / bits.max(32).pow(2)).max(60) as usize,
        // A diagonal pair of 32 bits needs about a million weights. These take a few seconds.
        fruitless_draws: 48,
        weights_for_factors: 1 << 16,
        // Seven singular members get three each.
        unsteerable_sections: 24,
        // Each of seven singular members has had a turn by then.
        members_before_factoring: 8,
        ..REDUCED_PLANES
    }
}

/// Planes in five and six variables, where only a few members can hold any.
pub(super) const PLANES_IN_FEW_VARIABLES: PlaneBudget = PlaneBudget {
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
pub(super) fn glued_twice(dimension: usize) -> PlaneBudget {
    // In degree 15 a draw overflows a word after 400 members, and more than half then fail.
    PlaneBudget { dimension, members: 24, fruitless_draws: 16, ..FIRST_PLANES }
}

/// With `small`, the answers that are compared. The best of 32 is a few bits shorter than one. A
/// prime costs over the cube of its length, and 32 of 1,100 bits take a third of a second. In three
/// variables or fewer the seed changes nothing.
pub(super) fn small_answers(variables: usize, bits: u64) -> u64 {
    let prime_bits = (glued_section(bits).min(variables).max(3) as u64 * bits).max(1100);
    if variables <= 3 { 0 } else { (32 * 1100u64.pow(3) / prime_bits.saturating_pow(3)).max(1) }
}

// The primes, and the searches in four to eight variables.

/// The longest cofactor that gets the caller's full effort, in the hunt for a prime that fails. From
/// seven variables on a large prime next to never fails, and 160 bits take a tenth of a second.
pub(super) fn factored_bits(variables: usize) -> u64 {
    if variables < 7 { u64::MAX } else { 160 }
}

/// The longest cofactor that a Brauer class may have factored with the caller's full effort before the
/// far search: a tenth of a second. A longer one waits until that has reached its default height.
pub(super) const EARLY_BRAUER_BITS: u64 = 160;

/// The members of a curve's pencil that are tried for having no zero by themselves: all those with
/// weights up to 4.
pub(super) const ANISOTROPIC_MEMBERS: usize = 24;

/// The points of the box in the caller's own coordinates. They take about as long as the reduction,
/// a millisecond or two.
pub(super) const FIRST_BOX: f64 = 2e7;

/// The heights that are reached by default in 4, 5, 6, 7 and 8 variables: about a second each, or less
/// (benchmark `search`).
pub(super) const DEFAULT_HEIGHTS: [u64; 5] = [1_000_000_000, 10_000, 300, 40, 14];

/// The heights that are searched before any structure is looked for, in a millisecond or so. They
/// are searched in the caller's coordinates too, since minimisation lowers most points but may raise
/// one that was low by accident.
pub(super) const NEAR_HEIGHTS: [u64; 5] = [1000, 60, 18, 11, 7];

/// On a singular pair the lattices may be far more, so its default height is cut to what this many
/// steps reach. A smooth pair's default takes about as many.
pub(super) const SINGULAR_STEPS: f64 = 3e9;

/// The search ends after so many zeros at infinity or not wished for, at a microsecond or two each.
pub(super) const MOST_REFUSED: u64 = 1 << 19;

/// On a curve the lattices cost `H^(2/3)` and the quartic sieve `h²`, so `h = c·∛H` keeps them in
/// proportion. This `c` gives 10⁶ at the default height.
pub(super) const QUARTIC_SCALE: u64 = 1000;

/// The ratio of the heights of two rounds on a curve. Each round costs nine times the one before.
pub(super) const STAGE_RATIO: u64 = 27;

/// The points that a descent's generators give, and that are tried for one that is wanted: 16 cosets
/// of torsion times 8 sums.
pub(super) const DESCENDED_POINTS: usize = 128;

/// The height to which a descent's coverings are searched at once, in about a millisecond each. Later
/// they go as far as the curve's own search.
pub(crate) const GLANCE_HEIGHT: u64 = 1000;

/// The longest number that a descent factors while the curve is searched to `height`. At the default
/// that is 190 bits, which take about as long; nine times the time splits some 28 bits more.
pub(super) fn earned_factoring_bits(height: u64) -> u64 {
    16 + 6 * u64::from(height.max(1).ilog2())
}

/// The converse: how far a curve is searched before a number of this length is factored. Unless more
/// is asked for, that stops a round short of the default, so as to add little to giving up.
pub(super) fn height_before_factoring(bits: u64, asked: Option<u64>) -> u64 {
    let earned = 1 << (bits.saturating_sub(16) / 6).min(63);
    asked.unwrap_or(DEFAULT_HEIGHTS[0] / STAGE_RATIO).min(DEFAULT_HEIGHTS[0]).min(earned)
}

/// With entries up to this length, what the proofs for a curve must factor takes milliseconds.
pub(super) const QUICKLY_FACTORED_ENTRY_BITS: u64 = 24;

/// With entries up to this length, a surface's Brauer classes are tried before it is minimised. They take
/// about 2 ms, and minimising about 8.
pub(super) const UNREDUCED_BRAUER_BITS: u64 = 12;

/// Below this height on the quartics, a round takes no longer than estimating its cost.
pub(super) const SHARED_FROM: u64 = 10_000;

/// Up to entries of this length, the few quartics that are sieved include a good one for nearly every
/// point. Each further bit can hide a bad prime, at which a point has another minimal model.
const SURE_SIEVE_BITS: u64 = 12;

/// Height `h` on such quartics is worth `h²` on the curve and this many bits more. That is about the
/// median, for far points on congruent number curves.
const SIEVE_GAIN_BITS: u64 = 8;

/// The lattices' steps on a curve, over `H^(2/3)` (benchmark `search`).
const LATTICE_STEPS: f64 = 80.0;

/// The steps that the lattices may take before a round in which the sieve takes `sieve` steps to
/// reach `height`, on a reduced model with entries of this length.
///
/// They get next to nothing while the sieve surely covers more in the same time, and at most half as
/// much as the coming round, which over all the rounds is about as much as the sieve.
pub(super) fn lattice_steps(sieve: f64, height: u64, bits: u64) -> f64 {
    let doubt = bits.saturating_sub(SURE_SIEVE_BITS).min(127);
    let surely_covered = ((u128::from(height).pow(2) << SIEVE_GAIN_BITS) >> doubt).max(1);
    let root = surely_covered.floor_root(3) as f64;
    let advantage = sieve / (LATTICE_STEPS * root * root);
    sieve * (advantage * advantage).min(0.5)
}

/// A change of basis with entries of this length raises heights so little that a second search, in
/// the input's coordinates, would cost more than going on in the reduced model.
pub(super) const SAME_MODEL_BITS: u64 = 2;

/// The steps in the input's coordinates for each one in the reduced model, if the input's entries
/// are longer by `excess` bits. Another minimal model is as likely to hold the lowest point. A larger
/// one has far fewer points by chance, but may have been made around one.
pub(super) fn share_of_input(excess: u64) -> f64 {
    if excess <= 2 { 1.0 } else { 0.25 }
}

/// From a round of this many steps on, a tenth of a second, the last round's cost is estimated too,
/// so that progress can be told against the whole search.
pub(super) const FORECAST_FROM: f64 = 1e8;

pub(super) const LINES: RulingBudget = RulingBudget {
    // Up to a few milliseconds each. Members that differ by twice a point have the same quartics,
    // so later ones seldom bring a new one.
    members: 12,
    // As many as a diagonal pair has cones.
    rulings: 4,
    // Enough for two bad primes with four and two models.
    models: 8,
    // A search to 10⁶ takes up to a second or so (benchmark `quartic`), and each ruling has one.
    shared_searches: 1,
    // A hundredth of the cost of one search.
    member_fraction: 10,
    // The thinnest rectangle, with one row, then still takes only milliseconds.
    skew: 256,
    // Twenty thousand pairs, every one of which may be a point.
    singular_height: 128,
};

// Further points, and complete lists.

/// Up to this many variables, the pencil's determinant costs a few milliseconds, and the solutions
/// are always split into components. Beyond it that is done only if no smooth point is known.
pub(super) const SPLIT_UP_TO: usize = 24;

/// The height up to which points are listed before any is constructed. Each takes some tens of
/// milliseconds (benchmark `search`).
fn listed_height(forms: usize, variables: usize) -> u64 {
    match (forms, variables) {
        (1, ..=4) => 64,
        (1, 5) => 16,
        (1, 6) => 8,
        (_, ..=4) => 1 << 16,
        (_, 5) => 256,
        (_, 6) => 32,
        (_, 7) => 4,
        (_, 8..=9) => 2,
        (_, 10..=13) => 1,
        _ => 0,
    }
}

pub(super) fn listing(forms: usize, variables: usize) -> ListBudget {
    ListBudget {
        height: listed_height(forms, variables),
        // On a curve the cost grows only as the power 2/3 of the height.
        growth: if (forms, variables) == (2, 4) { 16 } else { 2 },
        // This bounds the memory.
        at_once: 1 << 15,
    }
}

/// Up to this many variables a pair's points come from searches in its reduced model, and beyond it
/// from sections.
pub(super) const SEARCHED_UP_TO: usize = 6;

/// The variables of the sections that give fresh points: enough for the main method at full speed.
pub(super) const FRESH_SECTION: usize = 13;

/// The shortest known points, from which the steps start.
pub(super) const STARTS: usize = 12;

/// A start is at most this much longer than the shortest, since a step multiplies the length.
pub(super) const LONGER_START_BITS: u64 = 8;

pub(super) const STEPS: StepBudget = StepBudget {
    for_a_point: 4,
    // This bounds the memory.
    waiting: 1 << 10,
    // Up to here the factoring is quick.
    factored_bits: 24,
    dear_odds: 8,
    random_every: 4,
};

/// The useless points in a row after which a source is left. A source with the odds `2^−signs` is then
/// left too early once in `e⁸` times. With worse odds than 1 in 32, aiming at a real point is cheaper.
pub(super) fn patience(wish: &Wish) -> u64 {
    match wish.signs_to_guess() {
        6.. => 2,
        // On a line, two coordinates agree in absolute value at two points.
        signs => (8 << signs).max(64) + 2 * u64::from(wish.pairs_to_separate()).min(1 << 10),
    }
}

/// The same for fresh sections, each of which costs a whole solving.
pub(super) fn fresh_patience(wish: &Wish) -> u64 {
    patience(wish).min(DEAR_PATIENCE << wish.signs_to_guess().min(3))
}

/// The rounds without a new point after which a component with a parametrisation is left. Its
/// patience has then grown 256 times, and each round has aimed at a real point again.
pub(super) const PARAMETRISED_ROUNDS: u32 = 8;

/// A curve has only its orbit, so that is followed for 16 cosets of torsion times 32 multiples.
pub(super) const ORBIT_PATIENCE: u64 = 512;

/// A useless point counts once more for each this many bits, since long ones are dear.
pub(super) const BITS_OF_ONE_TRY: u64 = 1 << 10;

/// Searches for a far point, or aims at a real one, that may end in a useless point in a row.
pub(super) const DEAR_PATIENCE: u64 = 8;

pub(super) fn aiming(component: &Component) -> AimBudget {
    let bits = component.on.system.bits();
    let basis_bits = component.on.basis.as_ref().map_or(0, |basis| basis.bits());
    AimBudget {
        starts: 32,
        // A step gains about a bit on a ratio of coordinates, which can be half as long as the entries.
        steps: 40 + bits + basis_bits,
        // A thin real locus needs as many bits as the entries have, in the problem's coordinates.
        precision: 64 + bits + 2 * basis_bits,
        // In five variables about one member in ten has a line.
        aims: if component.size() <= 6 { 12 } else { 2 },
    }
}

/// The height of the search that comes before the points at infinity are tried: a millisecond or
/// so, as a tangent step gives far longer points.
pub(crate) fn near_height(variables: usize) -> u64 {
    listed_height(2, variables)
}

/// The variables of the section on which a pair is tried for a real zero, before its determinant is
/// computed. The section's takes a millisecond.
pub(crate) const REAL_SECTION: usize = 14;

/// How far x goes on a cubic or quartic whose integer points are not all known.
pub(crate) const INTEGER_ABSCISSA: u64 = 1 << 17;

/// In integers, a filter gives up once the solutions that it has refused in a row have so many words
/// in their longest coordinates.
pub(crate) const REFUSED_INTEGER_WORDS: u64 = 1 << 14;

/// Below this height a complete list costs no more than asking whether a place rules it out.
pub(crate) const LOCAL_TEST_FROM: u64 = 32;

/// In more variables than this only the smallest heights can be searched, and splitting into
/// components gains nothing.
pub(crate) const LIST_SPLIT_UP_TO: usize = 12;
