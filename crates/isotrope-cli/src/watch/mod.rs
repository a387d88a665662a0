//! What a computation shows while it runs, all on standard error.

mod forecast;
mod log;
mod progress;

pub(crate) use self::forecast::Forecast;
pub(crate) use self::log::Log;
pub(crate) use self::progress::{Display, Progress};
