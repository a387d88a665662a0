//! How much each source of further points may spend.

/// Up to this many variables, the pencil's determinant costs a few milliseconds, and the solutions
/// are always split into components. Beyond it that is done only if no smooth point is known.
pub(super) const SPLIT_UP_TO: usize = 24;

/// The height up to which points are listed before any is constructed. Each takes some tens of
/// milliseconds (benchmark `search`).
pub(super) fn listed_height(forms: usize, variables: usize) -> u64 {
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

/// A height that has more points than this ends the listing. It bounds the memory.
pub(super) const LISTED_AT_ONCE: usize = 1 << 15;

/// The variables of the sections that give fresh points: enough for the main method at full speed.
pub(super) const FRESH_SECTION: usize = 13;

/// The shortest known points, from which the steps start.
pub(super) const STARTS: usize = 12;

/// A start is at most this much longer than the shortest, since a step multiplies the length.
pub(super) const LONGER_START_BITS: u64 = 8;

/// The steps that are drawn for each point that is given out. The shortest goes first.
pub(super) const STEPS_FOR_A_POINT: usize = 4;

/// The ends of steps that are kept for later. It bounds the memory.
pub(super) const WAITING: usize = 1 << 10;

/// A step on a member needs a factoring in five variables, which is quick only if the point and the
/// entries have at most this many bits together.
pub(super) const FACTORED_STEP_BITS: u64 = 24;

/// The useless points in a row after which a source is left, if `signs` must be guessed. A source
/// with the odds `2^−signs` is then left too early once in `e⁸` times. With worse odds than 1 in 32,
/// aiming at a real point is cheaper.
pub(super) fn patience(signs: usize) -> u64 {
    if signs > 5 { 2 } else { (8 << signs).max(64) }
}

/// A curve has only its orbit, so that is followed for 16 cosets of torsion times 32 multiples.
pub(super) const ORBIT_PATIENCE: u64 = 512;

/// A useless point counts once more for each this many bits, since long ones are dear.
pub(super) const BITS_OF_ONE_TRY: u64 = 1 << 10;

/// Searches for a far point, or aims at a real one, that may end in a useless point in a row.
pub(super) const DEAR_PATIENCE: u64 = 8;

/// By Mazur's theorem a curve with more points than this has infinitely many.
pub(super) const MOST_TORSION: usize = 16;

/// The random starts of Newton's method, and the steps from each. A step gains about a bit on a
/// ratio of coordinates, which can be half as long as the entries.
pub(super) const NEWTON_STARTS: usize = 32;
pub(super) fn newton_steps(bits: u64) -> u64 {
    40 + bits
}

/// The bits of a real point. A thin real locus needs as many as the entries have.
pub(super) fn real_precision(bits: u64) -> u64 {
    64 + bits
}

/// The members that are tried at each precision. In five variables about one in ten has a line.
pub(super) fn aims(variables: usize) -> usize {
    if variables <= 6 { 12 } else { 2 }
}

/// The height of the search that comes before the points at infinity are tried: a millisecond or
/// so, as a tangent step gives far longer points.
pub(super) fn near_height(variables: usize) -> u64 {
    listed_height(2, variables)
}
