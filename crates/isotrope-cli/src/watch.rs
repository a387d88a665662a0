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

/// Tells each stage when it ends.
pub(crate) struct Log {
    label: String,
    display: Option<Display>,
    start: Instant,
    current: Mutex<Option<Stage>>,
}

struct Stage {
    title: String,
    start: Instant,
    candidates: Option<(u64, u64)>,
}

impl Log {
    pub(crate) fn start(label: &str, progress: Option<&Progress>) -> Arc<Self> {
        let (label, display) = (label.to_owned(), progress.map(Progress::display));
        Arc::new(Self { label, display, start: Instant::now(), current: Mutex::new(None) })
    }

    pub(crate) fn observe(&self, event: Event) {
        match event {
            Event::Stage { name, variables, bits } => {
                let title = stage(name, variables, bits);
                self.move_to(Some(Stage { title, start: Instant::now(), candidates: None }));
            }
            Event::Candidates { tried, expected } => {
                if let Ok(Some(stage)) = self.current.lock().as_deref_mut() {
                    stage.candidates = Some((tried, expected));
                }
            }
            _ => {}
        }
    }

    pub(crate) fn finish(&self) {
        self.move_to(None);
        self.write(self.start, "in all");
    }

    fn move_to(&self, next: Option<Stage>) {
        let Ok(mut current) = self.current.lock() else { return };
        if let Some(Stage { title, start, candidates: count }) =
            std::mem::replace(&mut *current, next)
        {
            let count = count.map(|(tried, expected)| format!(": {}", candidates(tried, expected)));
            self.write(start, &(title + &count.unwrap_or_default()));
        }
    }

    fn write(&self, start: Instant, text: &str) {
        let line = format!("{}{:10.3} ms  {text}", self.label, start.elapsed().as_secs_f64() * 1e3);
        match &self.display {
            Some(display) => display.0.suspend(|| tell(line)),
            None => tell(line),
        }
    }
}
