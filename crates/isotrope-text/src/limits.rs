//! The most that the reader accepts. Past any of these it refuses at once.

/// Bytes in one source.
pub const BYTES: usize = 256 << 20;

/// Variables in a problem.
pub const VARIABLES: usize = 2000;

/// Brackets within brackets.
pub const NESTING: usize = 100;

/// Decimal digits in a number of a problem, whether written out or computed.
pub const DIGITS: usize = 100_000;

/// [`DIGITS`] in bits, rounded up.
pub(crate) const BITS: u64 = DIGITS as u64 * 10 / 3;

/// Numbers, names and signs in one source that is not JSON.
pub(crate) const TOKENS: usize = 1 << 25;

/// Word operations, roughly, spent on powers and on multiplying out brackets.
pub(crate) const WORK: u64 = 1 << 25;

/// Bits that clearing denominators may add to a whole matrix.
pub(crate) const CLEARED_BITS: u64 = 1 << 32;
