//! The crate's use of the current rayon pool. Without the `threads` feature there is one thread.
//! Every task runs under the handle that is in charge of the caller.

use std::ops::Range;

#[cfg(feature = "threads")]
use {isotrope_control::share, rayon::prelude::*};

/// How many threads can work at once.
pub(crate) fn available() -> usize {
    #[cfg(feature = "threads")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "threads"))]
    1
}

/// The results of `work`, in the order of the items. It may keep what it likes in a `scratch`, which
/// serves a run of at most `longest_run` items.
pub(crate) fn map<I: Sync, S, T: Send>(
    items: &[I],
    longest_run: usize,
    scratch: impl Fn() -> S + Sync + Send,
    work: impl Fn(&mut S, &I) -> T + Sync + Send,
) -> Vec<T> {
    #[cfg(feature = "threads")]
    return share(|control| {
        let items = items.par_iter().with_max_len(longest_run);
        items.map_init(scratch, |scratch, item| control.adopt(|| work(scratch, item))).collect()
    });
    #[cfg(not(feature = "threads"))]
    {
        let mut results = Vec::new();
        for run in items.chunks(longest_run) {
            let mut scratch = scratch();
            results.extend(run.iter().map(|item| work(&mut scratch, item)));
        }
        results
    }
}

/// The result at the least index at which `work` has one.
pub(crate) fn find_map_first<T: Send>(
    indices: Range<usize>,
    work: impl Fn(usize) -> Option<T> + Sync + Send,
) -> Option<T> {
    #[cfg(feature = "threads")]
    return share(|control| indices.into_par_iter().find_map_first(|k| control.adopt(|| work(k))));
    #[cfg(not(feature = "threads"))]
    indices.into_iter().find_map(work)
}
