//! The crate's use of the current rayon pool. Without the `threads` feature there is one thread.

/// How many threads can work at once.
pub(crate) fn available() -> usize {
    #[cfg(feature = "threads")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "threads"))]
    1
}

/// Runs `work` once here and `threads` − 1 times in the pool, under the handle in charge.
pub(crate) fn on_threads(threads: usize, work: impl Fn() + Sync) {
    #[cfg(feature = "threads")]
    crate::control::share(|control| {
        rayon::in_place_scope(|scope| {
            (1..threads).for_each(|_| scope.spawn(|_| control.adopt(&work)));
            control.adopt(&work);
        });
    });
    #[cfg(not(feature = "threads"))]
    (0..threads).for_each(|_| work());
}
