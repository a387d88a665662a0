//! How the program ends.

use std::panic::{AssertUnwindSafe, catch_unwind};

/// The exit status.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    /// There is a point, the answer holds, or the job is done.
    Yes = 0,
    /// There is no point, or the answer does not hold.
    No = 1,
    BadInput = 2,
    Undecided = 3,
    Bug = 4,
}

/// A panic, such as that of a failed self-check. It says nothing about the problem.
pub(crate) struct Bug;

impl Bug {
    pub(crate) const MESSAGE: &str = "internal error, which is a bug in isotrope";

    /// The panic's own message has gone to standard error by the time this returns.
    pub(crate) fn catch<T>(work: impl FnOnce() -> T) -> Result<T, Self> {
        catch_unwind(AssertUnwindSafe(work)).map_err(|_| Self)
    }
}
