//! Messages on progress, few enough that the page can keep up.

use std::sync::{Mutex, PoisonError};

use isotrope::Event;

use crate::message::{Message, Outbox};

/// A search may enter a stage thousands of times a second. Allowing a burst, and not just one
/// message for each period, lets a long stage that follows a few short ones be told.
const PERIOD_MILLISECONDS: f64 = 200.0;
const STAGES_IN_A_PERIOD: u32 = 40;

pub(crate) struct Progress {
    outbox: Outbox,
    clock: fn() -> f64,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    stage: &'static str,
    period_start: f64,
    stages_in_period: u32,
}

impl Progress {
    pub(crate) fn new(outbox: Outbox, clock: fn() -> f64) -> Self {
        Self {
            outbox,
            clock,
            state: Mutex::new(State { period_start: clock(), ..State::default() }),
        }
    }

    pub(crate) fn observe(&self, event: Event) {
        let mut state = self.state.lock().unwrap_or_else(PoisonError::into_inner);
        let now = (self.clock)();
        let is_new_period = now - state.period_start >= PERIOD_MILLISECONDS;
        if is_new_period {
            state.period_start = now;
            state.stages_in_period = 0;
        }
        match event {
            Event::Stage { name, .. } => {
                state.stage = name;
                state.stages_in_period += 1;
                if state.stages_in_period <= STAGES_IN_A_PERIOD {
                    self.outbox.send(&Message::Progress { stage: name, fraction: None });
                }
            }
            Event::Candidates { tried, expected } if is_new_period => {
                let fraction = Some(tried as f64 / expected.max(1) as f64);
                self.outbox.send(&Message::Progress { stage: state.stage, fraction });
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicU32, Ordering};

    use super::*;

    #[test]
    fn a_flood_is_thinned_and_the_next_period_names_the_latest_stage() {
        static NOW: AtomicU32 = AtomicU32::new(0);
        let sent = Arc::new(Mutex::new(Vec::new()));
        let kept = Arc::clone(&sent);
        let outbox = Outbox::new(Arc::new(move |json| kept.lock().unwrap().push(json.to_owned())));
        let progress = Progress::new(outbox, || NOW.load(Ordering::Relaxed).into());
        for _ in 0..1000 {
            progress.observe(Event::Stage { name: "short", variables: 3, bits: 0 });
            progress.observe(Event::Candidates { tried: 1, expected: 2 });
        }
        progress.observe(Event::Stage { name: "long", variables: 3, bits: 0 });
        NOW.store(200, Ordering::Relaxed);
        progress.observe(Event::Candidates { tried: 1, expected: 4 });
        let sent = sent.lock().unwrap();
        assert_eq!(sent.len(), 41);
        assert_eq!(sent[40], r#"{"kind":"progress","stage":"long","fraction":0.25}"#);
    }
}
