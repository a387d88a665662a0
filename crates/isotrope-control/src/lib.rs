//! Cancellation and progress, for every computation in the isotrope crates.
//!
//! [`Control::run`] puts a handle in charge of a closure. Long loops call [`checkpoint`], which
//! unwinds to that `run` once the handle is cancelled, so no signature in between mentions it.
//! Unwinding prints nothing and runs no panic hook, but like a panic it poisons any mutex that is
//! held across it. A program built with `panic = "abort"` cannot unwind: there a deadline or a
//! cancellation is ignored, and the computation runs to its end.
//!
//! A handle is in charge of one thread. Work that is spread over a thread pool goes through
//! [`share`].

mod event;

use std::cell::RefCell;
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

pub use self::event::{Event, LongStage};

thread_local! {
    static IN_CHARGE: RefCell<Option<Control>> = const { RefCell::new(None) };
}

/// The computation was cancelled, or ran past its deadline.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the computation was cancelled or ran out of time")]
#[non_exhaustive]
pub struct Cancelled;

type Observer = dyn Fn(Event) + Send + Sync;
type Condition = dyn Fn() -> bool + Send + Sync;

/// A handle that stops or watches a computation. Its clones share one cancellation flag.
///
/// ```
/// use isotrope_control::{Control, checkpoint};
///
/// let control = Control::new();
/// assert_eq!(control.run(|| 6 * 7), Ok(42));
/// control.clone().cancel();
/// assert!(control.run(|| loop { checkpoint() }).is_err());
/// ```
#[derive(Clone, Default)]
pub struct Control {
    cancelled: Arc<AtomicBool>,
    deadline: Option<Instant>,
    observer: Option<Arc<Observer>>,
    condition: Option<Arc<Condition>>,
}

impl Control {
    /// A handle with no deadline and no observer.
    pub fn new() -> Self {
        Self::default()
    }

    /// The handle in charge of this thread, or an idle one. Work sent to another thread takes it
    /// along, through [`Control::adopt`].
    pub fn current() -> Self {
        IN_CHARGE.with_borrow(Clone::clone).unwrap_or_default()
    }

    /// Sets the deadline to `limit` from now.
    #[must_use]
    pub fn timeout(mut self, limit: Duration) -> Self {
        self.deadline = Instant::now().checked_add(limit);
        self
    }

    /// Sends every [`Event`] to `observer`, on whichever thread it happens.
    #[must_use]
    pub fn observer(mut self, observer: impl Fn(Event) + Send + Sync + 'static) -> Self {
        self.observer = Some(Arc::new(observer));
        self
    }

    /// Makes the handle also count as cancelled whenever `stop` is true. Every checkpoint calls
    /// `stop`, so it should be cheap.
    #[must_use]
    pub fn until(mut self, stop: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        let earlier = self.condition.take();
        self.condition =
            Some(Arc::new(move || stop() || earlier.as_ref().is_some_and(|stop| stop())));
        self
    }

    /// Makes the handle also obey the one that is in charge of this thread, and report to that
    /// one's observer if it has none of its own.
    #[must_use]
    pub fn within_current(mut self) -> Self {
        let Some(outer) = IN_CHARGE.with_borrow(Clone::clone) else { return self };
        self.observer = self.observer.or_else(|| outer.observer.clone());
        self.until(move || outer.is_cancelled())
    }

    /// Stops whatever runs under this handle or its clones, now or later.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// Whether the handle is cancelled or past its deadline.
    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
            || self.condition.as_ref().is_some_and(|stop| stop())
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Runs `work` under this handle.
    ///
    /// # Errors
    /// [`Cancelled`] if `work` reaches a checkpoint after the handle is cancelled.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> Result<T, Cancelled> {
        catch_unwind(AssertUnwindSafe(|| self.adopt(work))).map_err(|payload| {
            payload.downcast::<Cancelled>().map_or_else(|panic| resume_unwind(panic), |stop| *stop)
        })
    }

    /// Runs part of a computation under this handle, and lets cancellation unwind past it to the
    /// [`Control::run`] that encloses the whole.
    pub fn adopt<T>(&self, work: impl FnOnce() -> T) -> T {
        in_charge(Some(self.clone()), work)
    }
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control")
            .field("cancelled", &self.cancelled)
            .field("deadline", &self.deadline)
            .finish_non_exhaustive()
    }
}

/// Unwinds to the enclosing [`Control::run`] if its handle is cancelled.
pub fn checkpoint() {
    let cancelled = IN_CHARGE.with_borrow(|c| c.as_ref().is_some_and(Control::is_cancelled));
    if cancelled && cfg!(panic = "unwind") {
        resume_unwind(Box::new(Cancelled));
    }
}

/// Runs `spread`, which hands work to a thread pool and waits for it. Each piece of that work must
/// run inside [`Control::adopt`] on the handle that `spread` is given.
///
/// A thread that waits in a work-stealing pool runs other callers' tasks meanwhile. No handle is in
/// charge while it waits here, so our deadline and our observer never reach them.
///
/// ```
/// use isotrope_control::{Control, checkpoint, share};
///
/// let control = Control::new();
/// control.cancel();
/// assert!(control.run(|| share(|_| checkpoint())).is_ok());
/// assert!(control.run(|| share(|ours| ours.adopt(checkpoint))).is_err());
/// ```
pub fn share<T>(spread: impl FnOnce(&Control) -> T) -> T {
    let ours = Control::current();
    in_charge(None, || spread(&ours))
}

fn in_charge<T>(control: Option<Control>, work: impl FnOnce() -> T) -> T {
    struct Restore(Option<Control>);
    impl Drop for Restore {
        fn drop(&mut self) {
            IN_CHARGE.set(self.0.take());
        }
    }
    let _restore = Restore(IN_CHARGE.replace(control));
    work()
}

/// Tells the observer in charge, if there is one, and then passes a [`checkpoint`].
pub fn report(event: Event) {
    if let Some(observer) = IN_CHARGE.with_borrow(|c| c.as_ref()?.observer.clone()) {
        observer(event);
    }
    checkpoint();
}

/// Reports that a stage begins.
pub fn stage(name: &'static str, variables: usize, bits: u64) {
    report(Event::Stage { name, variables, bits });
}

impl LongStage {
    /// Reports that this stage begins, as [`stage`] does for any other.
    pub fn begin(self, variables: usize, bits: u64) {
        stage(self.name(), variables, bits);
    }
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
