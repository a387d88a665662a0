//! The self-initialising quadratic sieve of the `rusqsieve` crate.

use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread;
use std::time::Duration;

use malachite::Natural;
use malachite::base::num::logic::traits::SignificantBits;
use rusqsieve::{FactorConfig, Parallelism, ProgressAction};

use crate::Control;

/// The longest composite that the crate sieves.
const MAX_BITS: u64 = 400;

/// Shorter composites are done before a second thread would help.
const PARALLEL_BITS: u64 = 160;

/// How often cancellation is looked for: sooner than a person notices.
const POLL: Duration = Duration::from_millis(50);

/// Whether a composite of this length can be sieved.
pub(super) fn takes(bits: u64) -> bool {
    bits <= MAX_BITS
}

/// Returns two or more proper divisors whose product is the composite `n`, or `None` if the sieve
/// fails or is cancelled.
///
/// The crate cannot be interrupted in its linear algebra, so it runs on a thread of its own. Once
/// cancelled, that thread is left to stop at the end of the phase.
pub(super) fn split(n: &Natural) -> Option<Vec<Natural>> {
    let bits = Some(n.significant_bits()).filter(|&bits| takes(bits))?;
    let input = rusqsieve::Natural::<8>::from_decimal(&n.to_string()).ok()?;
    let threads = if bits < PARALLEL_BITS { 1 } else { crate::threads::available() };
    let config = FactorConfig::default()
        .with_parallelism(Parallelism::threads(threads)?)
        .with_progress_interval(POLL);
    let (control, (sender, receiver)) = (Control::current(), channel());
    let watched = control.clone();
    let sieve = move || {
        let proceed = |_: &_| match watched.is_cancelled() {
            true => ProgressAction::Cancel,
            false => ProgressAction::Continue,
        };
        // After a cancellation nobody is listening.
        sender.send(rusqsieve::factor_with_progress(input, config, proceed)).ok();
    };
    thread::Builder::new().spawn(sieve).ok()?;
    let primes = loop {
        match receiver.recv_timeout(POLL) {
            Err(RecvTimeoutError::Timeout) if !control.is_cancelled() => {}
            outcome => break outcome.ok()?.ok()?,
        }
    };
    let parts: Vec<Natural> =
        primes.expanded().map(|prime| prime.to_string().parse().ok()).collect::<Option<_>>()?;
    (parts.iter().all(|part| part < n) && parts.iter().product::<Natural>() == *n).then_some(parts)
}
