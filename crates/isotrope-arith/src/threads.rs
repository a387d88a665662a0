//! The crate's use of the current rayon pool.

use crate::control::share;

/// How many threads can work at once.
pub(crate) fn available() -> usize {
    rayon::current_num_threads()
}

/// Runs `work` once here and `threads` − 1 times in the pool, under the handle in charge.
pub(crate) fn on_threads(threads: usize, work: impl Fn() + Sync) {
    share(|control| {
        rayon::in_place_scope(|scope| {
            (1..threads).for_each(|_| scope.spawn(|_| control.adopt(&work)));
            control.adopt(&work);
        });
    });
}
