//! What a computation shows while it runs: a progress line on a terminal, and the stages for `-v`.

use std::io::{IsTerminal, stderr};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use isotrope::Event;

use crate::io::tell;

/// Quicker work shows no progress.
const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

/// A progress line, erased when this is dropped.
pub(crate) struct Progress {
    display: Display,
    ticker: Option<(mpsc::Sender<()>, JoinHandle<()>)>,
}

/// The part of [`Progress`] that any thread may write to.
#[derive(Clone)]
pub(crate) struct Display(ProgressBar);

impl Progress {
    /// `None` unless standard error is a terminal.
    pub(crate) fn start() -> Option<Self> {
        if !stderr().is_terminal() {
            return None;
        }
        let style = ProgressStyle::with_template("{spinner} {elapsed} {prefix}{wide_msg}").ok()?;
        let bar = ProgressBar::hidden().with_style(style).with_prefix("working");
        let (stop, stopped) = mpsc::channel();
        let display = Display(bar.clone());
        let tick = move || {
            let mut wait = PATIENCE;
            while stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                if std::mem::replace(&mut wait, TICK) == PATIENCE {
                    bar.set_draw_target(ProgressDrawTarget::stderr());
                }
                bar.tick();
            }
            bar.finish_and_clear();
        };
        Some(Self { display, ticker: Some((stop, thread::Builder::new().spawn(tick).ok()?)) })
    }

    pub(crate) fn display(&self) -> Display {
        self.display.clone()
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((stop, ticker)) = self.ticker.take() {
            drop(stop);
            let _ = ticker.join();
        }
    }
}

impl Display {
    pub(crate) fn say(&self, text: String) {
        self.0.set_message("");
        self.0.set_prefix(text);
    }

    pub(crate) fn observe(&self, event: Event) {
        match event {
            Event::Stage { name, variables, bits } => self.say(stage(name, variables, bits)),
            Event::Candidates { tried, expected } => {
                self.0.set_message(format!(": {}", candidates(tried, expected)));
            }
            _ => {}
        }
    }
}

fn stage(name: &str, variables: usize, bits: u64) -> String {
    match bits {
        0 => format!("{name} ({variables} variables)"),
        _ => format!("{name} ({variables} variables, {bits} bits)"),
    }
}

fn candidates(tried: u64, expected: u64) -> String {
    format!("{tried} candidates tried, about {expected} expected")
}

/// Tells each stage when it first begins, and at the end where the time went. A search may enter
/// one stage thousands of times, so the visits are added up.
pub(crate) struct Log {
    label: String,
    display: Option<Display>,
    start: Instant,
    tally: Mutex<Tally>,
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
    pub(crate) fn start(label: &str, progress: Option<&Progress>) -> Arc<Self> {
        let (label, display) = (label.to_owned(), progress.map(Progress::display));
        Arc::new(Self { label, display, start: Instant::now(), tally: Mutex::default() })
    }

    pub(crate) fn observe(&self, event: Event) {
        let Ok(mut tally) = self.tally.lock() else { return };
        match event {
            Event::Stage { name, variables, bits } if tally.enter(name, variables, bits) => {
                self.write(&format!("route: {}", stage(name, variables, bits)));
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
            let title = stage(name, *variables, *most_bits);
            self.write(&format!("{} {visits:5} × {title}", milliseconds(*time)));
        }
        self.write(&format!("{total} in all"));
    }

    fn write(&self, text: &str) {
        let line = format!("{}{text}", self.label);
        match &self.display {
            Some(display) => display.0.suspend(|| tell(line)),
            None => tell(line),
        }
    }
}
