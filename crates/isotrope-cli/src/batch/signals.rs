//! Puts off SIGINT and SIGTERM until a write is over. A second one does not wait.
//!
//! The signals are blocked, and one thread waits for them and raises them again. No handler is
//! installed, so a signal that the caller had set to be ignored stays ignored.

use std::sync::{Mutex, MutexGuard, PoisonError};

static WRITING: Mutex<()> = Mutex::new(());

/// While this is held, a first signal waits.
pub(super) fn hold() -> MutexGuard<'static, ()> {
    WRITING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Must come before any other thread starts, since threads inherit the mask. If the system refuses,
/// the signals act at once, as usual.
#[cfg(unix)]
pub(super) fn defer() {
    use nix::sys::signal::{SigSet, Signal, raise};

    let signals = SigSet::from_iter([Signal::SIGINT, Signal::SIGTERM]);
    let relay = move || {
        while let Ok(signal) = signals.wait() {
            _ = signals.thread_unblock();
            let _whole_lines = hold();
            _ = raise(signal);
            _ = signals.thread_block();
        }
    };
    if signals.thread_block().is_ok() && std::thread::Builder::new().spawn(relay).is_err() {
        _ = signals.thread_unblock();
    }
}

#[cfg(not(unix))]
pub(super) fn defer() {}
