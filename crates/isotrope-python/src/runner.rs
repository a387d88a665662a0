//! Where work runs, so that it is cheap if short, can be abandoned if long, and survives a fork.
//!
//! Work is first given a moment on the caller's thread. If it needs more, it starts again as a
//! [`Job`] in a pool that it has to itself, while the caller stays free to watch for signals.
//! rayon's global pool is never used: its threads do not exist in a forked process.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process;
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

use isotrope::Control;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// How long work may stay on the caller's thread. That much is lost when it has to start again;
/// beyond it, the two wake-ups that a job costs are a small share.
const MOMENT: Duration = Duration::from_millis(1);

/// As much as the main thread usually has.
const STACK_BYTES: usize = 8 << 20;

/// The pool of the last job that finished. Nobody waits for this lock, since a fork may have copied
/// it while it was held.
static SPARE: Mutex<Option<Pool>> = Mutex::new(None);

/// The value, or the message of a panic.
pub(crate) type Outcome<T> = Result<T, String>;

/// Runs `work` on this thread. `None` if it did not finish in a [`MOMENT`].
pub(crate) fn attempt<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> Option<Outcome<T>> {
    // This thread serves as the only one of a pool, and is free again once that has no more to do.
    let mut worker = None;
    let builder = ThreadPoolBuilder::new().num_threads(1).spawn_handler(|thread| {
        worker = Some(thread);
        Ok(())
    });
    let pool = builder.build().ok()?;
    let control = Control::new().timeout(MOMENT);
    let receiver = start(&pool, control.clone(), work);
    drop(pool);
    worker?.run();
    // Work that is cut short may still return something, which is not its answer.
    receiver.try_recv().ok().filter(|_| !control.is_cancelled())
}

fn start<T: Send + 'static>(
    pool: &ThreadPool,
    control: Control,
    work: impl FnOnce() -> T + Send + 'static,
) -> Receiver<Outcome<T>> {
    let (sender, receiver) = channel();
    pool.spawn(move || {
        let outcome = catch_unwind(AssertUnwindSafe(|| control.run(work)));
        // After a cancellation nobody is listening.
        _ = match outcome {
            Ok(Ok(value)) => sender.send(Ok(value)),
            Ok(Err(_)) => Ok(()),
            Err(panic) => sender.send(Err(message(&*panic))),
        };
    });
    receiver
}

fn message(panic: &(dyn Any + Send)) -> String {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    text.or_else(|| panic.downcast_ref::<&str>().copied()).unwrap_or("a panic").to_owned()
}

struct Pool {
    threads: Option<ThreadPool>,
    size: usize,
    process: u32,
}

impl Pool {
    fn take(size: usize) -> Result<Self, String> {
        let process = process::id();
        let spare = SPARE.try_lock().ok().and_then(|mut spare| spare.take());
        if let Some(pool) = spare.filter(|pool| (pool.size, pool.process) == (size, process)) {
            return Ok(pool);
        }
        let builder = ThreadPoolBuilder::new().num_threads(size).stack_size(STACK_BYTES);
        let threads = builder.build().map_err(|error| error.to_string())?;
        Ok(Self { threads: Some(threads), size, process })
    }
}

impl Drop for Pool {
    /// An inherited pool has no threads to stop, and its locks may be held for ever.
    fn drop(&mut self) {
        if self.process != process::id() {
            std::mem::forget(self.threads.take());
        }
    }
}

/// Work on other threads. Dropping the job cancels it, and does not wait.
pub(crate) struct Job<T> {
    receiver: Receiver<Outcome<T>>,
    control: Control,
    pool: Option<Pool>,
}

impl<T: Send + 'static> Job<T> {
    /// With 0 threads it takes every core. Fails if the system refuses them.
    pub(crate) fn start(
        threads: usize,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<Self, String> {
        let (pool, control) = (Pool::take(threads)?, Control::new());
        let threads = pool.threads.as_ref().expect("a pool has its threads until it is dropped");
        Ok(Self { receiver: start(threads, control.clone(), work), control, pool: Some(pool) })
    }

    /// `None` if the work is still going on after `limit`.
    pub(crate) fn wait(&mut self, limit: Duration) -> Option<Outcome<T>> {
        let outcome = match self.receiver.recv_timeout(limit) {
            Ok(outcome) => outcome,
            Err(RecvTimeoutError::Timeout) => return None,
            Err(RecvTimeoutError::Disconnected) => Err("the work ended without a result".into()),
        };
        if let Ok(mut spare) = SPARE.try_lock() {
            *spare = self.pool.take();
        }
        Some(outcome)
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.control.cancel();
    }
}

#[cfg(test)]
mod tests {
    use std::thread;

    use super::*;

    const PATIENCE: Duration = Duration::from_secs(60);

    fn until_cancelled() {
        while !Control::current().is_cancelled() {
            thread::yield_now();
        }
    }

    /// On a busy machine even the shortest work may miss its moment.
    fn insist<T: Send + 'static>(work: fn() -> T) -> Outcome<T> {
        (0..10_000).find_map(|_| attempt(work)).expect("short work fits in a moment")
    }

    #[test]
    fn short_work_stays_on_this_thread_and_leaves_it_free() {
        let here = thread::current().id();
        let both = insist(|| rayon::join(|| thread::current().id(), rayon::current_num_threads));
        assert_eq!(both, Ok((here, 1)));
        assert_eq!(rayon::current_thread_index(), None);
    }

    #[test]
    fn work_that_was_cut_short_gives_nothing() {
        assert_eq!(attempt(until_cancelled), None);
    }

    #[test]
    fn a_panic_becomes_its_message() {
        let fail = || -> u8 { std::panic::resume_unwind(Box::new("a fault")) };
        assert_eq!(insist(fail), Err("a fault".to_owned()));
        let mut job = Job::start(1, || -> u8 { panic!("fault {}", rayon::current_num_threads()) });
        assert_eq!(job.as_mut().unwrap().wait(PATIENCE), Some(Err("fault 1".to_owned())));
    }

    #[test]
    fn a_job_has_the_threads_that_it_asked_for() {
        for threads in [2, 3, 3, 1] {
            let mut job = Job::start(threads, rayon::current_num_threads).unwrap();
            assert_eq!(job.wait(PATIENCE), Some(Ok(threads)));
        }
    }

    #[test]
    fn dropping_a_job_stops_its_work() {
        let (sender, stopped) = channel();
        let work = move || {
            until_cancelled();
            sender.send(()).unwrap();
        };
        let mut job = Job::start(1, work).unwrap();
        assert_eq!(job.wait(MOMENT), None);
        drop(job);
        assert_eq!(stopped.recv_timeout(PATIENCE), Ok(()));
    }
}
