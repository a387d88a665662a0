//! What a computation shows while it runs, all on standard error.

mod forecast;
mod log;
mod progress;

pub(crate) use self::forecast::Forecast;
pub(crate) use self::log::Log;
pub(crate) use self::progress::{Display, Progress};
use crate::io::tell;

fn stage(name: &str, variables: usize, bits: u64) -> String {
    match bits {
        0 => format!("{name} ({variables} variables)"),
        _ => format!("{name} ({variables} variables, {bits} bits)"),
    }
}

/// Writes a line above the progress line, if there is one.
fn tell_above(display: Option<&Display>, line: &str) {
    match display {
        Some(display) => display.suspend(|| tell(line)),
        None => tell(line),
    }
}
