//! Progress through a job that consists of several searches.

use std::sync::{Mutex, PoisonError};

use isotrope_arith::control::{Control, Event, report};

/// A search of more steps than this, some thirty years' worth, counts in that many equal shares.
const MOST_STEPS: f64 = 1e18;

/// Runs `work`, and has each of its searches report against the `total` steps of the whole job, of
/// which `done` came before.
pub(crate) fn within_job<T>(done: f64, total: f64, work: impl FnOnce() -> T) -> T {
    let outer = Control::current();
    let total = total.min(MOST_STEPS) as u64;
    let tally = Mutex::new(Tally { earlier: done as u64, present: 0, total });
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

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use isotrope_arith::control::stage;

    use super::*;

    #[test]
    fn searches_add_up_and_never_pass_the_total() {
        let counts = Arc::new(Mutex::new(Vec::new()));
        let kept = Arc::clone(&counts);
        let control = Control::new().observer(move |event| {
            if let Event::Candidates { tried, expected } = event {
                kept.lock().unwrap().push((tried, expected));
            }
        });
        let searches = || {
            for expected in [20, 50, 40] {
                stage("point search", 4, 1);
                report(Event::Candidates { tried: expected / 2, expected });
            }
        };
        control.run(|| within_job(5.0, 100.0, searches)).unwrap();
        assert_eq!(*counts.lock().unwrap(), [(15, 100), (50, 100), (95, 115)]);
    }
}
