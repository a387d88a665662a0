//! Reporting how far a search has got.

use isotrope_control::{Event, report};

/// Progress is counted in steps, unless the total exceeds this; then in that many equal shares.
const MOST_CANDIDATES: f64 = 1e18;

/// Reports the steps that are done, out of those of the whole search.
pub(crate) fn tell(done: f64, total: f64) {
    let unit = (total / MOST_CANDIDATES).max(1.0);
    report(Event::Candidates { tried: (done / unit) as u64, expected: (total / unit) as u64 });
}
