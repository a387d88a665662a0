//! The most that the reader accepts. Past any of these it refuses at once.

use crate::error::{Result, fault};

/// Bytes in one source.
pub const BYTES: usize = 256 << 20;

/// Variables in a problem.
pub const VARIABLES: usize = 2000;

/// Brackets within brackets.
pub const NESTING: usize = 100;

/// Decimal digits in a number of a problem, whether written out or computed.
pub const DIGITS: usize = 100_000;

/// Rows, equations and other statements in one source. Two matrices need 4,000 rows.
pub(crate) const STATEMENTS: usize = 1 << 16;

/// Entries in a matrix, or coefficients in all the linear equations together.
pub(crate) const ENTRIES: usize = VARIABLES * VARIABLES;

/// [`DIGITS`] in bits, rounded up.
pub(crate) const BITS: u64 = DIGITS as u64 * 10 / 3;

/// Numbers, names and signs in one source that is not JSON. The terms of a long sum do not count.
pub(crate) const TOKENS: usize = 1 << 25;

/// Word operations, roughly, spent on powers and on multiplying out brackets.
pub(crate) const WORK: u64 = 1 << 25;

/// Bits that clearing denominators may add to a whole matrix.
pub(crate) const CLEARED_BITS: u64 = 1 << 32;

pub(crate) fn too_many_variables<T>(spot: &str) -> Result<T> {
    fault(spot, format!("too many variables: the limit is {VARIABLES}"))
}

pub(crate) fn too_many_statements<T>(spot: &str) -> Result<T> {
    let rows = format!("and a matrix has at most {VARIABLES} rows");
    fault(spot, format!("too many rows and equations: the limit is {STATEMENTS}, {rows}"))
}
