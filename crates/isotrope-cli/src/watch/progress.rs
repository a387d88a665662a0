//! The progress line on a terminal.

use std::io::{IsTerminal, stderr};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::io::tell;

/// Quicker work shows no progress.
const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

/// With the spinner and the time, a message of this many characters fits 80 columns.
const MESSAGE_WIDTH: usize = 72;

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
        let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}").ok()?;
        let bar = ProgressBar::hidden().with_style(style).with_message("working");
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
        self.0.set_message(text.chars().take(MESSAGE_WIDTH).collect::<String>());
    }

    /// Takes the line off the terminal while `write` runs.
    pub(crate) fn suspend<T>(&self, write: impl FnOnce() -> T) -> T {
        self.0.suspend(write)
    }
}

/// A stage with its size.
pub(super) fn title(name: &str, variables: usize, bits: u64) -> String {
    match bits {
        0 => format!("{name} ({variables} variables)"),
        _ => format!("{name} ({variables} variables, {bits} bits)"),
    }
}

/// Writes a line above the progress line, if there is one.
pub(super) fn tell_above(display: Option<&Display>, line: &str) {
    match display {
        Some(display) => display.suspend(|| tell(line)),
        None => tell(line),
    }
}
