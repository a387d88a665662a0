//! The stages of a computation, for `-v`.

use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use isotrope::Event;
use isotrope_arith::Kernel;

use super::progress::{Display, tell_above, title};

fn candidates(tried: u64, expected: u64) -> String {
    format!("{tried} candidates tried, about {expected} expected")
}

/// Tells each stage when it first begins, and at the end where the time went. A search may enter
/// one stage thousands of times, so the visits are added up.
#[derive(Clone)]
pub(crate) struct Log {
    label: String,
    display: Option<Display>,
    start: Instant,
    tally: Arc<Mutex<Tally>>,
}

#[derive(Default)]
struct Tally {
    /// In the order of their first visits.
    stages: Vec<Stage>,
    /// The stage under way, and when it began.
    current: Option<(usize, Instant)>,
    candidates: Option<(u64, u64)>,
}

#[derive(Default)]
struct Stage {
    name: &'static str,
    variables: usize,
    most_bits: u64,
    visits: u64,
    time: Duration,
}

impl Tally {
    fn leave(&mut self) {
        if let Some((index, since)) = self.current.take() {
            self.stages[index].time += since.elapsed();
        }
    }

    /// Tells whether this is the first visit.
    fn enter(&mut self, name: &'static str, variables: usize, bits: u64) -> bool {
        self.leave();
        let known = self.stages.iter().position(|s| (s.name, s.variables) == (name, variables));
        let index = known.unwrap_or_else(|| {
            self.stages.push(Stage { name, variables, ..Stage::default() });
            self.stages.len() - 1
        });
        let stage = &mut self.stages[index];
        (stage.most_bits, stage.visits) = (stage.most_bits.max(bits), stage.visits + 1);
        self.current = Some((index, Instant::now()));
        known.is_none()
    }
}

impl Log {
    pub(crate) fn start(label: &str, display: Option<Display>) -> Self {
        let log =
            Self { label: label.to_owned(), display, start: Instant::now(), tally: Arc::default() };
        log.write(&format!("kernel: {}", Kernel::current()));
        log
    }

    pub(crate) fn observe(&self, event: Event) {
        let Ok(mut tally) = self.tally.lock() else { return };
        match event {
            Event::Stage { name, variables, bits } if tally.enter(name, variables, bits) => {
                self.write(&format!("route: {}", title(name, variables, bits)));
            }
            Event::Candidates { tried, expected } => tally.candidates = Some((tried, expected)),
            _ => {}
        }
    }

    pub(crate) fn finish(&self) {
        let Ok(mut tally) = self.tally.lock() else { return };
        tally.leave();
        let milliseconds = |time: Duration| format!("{:10.3} ms", time.as_secs_f64() * 1e3);
        let total = milliseconds(self.start.elapsed());
        if let Some((tried, expected)) = tally.candidates {
            self.write(&format!("last search: {}", candidates(tried, expected)));
        }
        for Stage { name, variables, most_bits, visits, time } in &tally.stages {
            let title = title(name, *variables, *most_bits);
            self.write(&format!("{} {visits:5} × {title}", milliseconds(*time)));
        }
        self.write(&format!("{total} in all"));
    }

    fn write(&self, text: &str) {
        tell_above(self.display.as_ref(), &format!("{}{text}", self.label));
    }
}
