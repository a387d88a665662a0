//! Progress through a job that consists of several searches.

use std::sync::{Mutex, PoisonError};

use isotrope_arith::control::{Control, Event, report};

/// Runs `work`, and has each of its searches report against the `total` steps of the whole job, of
/// which `done` came before.
pub(crate) fn within_job<T>(done: f64, total: f64, work: impl FnOnce() -> T) -> T {
    let outer = Control::current();
    let tally = Mutex::new(Tally { earlier: done as u64, present: 0, total: total as u64 });
    let relay = move |event| {
        let event = tally.lock().unwrap_or_else(PoisonError::into_inner).restated(event);
        outer.adopt(|| report(event));
    };
    Control::current().observer(relay).adopt(work)
}

/// In steps. A search too short to report is not counted.
struct Tally {
    earlier: u64,
    present: u64,
    total: u64,
}

impl Tally {
    fn restated(&mut self, event: Event) -> Event {
        match event {
            Event::Stage { .. } => {
                self.earlier = self.earlier.saturating_add(self.present);
                self.present = 0;
                event
            }
            Event::Candidates { tried, expected } => {
                self.present = expected;
                Event::Candidates {
                    tried: self.earlier.saturating_add(tried),
                    expected: self.earlier.saturating_add(expected).max(self.total),
                }
            }
            other => other,
        }
    }
}
