//! Writes answers in input order, and only as whole lines.

use std::collections::BTreeMap;
use std::io::{self, ErrorKind, Write};
use std::process;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use super::signals;
use crate::io::Failure;
use crate::watch::Display;

/// How many lines may be solved ahead of a slow one. This bounds the memory.
const WINDOW: u64 = 4096;

/// A pipe takes this much whole or not at all.
const ATOMIC_BYTES: usize = if cfg!(target_os = "linux") { 4096 } else { 512 };

pub(super) struct Output {
    queue: Mutex<Queue>,
    has_room: Condvar,
    is_file: bool,
    progress: Option<Display>,
}

#[derive(Default)]
struct Queue {
    /// The index of the first answer that is still missing.
    next: u64,
    /// Answers that come after it.
    early: BTreeMap<u64, String>,
    /// Whole lines that come before it, not yet written.
    held: String,
    sleepers: usize,
}

impl Output {
    pub(super) fn new(progress: Option<Display>) -> Self {
        Self {
            queue: Mutex::default(),
            has_room: Condvar::new(),
            is_file: stdout_is_file(),
            progress,
        }
    }

    fn lock(&self) -> MutexGuard<'_, Queue> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn wait_for_room(&self, index: u64) {
        let mut queue = self.lock();
        while index >= queue.next + WINDOW {
            self.write(&mut queue);
            queue.sleepers += 1;
            queue = self.has_room.wait(queue).unwrap_or_else(PoisonError::into_inner);
            queue.sleepers -= 1;
        }
    }

    pub(super) fn put(&self, index: u64, answer: String) {
        let queue = &mut *self.lock();
        queue.early.insert(index, answer);
        while let Some(answer) = queue.early.remove(&queue.next) {
            if queue.held.len() + answer.len() >= ATOMIC_BYTES {
                self.write(queue);
            }
            queue.held.extend([&answer, "\n"]);
            queue.next += 1;
        }
        if queue.sleepers > 0 {
            self.has_room.notify_all();
        }
    }

    pub(super) fn flush(&self) {
        self.write(&mut self.lock());
    }

    /// A failure ends the process here, since other workers may be waiting for input for ever.
    fn write(&self, queue: &mut Queue) {
        if queue.held.is_empty() {
            return;
        }
        match write_whole(queue.held.as_bytes(), self.is_file) {
            Ok(()) => queue.held.clear(),
            Err(error) if error.kind() == ErrorKind::BrokenPipe => process::exit(0),
            Err(error) => process::exit(Failure::writing(&error).report() as i32),
        }
        if let Some(progress) = &self.progress {
            progress.say(format!("{} lines answered", queue.next));
        }
    }
}

/// A short write to a pipe needs no guard, so a stalled reader cannot keep the process alive.
fn write_whole(bytes: &[u8], is_file: bool) -> io::Result<()> {
    let _guard = (is_file || bytes.len() > ATOMIC_BYTES).then(signals::hold);
    let mut out = io::stdout().lock();
    out.write_all(bytes).and_then(|()| out.flush())
}

#[cfg(unix)]
fn stdout_is_file() -> bool {
    let copy = std::os::fd::AsFd::as_fd(&io::stdout()).try_clone_to_owned();
    copy.and_then(|fd| std::fs::File::from(fd).metadata()).is_ok_and(|about| about.is_file())
}

#[cfg(not(unix))]
fn stdout_is_file() -> bool {
    true
}
